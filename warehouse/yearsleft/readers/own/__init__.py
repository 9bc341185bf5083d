"""Tables in no provider's layout: the user's own, sibling databases' CSV, the UN's workbooks."""

from dataclasses import fields, replace

from yearsleft.readers import wpp_revisions
from yearsleft.readers.contract import Options, Provenance, Recognised
from yearsleft.readers.inputs import InputFile
from yearsleft.readers.own import tables
from yearsleft.readers.own.grids import find_grids
from yearsleft.readers.own.layout import lay_out

SOURCE = "user"
EX_TOLERANCE = 0.06  # some offices print e(x) with one decimal
READING_OPTIONS = [option.name for option in fields(Options) if option.name != "source"]


def recognise(file: InputFile, options: Options) -> Recognised | None:
    layouts = [lay_out(grid, options) for grid in find_grids(file, options)]
    if not layouts:
        return None
    first = layouts[0]
    measures = dict.fromkeys(series.measure for layout in layouts for series in layout.series)
    said = ["a table by indicator"] if "indicator" in first.keys else list(measures)
    # The same bytes under another name may be another place's, or the other sex's.
    said += [] if first.keys.keys() & {"location", "un_code"} else [str(first.location)]
    said += sorted({series.about.sex for series in first.series if series.about.sex})
    contents = ", ".join([*said, *options.described(*READING_OPTIONS)])
    if first.un_revision:
        provenance = wpp_revisions.provenance(file, first.un_revision, contents, options)
    else:
        provenance = Provenance(options.source or SOURCE, contents)
    return Recognised(
        replace(provenance, ex_tolerance=EX_TOLERANCE), lambda: tables.read(file, layouts)
    )
