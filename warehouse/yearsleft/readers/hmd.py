"""The Human Mortality Database's text files."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from yearsleft.readers import hmd_titles
from yearsleft.readers.cells import Cells, split_on_spaces
from yearsleft.readers.contract import Contents, Options, Provenance, Recognised, UnusedFileError
from yearsleft.readers.hmd_titles import LIFE_TABLES, Clues
from yearsleft.readers.inputs import InputFile
from yearsleft.readers.schedules import OPEN, Columns, Schedules, gather

PROVIDER = "Human Mortality Database"
LICENCE = "CC BY 4.0"
CITATION = (
    "HMD. Human Mortality Database. Max Planck Institute for Demographic Research (Germany), "
    "University of California, Berkeley (USA), and French Institute for Demographic Studies "
    "(France). Available at www.mortality.org."
)
EX_TOLERANCE = 0.01
OPEN_AGE = 110  # files of Protocol v5 print it without the plus

LIFE_TABLE_COLUMNS = ["mx", "qx", "ax", "lx", "dx", "Lx", "Tx", "ex"]
SEX_COLUMNS = {"Female": "female", "Male": "male", "Total": "both"}


@dataclass(frozen=True)
class Layout:
    header_line: int
    header: list[str]
    measure: str
    sex: str | None  # None: a column per sex
    location: str | None  # None: a PopName column
    place_name: str | None

    @property
    def table_columns(self) -> dict[str, str]:
        """A life table's lists in raw.schedules. HMD builds its cohorts from qx."""
        return {"amounts": "mx" if self.measure == "life_table" else "qx", "ax": "ax", "ex": "ex"}


def recognise(file: InputFile, options: Options) -> Recognised | None:
    header_line = _header_line(file)
    above_header = file.head[: header_line - 1 if header_line else 1]
    title, path = hmd_titles.from_title("\n".join(above_header)), hmd_titles.from_path(file.path)
    is_titled = title.measure is not None
    if unused := title.unused_kind if is_titled else path.unused_kind:
        raise UnusedFileError(unused)
    if not header_line:
        if title.unused_kind and "Last modified" in file.head[0]:
            raise UnusedFileError(title.unused_kind)
        if path.measure or (is_titled and "Last modified" in file.head[0]):
            raise file.error(_why_no_header(file), 3 if is_titled else 1)
        return None

    words = file.head[header_line - 1].split()
    measure = title.measure or path.measure or ("life_table" if "mx" in words else None)
    if measure is None:
        if title.unused_kind or not file.is_named_by_user:
            raise UnusedFileError(title.unused_kind or "other files")
        raise file.error(
            "neither a title nor the name says whether these are deaths, exposures, rates or "
            "population. Give the file HMD's name for it, such as Population.txt.",
            header_line,
        )

    header = _checked_header(file, header_line, words, measure)
    location, is_hmd = (None, True) if "PopName" in header else _place(file, title, path, options)
    sex = _sex(file, title, path, options) if measure in LIFE_TABLES else None
    layout = Layout(header_line, header, measure, sex, location, title.place)
    provenance = Provenance(
        source=options.source or ("hmd" if is_hmd else "user"),
        contents=", ".join(filter(None, [measure.replace("_", " "), location, sex])),
        provider=PROVIDER if is_hmd else None,
        release_date=title.release_date,
        licence=LICENCE if is_hmd else None,
        citation=CITATION if is_hmd else None,
        # HMD completes the cohorts that are almost extinct, and does not say from which year.
        last_estimate_year=(
            title.release_date.year - 1
            if measure == "cohort_life_table" and title.release_date
            else None
        ),
        ex_tolerance=EX_TOLERANCE,
    )
    return Recognised(provenance, lambda: _read(file, layout))


def _header_line(file: InputFile) -> int | None:
    for number, line in enumerate(file.head[:20], start=1):
        if re.match(r"\s*(PopName\s+)?Year\s+Age\s", line, re.IGNORECASE):
            return number
    return None


def _why_no_header(file: InputFile) -> str:
    if not file.head:
        return "the file is empty. Download it again."
    if re.search(r"<(!doctype|html)", "".join(file.head[:5]), re.IGNORECASE):
        return "this is a web page, not HMD's data. Log in to HMD and download it again."
    return "HMD's header (Year Age ...) is missing. The file is truncated or malformed."


def _checked_header(file: InputFile, line: int, words: list[str], measure: str) -> list[str]:
    expected = ["Year", "Age", *(LIFE_TABLE_COLUMNS if measure in LIFE_TABLES else SEX_COLUMNS)]
    if words[0].lower() == "popname":
        expected.insert(0, "PopName")
    if [word.lower() for word in words] != [name.lower() for name in expected]:
        raise file.error(f"the header should be {' '.join(expected)}, not {' '.join(words)}.", line)
    return expected


def _place(file: InputFile, title: Clues, path: Clues, options: Options) -> tuple[str, bool]:
    """The location, and whether it is one of HMD's own populations."""
    known = hmd_titles.population_codes()
    if title.place and (code := hmd_titles.code_of(title.place)):
        if path.place in known and path.place != code:
            raise file.error(
                f"the title says {title.place} ({code}), but the path says {path.place}. "
                "Move or rename the file.",
                line=1,
            )
        return code, True
    # An unknown title under a country's code may be one of its provinces.
    if path.place and not (title.place and path.place in known):
        return path.place, True
    if options.location:
        return options.location, options.location in known
    said = f"{title.place!r} is not an HMD population" if title.place else "no place is named"
    raise file.error(f"{said}. Give its code with --location.", line=1)


def _sex(file: InputFile, title: Clues, path: Clues, options: Options) -> str:
    if title.sex and path.sex and title.sex != path.sex:
        raise file.error(
            f"the title says {title.sex}, but the name says {path.sex}. Rename the file.", line=1
        )
    if sex := title.sex or path.sex or options.sex:
        return sex
    raise file.error("the life table's sex is not stated. Give it with --sex.", line=1)


def _read(file: InputFile, layout: Layout) -> Contents:
    codes = {layout.location: 0} if layout.location else {}
    blocks = split_on_spaces(file, layout.header_line, layout.header)
    schedules = gather(
        file,
        (_convert(cells, layout, codes) for cells in blocks),
        keys=["place", "year", "last_year", "is_old_territory"],
        always_open_from=OPEN_AGE,
    )
    places = pa.table(
        {"location": list(codes), "location_name": [layout.place_name or code for code in codes]}
    )
    return Contents({"schedules": _raw_rows(schedules, layout, list(codes)), "places": places})


def _convert(cells: Cells, layout: Layout, codes: dict[str, int]) -> Columns:
    """The block's columns as numbers. Pooled files add their populations to the codes."""
    year, last_year, is_old_territory = cells.labels("Year", _years, "a year")
    age, span = cells.labels("Age", _age_group, "an age")
    if layout.location:
        place = np.zeros_like(year)
    else:
        place = cells.labels("PopName", lambda code: codes.setdefault(code, len(codes)), "a code")
    values = {name: cells.numbers(name) for name in layout.header[layout.header.index("Age") + 1 :]}
    if layout.measure == "cohort_life_table" and (above := np.flatnonzero(values["qx"] > 1)).size:
        raise cells.error(above[0], "qx is above 1.")
    return {
        "line": cells.lines,
        "place": place,
        "year": year,
        "last_year": last_year,
        "is_old_territory": is_old_territory,
        "age": age,
        "span": span,
        **{
            name: values[name]
            for name in (layout.table_columns.values() if layout.sex else SEX_COLUMNS)
        },
    }


def _years(label: str) -> tuple[int, int, bool] | None:
    """Reads 1914, 1751-1754, and 1914- and 1914+ for the old and the new territory."""
    found = re.fullmatch(r"(\d{4})(?:-(\d{4})|([+-]))?", label)
    if not found or (found[2] and found[2] < found[1]):
        return None
    return int(found[1]), int(found[2] or found[1]), found[3] == "-"


def _age_group(label: str) -> tuple[int, int] | None:
    found = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3})|(\+))?", label)
    if not found:
        return None
    first, last = int(found[1]), int(found[2] or found[1])
    return (first, OPEN if found[3] else last - first + 1) if last >= first else None


def _raw_rows(schedules: Schedules, layout: Layout, codes: list[str]) -> pa.Table:
    year, last_year = schedules.keys["year"], schedules.keys["last_year"]
    shared: dict[str, object] = {
        "location": pa.array(codes).take(schedules.keys["place"]),
        "measure": layout.measure,
        "year": year,
        "year_span": last_year - year + 1,
        "mid_year": (year + last_year) / 2,
        "last_year": last_year,
    }
    if layout.measure == "population":
        shared["reference_date"] = (year - 1970).astype("datetime64[Y]").astype("datetime64[D]")

    values = schedules.values
    if layout.sex:
        by_sex = {
            layout.sex: {name: values[column] for name, column in layout.table_columns.items()}
        }
    else:
        by_sex = {sex: {"amounts": values[column]} for column, sex in SEX_COLUMNS.items()}
    # A year's deaths are those of its new territory, so its population is too.
    is_used = schedules.keys["is_old_territory"] == 0
    return pa.concat_tables(
        schedules.table(sex=sex, **shared, **lists).filter(is_used) for sex, lists in by_sex.items()
    )
