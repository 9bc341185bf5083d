"""The Human Mortality Database's text files."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np
import pyarrow as pa

from yearsleft.readers.cells import TITLE_LINES, Cells, split_on_spaces
from yearsleft.readers.contract import Contents, Options, Provenance, Recognised, UnusedFileError
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import UNSTATED, age_group, years
from yearsleft.readers.parts import Columns
from yearsleft.readers.providers import hmd_titles
from yearsleft.readers.providers.hmd_titles import LIFE_TABLES, Clues
from yearsleft.readers.schedules import Schedules, gather
from yearsleft.readers.sifting import Sifter
from yearsleft_udfs.life_table import OPEN_AGE

PROVIDER = "Human Mortality Database"
LICENCE = "CC BY 4.0"
CITATION = (
    "HMD. Human Mortality Database. Max Planck Institute for Demographic Research (Germany), "
    "University of California, Berkeley (USA), and French Institute for Demographic Studies "
    "(France). Available at www.mortality.org."
)
EX_TOLERANCE = 0.01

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
    is_stamped = "last modified" in "".join(above_header).lower()
    if "/InputDB/" in file.path and not file.is_named_by_user:
        raise UnusedFileError("HMD input data")
    # Any table's title or header may speak of births or of life expectancy.
    unused = title.unused_kind if is_stamped or (title.measure and header_line) else None
    if unused := unused or (None if title.measure else path.unused_kind):
        raise UnusedFileError(unused)
    if not header_line:
        return None

    words = file.head[header_line - 1].split()
    is_life_table = [word.lower() for word in words[-8:]] == [
        name.lower() for name in LIFE_TABLE_COLUMNS
    ]
    measure = title.measure or path.measure or ("life_table" if is_life_table else None)
    # Without HMD's stamp, other columns make it a table of the user's own.
    if measure is None or not (is_stamped or _is_hmds_header(words, measure)):
        return None

    header = _checked_header(file, header_line, words, measure)
    if "PopName" in header:
        location, is_hmd = None, _is_pooled_by_hmd(file, header_line, title)
    else:
        location, is_hmd = place(file, title, path, options)
    is_hmd &= not hmd_titles.is_of_a_sibling(" ".join(above_header), file.name)
    sex = _sex(file, title, path, options) if measure in LIFE_TABLES else None
    layout = Layout(header_line, header, measure, sex, location, title.place)
    said = [measure.replace("_", " "), location, sex, *options.described("labels", "decimal")]
    contents = ", ".join(filter(None, said))
    return Recognised(
        provenance(contents, is_hmd, title.release_date, measure, options),
        lambda: _read(file, layout, options),
        options.agreeing(location=location, sex=sex, per=1, unit=1),
    )


def provenance(
    contents: str, is_hmd: bool, released: date | None, measure: str | None, options: Options
) -> Provenance:
    return Provenance(
        source=options.source or ("hmd" if is_hmd else "user"),
        contents=contents,
        provider=PROVIDER if is_hmd else None,
        release_date=released,
        licence=LICENCE if is_hmd else None,
        citation=CITATION if is_hmd else None,
        # HMD completes the cohorts that are almost extinct, and does not say from which year.
        last_estimate_year=released.year - 1
        if measure == "cohort_life_table" and released
        else None,
        ex_tolerance=EX_TOLERANCE,
    )


def require_no_damaged_download(file: InputFile) -> None:
    """Refuse a file with HMD's name or title, in which no reader found a table."""
    title = "".join(file.head[:1])
    is_titled = hmd_titles.from_title(title).measure and "Last modified" in title
    if is_titled or hmd_titles.from_path(file.path).measure:
        raise file.error(_why_no_header(file), 3 if is_titled else 1)


def _header_line(file: InputFile) -> int | None:
    for number, line in enumerate(file.head[:TITLE_LINES], start=1):
        if re.match(r"\s*(PopName\s+)?Year\s+Age\s", line, re.IGNORECASE):
            return number
    return None


def _why_no_header(file: InputFile) -> str:
    if not file.head:
        return "the file is empty. Download it again."
    if re.search(r"<(!doctype|html)", "".join(file.head[:5]), re.IGNORECASE):
        return "this is a web page, not HMD's data. Log in to HMD and download it again."
    return "HMD's header (Year Age ...) is missing. The file is truncated or malformed."


def _expected_header(words: list[str], measure: str) -> list[str]:
    pooled = ["PopName"] if words[0].lower() == "popname" else []
    return [
        *pooled,
        "Year",
        "Age",
        *(LIFE_TABLE_COLUMNS if measure in LIFE_TABLES else SEX_COLUMNS),
    ]


def _is_hmds_header(words: list[str], measure: str) -> bool:
    return " ".join(words).lower() == " ".join(_expected_header(words, measure)).lower()


def _checked_header(file: InputFile, line: int, words: list[str], measure: str) -> list[str]:
    expected = _expected_header(words, measure)
    if not _is_hmds_header(words, measure):
        raise file.error(f"the header should be {' '.join(expected)}, not {' '.join(words)}.", line)
    return expected


def _is_pooled_by_hmd(file: InputFile, header_line: int, title: Clues) -> bool:
    """A sibling database pools its provinces in the same way."""
    codes = {word for line in file.head[header_line:-1] for word in line.split()[:1]}
    is_province = title.place and not hmd_titles.code_of(title.place)
    return (
        not is_province
        and all(
            code in hmd_titles.population_codes() or hmd_titles.is_a_country(code, None)
            for code in codes
        )
        and bool(codes & hmd_titles.population_codes())
    )


def place(file: InputFile, title: Clues, path: Clues, options: Options) -> tuple[str, bool]:
    """The location, and whether it is one of HMD's own populations."""
    known = hmd_titles.population_codes()
    if title.code:
        return options.location or title.code, False
    if title.place and (code := hmd_titles.code_of(title.place)):
        if path.place in known and path.place != code:
            raise file.error(
                f"the title says {title.place} ({code}), but the path says {path.place}. "
                "Move or rename the file.",
                line=1,
            )
        return code, True
    if path.place and path.place not in known:
        return path.place, hmd_titles.is_a_country(path.place, title.place)
    if not title.place:
        if location := path.place or options.location:
            return location, location in known
        raise file.error("no place is named. Give its code with --location.", line=1)
    # An unknown title under a country's code may be one of its provinces.
    location = options.location or path.place or title.place
    if location in known and not (options.location and options.source):
        raise file.error(
            f"{title.place!r} is not HMD's name for {location}, and may be a part of it. Give it a "
            f"code of its own with --location. If it is all of {location}, pass --source as well.",
            line=1,
        )
    return location, False


def _sex(file: InputFile, title: Clues, path: Clues, options: Options) -> str:
    if title.sex and path.sex and title.sex != path.sex:
        raise file.error(
            f"the title says {title.sex}, but the name says {path.sex}. Rename the file.", line=1
        )
    if sex := title.sex or path.sex or options.sex:
        return sex
    raise file.error("the life table's sex is not stated. Give it with --sex.", line=1)


def _read(file: InputFile, layout: Layout, options: Options) -> Contents:
    codes = {layout.location: 0} if layout.location else {}
    blocks = split_on_spaces(file, layout.header_line, layout.header, options)
    parts = gather(
        file,
        (_convert(cells, layout, codes) for cells in blocks),
        keys=["place", "year", "last_year", "is_old_territory"],
        rank=lambda rows: rows["place"].astype(np.int64) * 10**4 + rows["year"],
        always_open_from=OPEN_AGE,  # files of Protocol v5 print it without the plus
    )
    sifter = Sifter(file)
    for schedules in parts:
        for turn, rows in enumerate(_raw_rows(schedules, layout, list(codes))):
            sifter.add(rows, turn)
    places = pa.table(
        {
            "location": list(codes),
            "location_name": [(layout.location and layout.place_name) or code for code in codes],
        }
    )
    return sifter.contents(places)


def _convert(cells: Cells, layout: Layout, codes: dict[str, int]) -> Columns:
    """The block's columns as numbers. Pooled files add their populations to the codes."""
    year, last_year, is_old_territory = cells.labels("Year", years, "a year")
    age, span = cells.labels("Age", _age_group, "an age")
    if layout.location:
        place = np.zeros_like(year)
    else:
        place = cells.labels("PopName", lambda code: codes.setdefault(code, len(codes)), "a code")
    values = {
        name: cells.numbers(name, may_be_negative=True)
        for name in layout.header[layout.header.index("Age") + 1 :]
    }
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


def _age_group(label: str) -> tuple[int, int] | None:
    group = age_group(label)
    return (group[0], 1) if group and group[1] == UNSTATED else group


def _raw_rows(schedules: Schedules, layout: Layout, codes: list[str]) -> Iterator[pa.Table]:
    """Those of each sex."""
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
    for sex, lists in by_sex.items():
        yield schedules.table(sex=sex, **shared, **lists).filter(is_used)
