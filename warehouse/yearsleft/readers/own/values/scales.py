"""Numbers that are on another scale than the one they would be read on: settled, or refused."""

import math
from functools import cache, partial
from itertools import chain

import numpy as np
import pyarrow.csv as csv

from yearsleft.readers.contract import COUNTS, SEXES
from yearsleft.readers.medians import median
from yearsleft.readers.own.texts import places
from yearsleft.readers.own.values import keys
from yearsleft.readers.own.values.measures import is_written_as_years_lived
from yearsleft.readers.own.values.numbers import AMOUNTS_JUDGED, Numbers
from yearsleft.readers.parts import Columns, Parts, first_values
from yearsleft.readers.providers.wpp_revisions import PERSONS_PER_UNIT
from yearsleft.readers.schedules import Rows
from yearsleft.resources import SAMPLE

# The mean death rate below age 90 is about 0.008 at best, and 0.2 in a famine.
AGES_JUDGED, LOWEST_MEAN_RATE, HIGHEST_MEAN_RATE = 90, 0.0005, 0.5
LARGEST_COUNTRY_IN_THOUSANDS = 2_000_000
# How many times larger than the table the country is, if the table is taken to be in thousands.
RATIOS_WITH_DECIMALS, RATIOS_OF_WHOLE_NUMBERS = (200, 5000), (700, 1400)
TABLES_COMPARED = 2000  # with their countries


def in_persons(counts: Numbers) -> Numbers:
    """Under the UN's own header, counts with three decimals are in thousands, as all its are."""
    amounts = counts.first_amounts
    if counts.scale or not counts.layout.has_uns_header or not _has_three_decimals(amounts):
        return counts
    counts.layout.notes.append(
        "under the UN's header, the counts are read as thousands. --unit 1 reads them as persons."
    )
    counts.scale = PERSONS_PER_UNIT
    return counts.having(counts.rows.map(_from_thousands))


def _from_thousands(rows: Columns) -> Columns:
    return rows | {"amounts": np.round(rows["amounts"] * PERSONS_PER_UNIT, 6)}


def _has_three_decimals(amounts: np.ndarray) -> bool:
    some = amounts[~np.isnan(amounts)]
    are_whole = [np.allclose(some, some.round(n), rtol=0, atol=1e-8) for n in (2, 3)]
    return are_whole == [False, True]


def require_persons(parts: Parts[Rows], people: Numbers, locations: list[str]) -> None:
    """Refuse a population that may be in thousands or in per cent, if nothing says so."""
    if people.scale:
        return
    tables = parts.map(_totals).stored()
    totals = tables.map(lambda each: each["total"])
    if not any(each.any() for each in totals) or median(totals) > LARGEST_COUNTRY_IN_THOUSANDS:
        return
    amounts = first_values((rows.values["amounts"] for rows in parts), AMOUNTS_JUDGED)
    has_decimals = bool((amounts % 1 > 0).any())
    file, line = people.layout.file, people.layout.line
    if has_decimals and all(np.allclose(each[each > 0], 100, atol=0.5) for each in totals):
        raise file.error("each table sums to 100, so these are shares, not a population.", line)
    low, high = RATIOS_WITH_DECIMALS if has_decimals else RATIOS_OF_WHOLE_NUMBERS
    key, total = (
        first_values((each[name][each["total"] > 0] for each in tables), TABLES_COMPARED)
        for name in ("key", "total")
    )
    ratio = _times_smaller_than_its_country(key, total, locations)
    if low < ratio < high or (np.isnan(ratio) and _has_three_decimals(amounts)):
        filled = next(each for each in tables if each["total"].any())
        first = np.flatnonzero(filled["total"])[0]
        raise file.error(
            f"the population of {locations[keys.field(filled['key'][first], 'place')]} sums to "
            f"{filled['total'][first]:,.{3 * has_decimals}f}, so it may be in thousands. Pass "
            "--unit 1000 if it is, or --unit 1 if these are persons.",
            line,
        )


def _totals(rows: Rows) -> Columns:
    totals = np.add.reduceat(np.nan_to_num(rows.values["amounts"]), rows.starts)
    return {"key": rows.keys["key"], "total": totals}


def _times_smaller_than_its_country(key: np.ndarray, totals: np.ndarray, names: list[str]) -> float:
    """The median over the tables, or NaN unless most of the places are countries."""
    codes = [places.country_code(name) for name in names]
    if 2 * sum(map(bool, codes)) <= len(codes):
        return np.nan
    sizes, ratios = _sizes_of_countries(), []
    for own, total in zip(key.tolist(), totals, strict=True):
        decade = min(max(round(keys.field(own, "year"), -1), 1950), 2100)
        if size := sizes.get((codes[keys.field(own, "place")], decade)):
            ratios.append(size / total / (1 if SEXES[keys.field(own, "sex")] == "both" else 2))
    return float(np.median(ratios)) if ratios else np.nan


@cache
def _sizes_of_countries() -> dict[tuple[str | None, int], float]:
    """In persons and by decade, from the bundled sample of WPP."""
    [path] = SAMPLE.glob("*Population*.csv.gz")
    sizes: dict[tuple[str | None, int], float] = {}
    table = csv.read_csv(path).select(["ISO3_code", "Time", "PopFemale", "PopMale"])
    for code, year, women, men in zip(*table.to_pydict().values(), strict=True):
        sizes[code, year] = sizes.get((code, year), 0) + (women + men) * PERSONS_PER_UNIT
    return sizes


def require_zero_to_be_both(found: dict[str, Numbers]) -> None:
    """Beside 1 and 2, a sex of 0 is the total only if its counts are their sum."""
    for name, numbers in found.items():
        female, male, both = (_sum_of_sex(numbers.rows, sex) for sex in range(len(SEXES)))
        is_count = name in COUNTS
        is_between = min(female, male) <= both <= max(female, male)
        is_total = abs(both - female - male) <= 0.01 * both if is_count else is_between
        if not (female and male and is_total) and name not in ("ax", "ex"):
            column = numbers.layout.keys.get("sex", "sex")
            raise numbers.layout.file.error(
                f"{column} is 0 in rows that are not the total of 1 and 2. Say what each code "
                f"means, as in --label '{column}:0=SEX'.",
                numbers.layout.line,
            )


def _sum_of_sex(parts: Parts[Columns], sex: int) -> float:
    """Exact, so that equal numbers have equal sums however they are divided into parts."""
    own = (rows["amounts"][keys.field(rows["key"], "sex") == sex] for rows in parts)
    return math.fsum(chain.from_iterable(each[~np.isnan(each)].tolist() for each in own))


def require_plausible(parts: Parts[Rows], measure: str, numbers: Numbers) -> None:
    layout, column = numbers.layout, numbers.series.name
    file, per = layout.file, "--per 1000 or --per 100000 says what they are per"
    # A few such tables are slips, which dbt withholds.
    if measure == "qx" and sum(map(_surplus_of_tables_above_one, parts)) > 0:
        rows = next(each for each in parts if _is_above_one(each).any())
        first = _is_above_one(rows).argmax()
        raise file.error(
            f"{column} is {rows.values['amounts'][first]:g}, but a probability cannot be above 1. "
            f"{per}.",
            int(rows.lines[first]),
        )
    is_mortality = measure in ("rates", "qx")
    mean = median(parts.map(partial(_mean_rates, measure)).stored()) if is_mortality else np.nan
    if mean and (mean < LOWEST_MEAN_RATE or mean > HIGHEST_MEAN_RATE):
        raise file.error(
            f"read as per {1 / (numbers.scale or 1):g}, these rates average {mean:.3g} a person "
            f"below age {AGES_JUDGED}, which no population has. {per}.",
            layout.line,
        )
    if measure == "lx" and is_written_as_years_lived(numbers):
        radixes = (rows.values["amounts"][rows.is_first] for rows in parts)
        if not all(np.isin(each, 10.0 ** np.arange(8)).all() for each in radixes):
            raise file.error(
                f"{column} looks like years lived, not survivors. If it is l(x), pass "
                f"--column 'lx={column}'.",
                layout.line,
            )


def _is_above_one(rows: Rows) -> np.ndarray:
    return rows.values["amounts"] > 1 + 1e-9


def _surplus_of_tables_above_one(rows: Rows) -> int:
    """How many more tables have such a value than have none."""
    has_one = np.logical_or.reduceat(_is_above_one(rows), rows.starts)
    return 2 * int(has_one.sum()) - len(has_one)


def _mean_rates(measure: str, rows: Rows) -> np.ndarray:
    """The mean yearly rate of each table that reaches old age."""
    amounts = rows.values["amounts"]
    is_judged = (rows.ages < AGES_JUDGED) & ~rows.is_last & (amounts >= 0)
    widths = np.where(is_judged, rows.spans, 0)
    hazards = np.where(is_judged, amounts * (1 if measure == "qx" else widths), 0)
    years = np.add.reduceat(widths, rows.starts)
    is_long = (years > 0) & (np.maximum.reduceat(rows.ages * is_judged, rows.starts) >= 70)
    return np.asarray(np.add.reduceat(hazards, rows.starts)[is_long] / years[is_long])
