"""The CSV files of the UN's World Population Prospects, from the 2017 revision on."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from yearsleft.folding import folded
from yearsleft.readers.cells import CUT_SHORT, Cells, split_on_delimiter
from yearsleft.readers.contract import SEXES, Contents, Options, Recognised
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import A_SEX, OPEN, sex_position, whole_number
from yearsleft.readers.notation import EITHER
from yearsleft.readers.parts import Columns
from yearsleft.readers.providers import wpp_revisions
from yearsleft.readers.providers.wpp_header import POPULATION_COLUMNS, Header, find_header
from yearsleft.readers.providers.wpp_revisions import PERSONS_PER_UNIT
from yearsleft.readers.schedules import Schedules, gather
from yearsleft.readers.sifting import VariantSifter

OPEN_AGE = 100  # the 2017 revision does not mark it as open
JANUARY, JULY = 1, 7
DAYS: dict[int | None, str] = {JANUARY: "january", JULY: "july"}


def recognise(file: InputFile, options: Options) -> Recognised | None:
    header = find_header(file)
    if not header:
        return None
    revision = wpp_revisions.revision_of(file, options)
    month, sex = None, None
    if header.measure == "population":
        month = _reference_month(file, header, revision, options)
        contents = f"population on 1 {'January' if month == JANUARY else 'July'}"
    else:
        if not {"SexID", "Sex"} & set(header.columns) and not (sex := options.sex):
            raise file.error("the header lacks SexID. Give the sex with --sex.", header.line)
        contents = ", ".join(filter(None, [str(header.measure).replace("_", " "), sex]))
    contents = ", ".join([contents, *options.described("labels", "decimal")])
    return Recognised(
        wpp_revisions.provenance(file, revision, contents, options),
        _Reading(file, header, month, sex, options).contents,
        options.agreeing(sex=sex, reference_date=DAYS.get(month), per=1, unit=PERSONS_PER_UNIT),
    )


def _reference_month(file: InputFile, header: Header, revision: int, options: Options) -> int:
    """Since 2022 there are two series, which in 2024 differ in nothing but the file's name."""
    if re.search(r"Population1January", file.name, re.IGNORECASE):
        return JANUARY
    # Of the names of countries and areas, only this one has a month as a word.
    name = re.sub(r"(?i)jan[\W_]?mayen", "", file.name)
    is_named = re.search(r"(?<![a-z])(?:jan|january|(july))(?![a-z])", name, re.IGNORECASE)
    is_named = is_named or re.search(r"Jan(?:uary)?(?![a-z])|(July)", name)
    if re.search(r"PopulationBy", file.name, re.IGNORECASE) and not is_named:
        return JULY
    if options.reference_date in DAYS.values() and (is_named or revision >= 2022):
        return JANUARY if options.reference_date == "january" else JULY
    if is_named or revision < 2022:
        return JANUARY if is_named and not is_named[1] else JULY
    # The series of 1 January always says so in the UN's names.
    if re.match(r"WPP\d{4}_.*Population", file.name, re.IGNORECASE):
        return JULY
    if "MidPeriod" in header.columns and re.search(r"\b\d{4}[.,]5\b", "".join(file.head[1:3])):
        return JULY
    raise file.error(
        "only its name can tell whether this population is for 1 January or 1 July. "
        "Keep the UN's name, or pass --reference-date january or july.",
        header.line,
    )


class _Reading:
    """One pass over one file, collecting its places on the way."""

    def __init__(
        self, file: InputFile, header: Header, month: int | None, sex: str | None, options: Options
    ) -> None:
        self.options = options
        self.file, self.header, self.month, self.sex = file, header, month, sex
        self.places: dict[int, dict[str, object]] = {}
        self.un_codes: dict[object, int] = {}  # by location
        self.variants = {"": 0}

    def contents(self) -> Contents:
        header = self.header
        keys = ["variant", "place", "year", "last_year", *([] if self.month else ["sex"])]
        blocks = split_on_delimiter(
            self.file,
            header.line,
            header.columns,
            header.delimiter,
            header.used,
            self.options,
            EITHER,
        )
        sifter = VariantSifter(self.file)
        for schedules in gather(self.file, map(self._convert, blocks), keys, _rank, OPEN_AGE):
            for turn, rows in enumerate(self._raw_rows(schedules)):
                sifter.add(rows, turn)
        places = pa.Table.from_pylist(list(self.places.values()))
        return sifter.contents(places, list(self.variants))

    def _variant(self, label: str) -> int | None:
        name = wpp_revisions.variant(label)
        return self.variants.setdefault(name, len(self.variants)) if label else None

    def _convert(self, cells: Cells) -> Columns:
        place = cells.labels("LocID", whole_number, "a location's number")
        for un_code, row in zip(*np.unique(place, return_index=True), strict=True):
            if un_code not in self.places:
                self.places[int(un_code)] = self._place(int(un_code), cells, int(row))
        year, last_year = cells.labels("Time", _years, "a year or a period such as 1950-1955")
        span = cells.labels("AgeGrpSpan", _span, "the width of an age group")
        if "AgeGrp" in self.header.columns:
            span[cells.labels("AgeGrp", lambda label: label.endswith("+"), "an age") == 1] = OPEN
        values = {name: cells.numbers(name, may_be_negative=True) for name in self.header.values}
        variant = np.zeros(len(place), np.int16)
        if "Variant" in self.header.columns:
            variant[:] = cells.labels("Variant", self._variant, "a variant")
        columns: Columns = {
            "line": cells.lines,
            "variant": variant,
            "place": place,
            "year": year,
            "last_year": last_year,
            "age": cells.labels("AgeGrpStart", whole_number, "an age"),
            "span": span,
        }
        if self.month:
            if (periods := np.flatnonzero(year != last_year)).size:
                raise cells.error(periods[0], "a population is for one year, not for a period.")
            if len(values) == len(POPULATION_COLUMNS):
                _require_whole_last_total(cells, *(each[-1] for each in values.values()))
            # Rounding drops the binary noise that multiplying adds.
            return columns | {name: np.round(v * PERSONS_PER_UNIT, 6) for name, v in values.items()}
        if self.sex:
            columns["sex"] = np.full_like(place, SEXES.index(self.sex))
        else:
            name = "SexID" if "SexID" in self.header.columns else "Sex"
            columns["sex"] = cells.labels(name, sex_position, A_SEX)
        return columns | values

    def _place(self, un_code: int, cells: Cells, row: int) -> dict[str, object]:
        iso3 = cells.text("ISO3_code", row) if "ISO3_code" in self.header.columns else ""
        place = wpp_revisions.place(un_code, cells.text("Location", row), iso3)
        if self.un_codes.setdefault(place["location"], un_code) != un_code:
            raise cells.error(row, f"{place['location']} is already the code of another LocID.")
        return place

    def _raw_rows(self, schedules: Schedules) -> Iterator[pa.Table]:
        """Those of a life table, or those of each column of a population."""
        keys, values = schedules.keys, schedules.values
        year, last_year = keys["year"], keys["last_year"]
        un_codes, positions = np.unique(keys["place"], return_inverse=True)
        shared = {
            "location": pa.array([self.places[c]["location"] for c in un_codes]).take(positions),
            "variant": keys["variant"],
            "measure": self.header.measure,
            "year": year,
            "year_span": np.maximum(last_year - year, 1),
            # Periods run from July to July, which makes 1953 the MidPeriod of 1950-1955.
            "mid_year": np.where(last_year - year > 1, (year + last_year + 1) / 2, year),
            "last_year": np.where(last_year - year > 1, last_year, year),
        }
        if not self.month:
            lists = {"amounts" if name == "mx" else name: each for name, each in values.items()}
            yield schedules.table(sex=pa.array(SEXES).take(keys["sex"]), **shared, **lists)
            return
        months = ((year - 1970) * 12 + self.month - 1).astype("datetime64[M]")
        shared["reference_date"] = months.astype("datetime64[D]")
        for name, amounts in values.items():
            yield schedules.table(sex=POPULATION_COLUMNS[name], amounts=amounts, **shared)


def _rank(rows: Columns) -> NDArray[np.int64]:
    """A LocID has at most nine digits, and a year four."""
    return (rows["variant"].astype(np.int64) * 10**9 + rows["place"]) * 10**4 + rows["year"]


def _require_whole_last_total(cells: Cells, female: float, male: float, total: float) -> None:
    """A cut inside the last number leaves a valid row, but not one that adds up."""
    if cells.is_unterminated and not abs(female + male - total) < 0.0025:
        raise cells.error(-1, f"PopTotal is not PopMale plus PopFemale. {CUT_SHORT}")


def _span(label: str) -> int | None:
    return OPEN if re.fullmatch(r"-1(?:[.,]0+)?", folded(label)) else whole_number(label) or None


def _years(label: str) -> tuple[int, int] | None:
    found = re.fullmatch(r"([1-9]\d{3})(?:\s*[-\N{EN DASH}]\s*(\d{4})|[.,]0+)?", label)
    if not found or (found[2] and found[2] <= found[1]):
        return None
    return int(found[1]), int(found[2] or found[1])
