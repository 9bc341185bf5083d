"""The CSV files of the UN's World Population Prospects, under the UN's own names."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from yearsleft.downloads.archives import Archive
from yearsleft.downloads.fetching import Downloads
from yearsleft.downloads.site import NotOfferedError
from yearsleft.downloads.transfer import RefusedError
from yearsleft.errors import YearsleftError
from yearsleft.readers.providers.wpp_revisions import UPDATES

STANDARD = "wpp/assets/Excel%20Files/1_Indicator%20(Standard)"
CURRENT = f"{STANDARD}/CSV_FILES"
ARCHIVE = "wpp/assets/Excel%20Files/5_Archive"
LAST_KNOWN_TO_BE_ARCHIVED = 2022
FIRST_WITH_A_CHOICE_OF_TABLES = 2022
LAST_YEAR = 2100

ABRIDGED = ["Life_Table_Abridged_Medium"]
COMPLETE = [f"Life_Table_Complete_Medium_{sex}" for sex in ("Both", "Female", "Male")]
JULY = "PopulationBySingleAgeSex_Medium"
JANUARY = "Population1JanuaryBySingleAgeSex_Medium"
# Patterns, since the names vary between the revisions.
EARLIER_TABLES = ["Life_?Table(?:_Abridged)?(?:_Medium)?", "PopulationBySingleAgeSex(?:_Medium)?"]
MEMBER = r"(WPP\d{4}_(?:TABLE)(?:_\d{4}-\d{4})?(?:_Update)?)\.(?:csv|csv\.gz|zip)"


def download(downloads: Downloads, revision: int, complete: bool, january: bool) -> None:
    """The UN offers its current revision file by file, and each older one as a zip."""
    tables = [*(COMPLETE if complete else ABRIDGED), JANUARY if january else JULY]
    if revision < FIRST_WITH_A_CHOICE_OF_TABLES:
        tables = EARLIER_TABLES
        if complete or january:
            downloads.site.progress.say(
                f"WPP {revision} has only abridged life tables and the population on 1 July."
            )
    missing = []
    if revision > LAST_KNOWN_TO_BE_ARCHIVED:
        missing += _fetch_current(downloads, revision, tables)
    if not downloads.outcomes:
        name = f"WPP{revision}-CSV-data.zip"
        archive = Archive(downloads, f"{ARCHIVE}/{name}", partial(_all_or_none, tables))
        lacking = _line_if_missing(name, archive.fetch)
        missing = lacking and missing + lacking
    if downloads.outcomes and revision > LAST_KNOWN_TO_BE_ARCHIVED:
        _fetch_update(downloads, revision, tables)
    if missing:
        cure = "Check --revision, or download the files in a browser."
        raise YearsleftError("\n".join(["The UN did not send these files:", *missing, cure]))


def _fetch_current(downloads: Downloads, revision: int, tables: list[str]) -> list[str]:
    missing = []
    for table in tables:
        for years in (f"1950-{revision - 1}", f"{revision}-{LAST_YEAR}"):
            name = f"WPP{revision}_{table}_{years}.csv.gz"
            missing += _line_if_missing(name, partial(downloads.fetch, f"{CURRENT}/{name}", name))
            if not downloads.outcomes:
                return missing  # not the current revision
    return missing


def _fetch_update(downloads: Downloads, revision: int, tables: list[str]) -> None:
    """Only of the chosen tables: a population for 1 July would displace one for 1 January."""
    name = f"WPP{revision}_CSV_files_update.zip"
    corrected = sorted(place for year, places in UPDATES if year == revision for place in places)
    lack = None
    try:
        archive = Archive(downloads, f"{STANDARD}/{name}", partial(_members, tables))
        if not archive.fetch(is_optional=True):
            lack = f"{name} holds none of the chosen tables"
    except (NotOfferedError, RefusedError):
        lack = f"the site does not offer {name}"
    if lack and corrected:
        downloads.site.progress.say(
            f"Warning: the UN has corrected its figures for {', '.join(corrected)}, but {lack}. "
            "Unless you have that update already, you get the uncorrected figures."
        )


def _members(tables: list[str], names: Sequence[str]) -> list[str]:
    """The first copy of each part of these tables. In 2022, each is a CSV and a zip."""
    pattern = MEMBER.replace("TABLE", "|".join(tables))
    copies: dict[str, str] = {}
    for name in names:
        if found := re.fullmatch(pattern, name, re.IGNORECASE):
            copies.setdefault(found[1].lower(), name)
    return sorted(copies.values())


def _all_or_none(tables: list[str], names: Sequence[str]) -> list[str] | None:
    """A table that is not found may be there under a name that we do not know."""
    return _members(tables, names) if all(_members([each], names) for each in tables) else None


def _line_if_missing(name: str, fetch: Callable[[], object]) -> list[str]:
    try:
        fetch()
    except NotOfferedError as error:
        return [f"  {name}: {error}."]
    return []
