"""From a header, its title and the options to where each measure's numbers are, and of whom."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import TypeVar

from yearsleft.errors import InputError
from yearsleft.readers import hmd_titles, labels, wpp_revisions
from yearsleft.readers.contract import MEASURES, Options, UnusedFileError
from yearsleft.readers.own import names
from yearsleft.readers.own.grids import Grid
from yearsleft.readers.own.names import Values

Said = TypeVar("Said")
MORTALITY = ("rates", "qx", "lx")  # in the order of preference
# The other columns that are kept with a measure. A column `indicator` may name these measures.
BESIDE = {
    "rates": ("ax", "ex", "qx", "lx"),
    "qx": ("ax", "ex", "qx", "lx"),
    "lx": ("ax", "ex"),
    "deaths": ("ax", "ex"),
}
BY_ROW = (*MEASURES, "ex")


@dataclass(frozen=True)
class Series:
    """The columns that give one measure for one sex, age or year; or for those of each row."""

    measure: str
    about: Values
    columns: dict[str, str]  # amounts, and for mortality perhaps ax, ex, qx and lx
    scale: float
    is_assumed: bool = False  # a population, taken for the exposure without being told to


@dataclass(frozen=True)
class Layout:
    grid: Grid
    keys: dict[str, str]
    series: list[Series]
    location: str | None
    year: str | None
    day: str | None  # of a population
    un_revision: int | None
    notes: list[str]

    @property
    def wanted(self) -> list[str]:
        numbers = [column for series in self.series for column in series.columns.values()]
        return list(dict.fromkeys([*self.keys.values(), *numbers]))


def lay_out(grid: Grid, options: Options) -> Layout:
    return _Planner(grid, options).layout()


class _Planner:
    def __init__(self, grid: Grid, options: Options) -> None:
        self.grid, self.options = grid, options
        self.stem = PurePosixPath(grid.file.name).name.rsplit(".", 1)[0]
        self.path = hmd_titles.from_path(grid.file.path)
        self.notes: list[str] = []
        revision = wpp_revisions.REVISION.search(" ".join([*grid.title, grid.file.name]))
        is_un = "regionsubregioncountryorarea" in map(labels.squeezed, grid.columns)
        self.un_revision = int(revision[1]) if revision and is_un else None

    def error(self, cause: str) -> InputError:
        return self.grid.file.error(cause, self.grid.line)

    def said(self, ask: Callable[[str], Said | None]) -> Said | None:
        """The answer of the sheet's name, or else of the first line of the title that has one."""
        return next(filter(None, map(ask, [self.grid.file.sheet or "", *self.grid.title])), None)

    def layout(self) -> Layout:
        grid, options = self.grid, self.options
        meanings = self._meanings()
        for theirs in options.columns.values():
            if theirs.casefold() not in map(str.casefold, grid.header.mapped):
                listed = ", ".join(grid.columns[:20])
                raise self.error(f"--column names {theirs}, but the header has {listed}.")
        keys = self._keys()
        if "birth_year" in keys or (self.path.measure or "").startswith("cohort"):
            raise self.error("this table is by year of birth. Cohorts load from HMD's text files.")
        day = self._day(meanings)
        series = self._series(meanings, keys, day)

        location = options.location or self.path.place
        if not location and not keys.keys() & {"location", "un_code"}:
            raise self.error("no place is named. Pass --location CODE, or --column location=NAME.")
        sheet = grid.file.sheet or ""
        year = sheet if labels.years(sheet) else options.year and str(options.year)
        if not year and "year" not in keys and not series[0].about.year:
            raise self.error("no year is given. Pass --year YEAR, or --column year=NAME.")
        return Layout(grid, keys, series, location, year or None, day, self.un_revision, self.notes)

    def _keys(self) -> dict[str, str]:
        found = defaultdict(list)
        for key, column in self.grid.header.keys:
            found[key].append(column)
        if self.un_revision:
            # Until 2019, the UN's number stood under "Country code".
            found["un_code"] = found["un_code"] or found.pop("country_code", [])
        elif not found.keys() & {"location", "country_code", "country", "part", "location_name"}:
            found["location"] = found.pop("un_code", [])
        else:
            found.pop("un_code", None)
        if found["year"]:
            found.pop("birth_year", None)

        whole = found["location"] + found["country_code"] + found["country"]
        if found["part"] and whole:
            raise self.error(
                f"both {whole[0]} and {found['part'][0]} may be the place. Choose one, as in "
                f"--column location={found['part'][0]}."
            )
        places = [*whole, *found.pop("part"), *found["location_name"]]
        if not self.un_revision:
            found["location_name"] = found["location_name"] or found["country"]
            found["location"] = found["location"] or places[:1]
        # Where there are two of these, one is a code for the other.
        for key in ("sex", "age", "year", "location_name", "country_code", "country"):
            found[key] = found[key][:1]
        for key, columns in found.items():
            if len(columns) > 1:
                raise self._two_for(key, columns)
        return {key: columns[0] for key, columns in found.items() if columns}

    def _two_for(self, ours: str, columns: list[str]) -> InputError:
        return self.error(
            f"both {columns[0]} and {columns[1]} may hold {ours}. Choose one, as in "
            f"--column '{ours}={columns[0]}'."
        )

    def _meanings(self) -> dict[Values, str]:
        """Each column of numbers by what it holds, with every quantity known."""
        header = self.grid.header
        quantities: list[str] = []
        if not header.values[0][0].quantity:
            by_row = "indicator" in dict(header.keys) and not self.options.measure
            quantities = list(BY_ROW) if by_row else [self._unnamed_measure()]
        meanings: dict[Values, str] = {}
        for meaning, column in header.values:
            for each in [replace(meaning, quantity=kind) for kind in quantities] or [meaning]:
                if each in meanings:
                    ours = (
                        each.age or each.year or "_".join(filter(None, [each.quantity, each.sex]))
                    )
                    raise self._two_for(ours, [meanings[each], column])
                meanings[each] = column
        return meanings

    def _unnamed_measure(self) -> str:
        if self.options.measure:
            return self.options.measure
        found = self.said(names.measures_in) or names.measures_in(self.stem)
        if len(found) == 1:
            return found[0]
        if not self.grid.file.is_named_by_user:
            raise UnusedFileError("tables that do not say what they count")
        raise self.error(
            "nothing says what these numbers are. Pass --measure with one of "
            f"{', '.join(MEASURES)}."
        )

    def _day(self, meanings: dict[Values, str]) -> str | None:
        if self.path.measure == "population" or any(each.is_year_end for each in meanings):
            return "january"
        return (
            self.options.reference_date
            or names.day_in(" ".join(self.grid.columns))
            or self.said(names.day_in)
            or names.day_in(self.stem)
        )

    def _series(
        self, meanings: dict[Values, str], keys: dict[str, str], day: str | None
    ) -> list[Series]:
        present = {each.quantity for each in meanings}
        is_by_row = present == set(BY_ROW) and "indicator" in keys
        if not is_by_row:
            keys.pop("indicator", None)
        best = next((measure for measure in MORTALITY if measure in present), None)
        assumed = {}
        if {"deaths", "population"} <= present and "exposures" not in present and not best:
            assumed = self._population_as_exposure(meanings, day)

        series = []
        for meaning, column in (meanings | assumed).items():
            measure = str(meaning.quantity)
            if measure not in (BY_ROW if is_by_row else MEASURES) or (
                measure in MORTALITY and measure != best and not is_by_row
            ):
                continue
            columns = {"amounts": column}
            for extra in BESIDE[measure] if measure == (best or "deaths") and not is_by_row else ():
                other = meanings.get(replace(meaning, quantity=extra))
                if other and not (extra == "lx" and "Lx" in other):
                    columns[extra] = other
            about = replace(meaning, sex=meaning.sex or (None if "sex" in keys else self._sex()))
            if "sex" in keys and meaning.sex == "both":
                about = replace(about, sex=None)  # "Total population", of the row's sex
            scale = self._scale(measure, column)
            series.append(Series(measure, about, columns, scale, meaning in assumed))
        if not series:
            if not self.grid.file.is_named_by_user:
                raise UnusedFileError("other files")
            raise self.error("no column holds mx, qx, lx, deaths, exposures or population.")
        return series

    def _population_as_exposure(
        self, meanings: dict[Values, str], day: str | None
    ) -> dict[Values, str]:
        counted = {each: name for each, name in meanings.items() if each.quantity == "population"}
        name = next(iter(counted.values()))
        if day not in (None, "july"):
            self.notes.append(
                f"{name} is not for mid-year, so it is not used as the exposure of the deaths. "
                f"--column 'exposures={name}' uses it all the same."
            )
            return {}
        self.notes.append(f"{name} is used as the exposure of the deaths.")
        return {replace(each, quantity="exposures"): name for each, name in counted.items()}

    def _sex(self) -> str:
        sex = self.said(names.sex_in) or self.options.sex or self.path.sex
        if sex := sex or names.sex_in(self.stem):
            return sex
        raise self.error("the sex is not stated. Pass --sex, or --column sex=NAME.")

    def _scale(self, measure: str, column: str) -> float:
        """What to multiply by, for rates per person and counts in persons."""
        if measure in ("lx", "ex"):
            return 1
        is_rate = measure in MORTALITY
        ask, given = (
            (names.per_in, self.options.per) if is_rate else (names.unit_in, self.options.unit)
        )
        factor = given or ask(column) or self.said(ask) or 1
        return 1 / factor if is_rate else factor
