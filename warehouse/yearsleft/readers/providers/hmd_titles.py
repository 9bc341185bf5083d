"""What the title and the path of an HMD file say about it."""

import csv
import re
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import PurePosixPath

import pycountry

from yearsleft.folding import folded
from yearsleft.resources import DBT_PROJECT

# Titles are irregular: "Italy , Deaths (period 1x1), " and "RussiaPopulation size (abridged)".
MEASURE_IN_TITLE = {
    "life_table": r"Life ?tables?",
    "deaths": r"Deaths",
    "exposures": r"Exposures?(?:[ -]to[ -]risk)?",
    "rates": r"Death rates",
    "population": r"Population size",
}
MEASURE_IN_NAME = {
    "life_table": r"[fmb]ltper_\d+x\d+",
    "deaths": r"Deaths_\d+x\d+",
    "exposures": r"Exposures_\d+x\d+",
    "rates": r"Mx_\d+x\d+",
    "population": r"Population5?",
    "cohort_life_table": r"[fmb]ltcoh_1x1",
    "cohort_rates": r"cMx_1x1",
}
LIFE_TABLES = ("life_table", "cohort_life_table")
UNUSED_IN_TITLE = {
    "HMD cohort counts": r"(?:Deaths|Exposures?|risk)\s*\(cohort",
    "grouped HMD cohort files": r"(?:tables?|rates)\s*\(cohort,? (?!1x1\))\d",
    "HMD Lexis triangles": r"Lexis",
    "HMD births": r"Births",
    "HMD life expectancies": r"Life expectancy",
}
UNUSED_IN_NAME = {
    "HMD cohort counts": r"cExposures_\d+x\d+",
    "grouped HMD cohort files": r"(?:[fmb]ltcoh|cMx)_(?!1x1$)\d+x\d+",
    "HMD Lexis triangles": r"(?:Deaths|Exposures)_lexis",
    "HMD births": r"Births",
    "HMD life expectancies": r"E0(?:per|coh)(?:_\d+x\d+)?",
}
SEX_IN_TITLE = {"female": r"\bFemales?\b", "male": r"\bMales?\b", "both": r"\b(?:Total|Both)\b"}
SEX_IN_NAME = {"f": "female", "m": "male", "b": "both"}
# A browser numbers a second download: "Population (1).txt".
FILE_NAME = (
    r"(?:(?P<code>\w+)\.)?(?P<item>\w+)(?: ?\(\d+\))?\.(?:txt|csv|tsv|xlsx|parquet)(?:\.gz)?"
)
CODE = r"[A-Z]{3}[A-Z_]{0,4}"
# JMD, CHMD, USMDB, AHMD, FRD; or any database named in full that is not the human one.
SIBLING = (
    r"(?<![a-z])(?:jmd|ipss|chmd|bdlc|usmdb?|ahmd|fhmd|frd)(?![a-z])"
    r"|(?:ese|ian|ish|french|states|regional) (?:human )?mortality database"
)
MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"


@dataclass(frozen=True)
class Clues:
    measure: str | None = None
    unused_kind: str | None = None
    sex: str | None = None
    place: str | None = None  # a name in a title, a code in a path
    release_date: date | None = None
    code: str | None = None  # of a sibling database's place, as in `CA: California`


def from_title(title: str) -> Clues:
    unused = _first(UNUSED_IN_TITLE, title)
    for measure, pattern in MEASURE_IN_TITLE.items():
        if found := re.search(rf"{pattern}(?:\s*\(|(?<=Lifetables)\b)", title, re.IGNORECASE):
            is_cohort = title[found.end() :].lower().startswith("cohort")
            place = title[: found.start()].split("\n")[-1].strip(' ,;\t"#')
            coded = re.fullmatch(r"([A-Z][A-Z\d]{1,5}): *(.+)", place)
            return Clues(
                f"cohort_{measure}" if is_cohort else measure,
                unused,
                _first(SEX_IN_TITLE, title[found.end() :]),
                coded[2] if coded else place or None,
                _release_date(title),
                coded[1] if coded else None,
            )
    return Clues(unused_kind=unused)


def from_path(path: str) -> Clues:
    """Knows SWE/STATS/fltper_1x1.txt, SWE/fltper_1x1.txt and SWE.fltper_1x1.txt."""
    file = PurePosixPath(path)
    name = re.fullmatch(FILE_NAME, file.name, re.IGNORECASE)
    if not name:
        return Clues()
    item = name["item"]
    measure = _first(MEASURE_IN_NAME, item, whole=True)
    if name["code"] or file.parent.name == "STATS":
        code = name["code"] or file.parent.parent.name
    else:
        code = file.parent.name if file.parent.name in population_codes() else ""
    return Clues(
        measure,
        _first(UNUSED_IN_NAME, item, whole=True),
        SEX_IN_NAME[item[0].lower()] if measure in LIFE_TABLES else None,
        code if re.fullmatch(CODE, code) else None,
    )


def is_of_a_sibling(title: str, file_name: str) -> bool:
    """Other mortality databases use HMD's layout, and name themselves in the stamp or the name."""
    return bool(re.search(SIBLING, f"{title} {file_name}", re.IGNORECASE))


def code_of(place: str) -> str | None:
    """HMD's code for the population that a title names."""
    return _codes_by_title().get(_simplified(place))


def is_a_country(code: str, title: str | None) -> bool:
    """Whether this may be a country that HMD has added. ALB is Alberta if the title says so."""
    country = pycountry.countries.get(alpha_3=code)
    names = [getattr(country, key, "") for key in ("name", "common_name", "official_name")]
    return bool(country) and (not title or _simplified(title) in map(_simplified, names))


def population_codes() -> set[str]:
    return set(_codes_by_title().values())


@cache
def _codes_by_title() -> dict[str, str]:
    with (DBT_PROJECT / "seeds" / "hmd_populations.csv").open(encoding="utf-8") as seed:
        return {
            _simplified(title): row["location"]
            for row in csv.DictReader(seed)
            for title in [row["location_name"], *row["other_titles"].split("|")]
            if title
        }


def _simplified(place: str) -> str:
    words = re.findall(r"[^\W_]+", folded(place))
    return "".join(w for w in words if w not in {"the", "and", "total", "national", "population"})


def _first(patterns: dict[str, str], text: str, whole: bool = False) -> str | None:
    find = re.fullmatch if whole else re.search
    return next((key for key, each in patterns.items() if find(each, text, re.IGNORECASE)), None)


def _release_date(title: str) -> date | None:
    """Reads 12 May 2022, 18-Dec-2015 and 2026-02-20, whatever the locale."""
    stamp = title.lower().partition("last modified")[2]
    try:
        if found := re.search(r"\d{4}-\d\d-\d\d", stamp):
            return date.fromisoformat(found[0])
        if found := re.search(r"(\d\d?)[ -]([a-z]{3})[a-z]*[ -](\d{4})", stamp):
            return date(int(found[3]), MONTHS.split().index(found[2]) + 1, int(found[1]))
    except ValueError:
        pass
    return None
