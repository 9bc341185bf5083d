"""Tables in no provider's layout: those of statistical offices, and the user's own.

The steps, each in its folder or module:

1. `structure` gives any format as sheets of cells, finds the tables on each, and parts their titles
   and labels from their numbers.
2. `texts` reads each label, wherever it stands. `settling` fills in what none says.
3. `values` gives every number all its labels, and `tables` makes schedules of them.

`planning` takes a file through the first two, and `asking` words what it leaves open.
"""

from dataclasses import replace

from yearsleft.readers.contract import (
    COUNTS,
    MEASURES,
    MORTALITY,
    Contents,
    Options,
    Provenance,
    Recognised,
)
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.own import tables
from yearsleft.readers.own.planning import Plan, plan
from yearsleft.readers.own.structure.sheets import IrregularError
from yearsleft.readers.providers import wpp_revisions
from yearsleft.readers.vocabulary import vocabulary

SOURCE = "user"
EX_TOLERANCE = 0.06  # some offices print e(x) with one decimal


def recognise(file: InputFile, options: Options) -> Recognised | None:
    if not (planned := plan(file, options)):
        return None
    contents = ", ".join([*_said(planned), *options.described(*options.given)])
    if checksum := vocabulary().checksum:
        contents += f", vocabulary {checksum}"
    if revision := planned.layouts[0].un_revision:
        provenance = wpp_revisions.provenance(file, revision, contents, options)
    else:
        provenance = Provenance(options.source or SOURCE, contents)

    def read() -> Contents:
        try:
            return _read(file, planned, options)
        except IrregularError:
            return _read(file, plan(file, options, whole=True) or planned, options)

    return Recognised(
        replace(provenance, ex_tolerance=EX_TOLERANCE), read, _heeded(planned, options)
    )


def _read(file: InputFile, planned: Plan, options: Options) -> Contents:
    contents = tables.read(file, planned.layouts, options)
    unused = [*planned.unused, *(each for layout in planned.layouts for each in layout.unused)]
    return replace(contents, unused=list(dict.fromkeys(unused)))


def _said(planned: Plan) -> list[str]:
    """The same bytes under another name may be another place's, or the other sex's."""
    first = planned.settled[0]
    layout, fallback = first.layout, first.layout.fallback
    measures = [name for each in planned.settled for name in each.measures if name in MEASURES]
    best = next((name for name in MORTALITY if name in measures), None)
    said = [name for name in dict.fromkeys(measures) if name in COUNTS or name == best]
    if {*said} == {"deaths", "population"}:
        said += ["exposures"] * ((layout.day or layout.contexts[0].day) in (None, "july"))
    if (
        layout.described
        and "quantity" not in first.unsaid
        and not layout.series[0].meaning.quantity
    ):
        said = ["a table by indicator"]
    if not layout.keys.keys() & {"location", "un_code"}:
        said += [str(layout.contexts[0].place or layout.series[0].meaning.place or fallback.place)]
    if "sex" not in layout.keys:
        unnamed = layout.contexts[0].sex or fallback.sex or "both"
        said += sorted({each.meaning.sex or unnamed for each in layout.series})
    if "time" in first.unsaid and fallback.time:
        said += [f"{fallback.time.first}"] * (not first.options.year)
    return said


def _heeded(planned: Plan, options: Options) -> frozenset[str]:
    heeded = {"columns", "labels", "decimal", "ignore", "only"}
    heeded |= {"sheet"} if planned.has_sheets else set()
    for each in planned.settled:
        heeded |= each.heeded
        heeded |= {"per"} if {"rates", "qx"} & {*each.measures} else set()
        heeded |= {"unit"} if {*COUNTS} & {*each.measures} else set()
        heeded |= {"reference_date"} if options.reference_date and each.takes_a_day else set()
    return frozenset(heeded)
