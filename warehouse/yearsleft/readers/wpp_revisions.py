"""Which revision of the UN's World Population Prospects a file belongs to."""

import re
from datetime import date

from yearsleft.readers.contract import Options, Provenance
from yearsleft.readers.inputs import InputFile

PROVIDER = "United Nations, World Population Prospects"
LICENCE = "CC BY 3.0 IGO"
EX_TOLERANCE = 0.001

# The files carry neither the day of their release nor the end of their estimates.
RELEASED = {
    2017: date(2017, 6, 21),
    2019: date(2019, 6, 17),
    2022: date(2022, 7, 11),
    2024: date(2024, 7, 11),
}
# Since 2022, estimates end in the year before the revision.
LAST_ESTIMATE_YEAR = {2017: 2015, 2019: 2020}


def revision_of(file: InputFile, options: Options) -> int:
    """From the file's name, else from --source, else from a folder or zip around it."""
    for clue in (file.name, options.source or "", *reversed(file.path.split("/"))):
        if found := re.search(r"wpp[ _-]?(20\d\d)", clue, re.IGNORECASE):
            return int(found[1])
    raise file.error(
        "this is a WPP file, but its name does not tell the revision. Keep the UN's name "
        "(WPP2024_...), or pass for example --source wpp2024.",
        line=1,
    )


def provenance(revision: int, contents: str, options: Options) -> Provenance:
    return Provenance(
        source=options.source or f"wpp{revision}",
        contents=contents,
        provider=PROVIDER,
        release_date=RELEASED.get(revision),
        licence=LICENCE,
        citation=(
            "United Nations, Department of Economic and Social Affairs, Population Division "
            f"({revision}). World Population Prospects {revision}, Online Edition."
        ),
        last_estimate_year=LAST_ESTIMATE_YEAR.get(revision, revision - 1),
        ex_tolerance=EX_TOLERANCE,
    )
