"""The CSV files of the UN's World Population Prospects, under the UN's own names."""

from yearsleft.downloads.fetching import Downloads
from yearsleft.downloads.site import NotOfferedError
from yearsleft.errors import YearsleftError

CURRENT = "wpp/assets/Excel%20Files/1_Indicator%20(Standard)/CSV_FILES"
ARCHIVE = "wpp/assets/Excel%20Files/5_Archive"
LAST_KNOWN_TO_BE_ARCHIVED = 2022
LAST_YEAR = 2100

ABRIDGED = ["Life_Table_Abridged_Medium"]
COMPLETE = [f"Life_Table_Complete_Medium_{sex}" for sex in ("Both", "Female", "Male")]
JULY = "PopulationBySingleAgeSex_Medium"
JANUARY = "Population1JanuaryBySingleAgeSex_Medium"


def download(downloads: Downloads, revision: int, complete: bool, january: bool) -> None:
    """The UN offers its current revision file by file, and each older one as a zip."""
    names = [
        f"WPP{revision}_{table}_{years}.csv.gz"
        for table in (*(COMPLETE if complete else ABRIDGED), JANUARY if january else JULY)
        for years in (f"1950-{revision - 1}", f"{revision}-{LAST_YEAR}")
    ]
    missing = []
    if revision > LAST_KNOWN_TO_BE_ARCHIVED:
        for name in names:
            missing += _fetch(downloads, CURRENT, name)
            if missing and name == names[0]:
                break  # not the current revision
    if not downloads.outcomes:
        missing += _fetch(downloads, ARCHIVE, f"WPP{revision}-CSV-data.zip")
        if downloads.outcomes:
            if complete or january:
                downloads.site.progress.say("An older revision comes as one zip of all its files.")
            return
    if missing:
        cure = "Check --revision, or download the files in a browser."
        raise YearsleftError("\n".join(["The UN did not send these files:", *missing, cure]))


def _fetch(downloads: Downloads, folder: str, name: str) -> list[str]:
    """A line on the file if it is missing."""
    try:
        downloads.fetch(f"{folder}/{name}", name)
    except NotOfferedError as error:
        return [f"  {name}: {error}."]
    return []
