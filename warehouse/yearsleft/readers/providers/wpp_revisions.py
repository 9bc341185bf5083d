"""What all files of the UN's World Population Prospects share: revisions, variants, places."""

import re
from collections.abc import Iterable
from datetime import date

import pycountry

from yearsleft.readers.contract import Options, Provenance
from yearsleft.readers.files.inputs import InputFile

PROVIDER = "United Nations, World Population Prospects"
LICENCE = "CC BY 3.0 IGO"
EX_TOLERANCE = 0.001
PERSONS_PER_UNIT = 1000
WORLD = 900  # the UN numbers countries and areas below it, and groups of them above
REVISION = re.compile(r"(?:wpp|world population prospects)[ _-]?(20\d\d)", re.IGNORECASE)

# The files carry neither the day of their release nor the end of their estimates.
RELEASED = {
    2017: date(2017, 6, 21),
    2019: date(2019, 6, 17),
    2022: date(2022, 7, 11),
    2024: date(2024, 7, 11),
}
# The UN's updates, by revision and the places in them. A later one may take the same name.
UPDATES = {(2024, frozenset({"TGO"})): date(2026, 1, 19)}
# Since 2022, estimates end in the year before the revision.
LAST_ESTIMATE_YEAR = {2017: 2015, 2019: 2020}


def revision_of(file: InputFile, options: Options) -> int:
    """From the file's name, else from --source, else from a folder or zip around it."""
    for clue in (file.name, options.source or "", *reversed(file.path.split("/"))):
        if found := REVISION.search(clue):
            return int(found[1])
    raise file.error(
        "this is a WPP file, but its name does not tell the revision. Keep the UN's name "
        "(WPP2024_...), or pass for example --source wpp2024.",
        line=1,
    )


def variant(label: str) -> str:
    """What a variant adds to the name of its source: nothing for the estimates and Medium."""
    words = [word for word in re.findall(r"[^\W_]+", label.lower()) if word != "variant"]
    return "" if words in (["medium"], ["estimates"]) else "_".join(words)


def place(un_code: int, name: str, iso3: str) -> dict[str, object]:
    """A row of raw.places."""
    if not re.fullmatch("[A-Z]{3}", iso3):
        country = pycountry.countries.get(numeric=f"{un_code:03}")
        iso3 = country.alpha_3 if country else ""
    return {
        "location": iso3 or str(un_code),
        "location_name": name or str(un_code),
        "iso3": iso3 or None,
        "un_code": un_code,
        "kind": "country" if un_code < WORLD else "world" if un_code == WORLD else "region",
    }


def provenance(file: InputFile, revision: int, contents: str, options: Options) -> Provenance:
    # The UN names them WPP2024_..._Update.csv, in WPP2024_CSV_files_update.zip.
    is_update = re.search(r"wpp ?20\d\d_[^/]*_update(?![a-z])", file.path, re.IGNORECASE)
    return Provenance(
        source=options.source or f"wpp{revision}",
        contents=f"{contents}, update" if is_update else contents,
        provider=PROVIDER,
        release_date=None if is_update else RELEASED.get(revision),  # see update_released
        licence=LICENCE,
        citation=(
            "United Nations, Department of Economic and Social Affairs, Population Division "
            f"({revision}). World Population Prospects {revision}, Online Edition."
        ),
        last_estimate_year=LAST_ESTIMATE_YEAR.get(revision, revision - 1),
        ex_tolerance=EX_TOLERANCE,
        is_update=True if is_update else None,
    )


def update_released(citation: str, locations: Iterable[str]) -> date | None:
    """The day of the loaded update that has this citation and just these places, if it is known."""
    revision = REVISION.search(citation)
    return UPDATES.get((int(revision[1]), frozenset(locations))) if revision else None
