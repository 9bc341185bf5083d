"""From the layouts of a file's tables to rows of raw.schedules."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby

import numpy as np
import pyarrow as pa

from yearsleft.readers import schedules
from yearsleft.readers.contract import COUNTS, SEXES, Contents, Options
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import UNKNOWN_AGE
from yearsleft.readers.own import slips
from yearsleft.readers.own.settling import LEAST_SHARE_OF_REPEATS
from yearsleft.readers.own.structure import identities
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.own.structure.sheets import IrregularError
from yearsleft.readers.own.values import ages, keys, scales
from yearsleft.readers.own.values.label_columns import Collected
from yearsleft.readers.own.values.measures import measures_of
from yearsleft.readers.own.values.numbers import Numbers, numbers_of
from yearsleft.readers.own.values.overlaps import without_overlaps
from yearsleft.readers.parts import Columns, Parts
from yearsleft.readers.schedules import Rows, Schedules
from yearsleft.readers.sifting import VariantSifter

IF_CUT = "The file may be truncated. If the group is open, say so, as in --label '85=85+'."
IF_DUPLICATE = (
    " If a column tells the two apart, name it, as in --column location=NAME, or choose rows by "
    "it with --only NAME=LABEL."
)
PLACES = pa.schema(
    {
        "location": pa.string(),
        "location_name": pa.string(),
        "iso3": pa.string(),
        "un_code": pa.int32(),
        "kind": pa.string(),
    }
)
MOST_ROWS_READ_AGAIN = 1_000_000
SAME_TABLE = ["variant", "location", "measure", "sex", "year", "year_span", "reference_date"]


def read(file: InputFile, layouts: list[Layout], options: Options) -> Contents:
    collected, sifter = Collected(), VariantSifter(file)
    parts = _raw_rows(layouts, collected, options)
    # Only files that are in memory anyway have several sheets.
    if len({layout.file.sheet for layout in layouts}) > 1:
        parts = iter([_each_once(file, pa.concat_tables(parts, promote_options="permissive"))])
    for rows in parts:
        sifter.add(rows)
    notes = [note for layout in layouts for note in layout.notes]
    notes += slips.places_spelled_twice(collected.places)
    places = pa.Table.from_pylist(list(collected.places.values()), PLACES)
    contents = sifter.contents(places, list(collected.variants), IF_DUPLICATE)
    return replace(contents, notes=[*dict.fromkeys(notes), *contents.notes])


def _raw_rows(layouts: list[Layout], collected: Collected, options: Options) -> Iterator[pa.Table]:
    has_numbers = False
    for _, on_one_sheet in groupby(layouts, lambda layout: layout.file.sheet):
        found = numbers_of(list(on_one_sheet), collected, options)
        if collected.has_sex_zero:
            scales.require_zero_to_be_both(found)
        found |= {name: scales.in_persons(found[name]) for name in COUNTS if name in found}
        measures = measures_of(found, options)
        for measure, numbers in measures.items():
            if len(measures) > 1 or numbers.series.meaning.time:
                numbers = _without_empty_tables(numbers, measure)
            if not all(_is_blank(rows).all() for rows in numbers.rows):
                has_numbers = True
                yield from _schedules(numbers, measure, list(collected.places))
        first = next(iter(measures.values()), None)
        if first:
            first.layout.notes += slips.ignored_columns(first.layout, set(measures))
    if not has_numbers:
        unused = [f"Not used: {each}." for layout in layouts for each in layout.unused]
        cause = " ".join(["there are no numbers under the header.", *dict.fromkeys(unused)])
        raise layouts[0].file.error(cause, layouts[0].line)


def _is_blank(rows: Columns) -> np.ndarray:
    return np.asarray(np.isnan(rows["amounts"]) | (rows["age"] == UNKNOWN_AGE))


def _without_empty_tables(numbers: Numbers, measure: str) -> Numbers:
    """Not for a table that was given rows of its own, whose values are NULL with a reason."""

    def empty_tables(rows: Columns) -> np.ndarray:
        is_blank, key = _is_blank(rows), rows["key"]
        return np.setdiff1d(key[is_blank], key[~is_blank]) if is_blank.any() else key[:0]

    def without(rows: Columns, tables: np.ndarray) -> Columns:
        return keys.where(rows, ~np.isin(rows["key"], tables))

    empty = numbers.rows.map(empty_tables).stored()
    if not (count := sum(map(len, empty))):
        return numbers
    years = sorted({year for tables in empty for year in keys.field(tables, "year").tolist()})
    listed = ", ".join(map(str, years)) if len(years) < 9 else f"{years[0]} to {years[-1]}"
    numbers.layout.unused.append(f"{count:,} tables of {measure} with no numbers ({listed})")
    return numbers.having(numbers.rows.map(without, empty))


def _schedules(numbers: Numbers, measure: str, places: list[str]) -> Iterator[pa.Table]:
    """Each step first judges all the parts, so that no decision depends on where they divide."""
    layout, file = numbers.layout, numbers.layout.file
    parts = Parts.storing(_sorted(numbers, measure), file.scratch)
    parts, measure = _as_identities_show(parts, measure, numbers)
    parts, notes = ages.closed(parts, measure)
    layout.notes.extend(notes)
    scales.require_plausible(parts, measure, numbers)
    if measure == "population":
        scales.require_persons(parts, numbers, places)

    starts = parts.map(_starts).stored()
    usual, names = ages.UsualAges(starts), pa.array(places)
    last_line = max(int(each["last_line"].max()) for each in starts)
    for rows in parts:
        # Tables may start above age 0, but one that alone starts late has lost its first rows.
        first_ages = rows.ages[rows.starts]
        expected = rows.spread(np.where(usual.is_shared[first_ages], first_ages, usual.lowest))
        gathered = schedules.as_schedules(file, _without("qx", rows), last_line, expected, IF_CUT)
        yield _table(gathered, measure, names, file.sheet)


def _sorted(numbers: Numbers, measure: str) -> Iterator[Rows]:
    """The finest age groups of each table. Its keys also have what else is known of it."""
    layout, count, repeats = numbers.layout, 0, 0
    subtotals: dict[str, None] = {}
    for given in numbers.rows:
        is_ageless = given["age"] == UNKNOWN_AGE
        if is_ageless.all():
            continue
        rows, left_out = without_overlaps(
            schedules.sort_rows(keys.where(given, ~is_ageless), ["key"])
        )
        subtotals |= dict.fromkeys(left_out)
        count += len(rows.ages)
        repeats += int((~rows.is_first & (rows.ages == np.roll(rows.ages, 1))).sum())
        columns = rows.values.pop("column")
        rows.keys["first_column"] = np.minimum.reduceat(columns, rows.starts)
        rows.keys["last_column"] = np.maximum.reduceat(columns, rows.starts)
        if measure in COUNTS and is_ageless.any():
            ageless = keys.where(given, is_ageless)
            rows.keys["of_unknown_age"] = _of_unknown_age(rows.keys["key"], ageless)
        yield ages.with_spans(rows)
    if subtotals:
        layout.unused.append(f"the subtotals of ages {', '.join(list(subtotals)[:8])}")
    may_be_read_whole = layout.bulk and layout.others and count < MOST_ROWS_READ_AGAIN
    if may_be_read_whole and repeats / count > LEAST_SHARE_OF_REPEATS:
        raise IrregularError  # a label that is not understood may change only further down


def _starts(rows: Rows) -> Columns:
    starts = rows.starts
    last_lines = np.maximum.reduceat(rows.lines, starts)
    return {"age": rows.ages[starts], "line": rows.lines[starts], "last_line": last_lines}


def _table(gathered: Schedules, measure: str, places: pa.Array, sheet: str | None) -> pa.Table:
    key = gathered.keys["key"]
    year, day = keys.field(key, "year"), keys.field(key, "day")
    last_year = year + keys.field(key, "later_years")
    # The UN's 1950-1955 runs from July to July, and ends where the next period starts.
    is_uns = (last_year > year) & (year % 5 == 0) & (last_year % 5 == 0)
    months = ((year - 1970) * 12 + 6 * (day == keys.JULY)).astype("datetime64[M]")
    ageless = gathered.keys.get("of_unknown_age")
    table = gathered.table(
        variant=keys.field(key, "variant"),
        location=places.take(keys.field(key, "place")),
        measure="life_table"
        if measure == "rates" and {"ax", "ex"} & {*gathered.values}
        else measure,
        sex=pa.array(SEXES).take(keys.field(key, "sex")),
        year=year,
        year_span=last_year - year + 1 - is_uns,
        mid_year=(year + last_year + is_uns) / 2,
        last_year=last_year,
        reference_date=pa.array(months.astype("datetime64[D]"), mask=day == 0),
        sheet=pa.scalar(sheet, pa.string()),
        first_column=gathered.keys["first_column"],
        last_column=gathered.keys["last_column"],
        **({} if ageless is None else {"of_unknown_age": pa.array(ageless, mask=~(ageless > 0))}),
        **gathered.values,
    )
    # A population of 31 December serves only where the next day's is not given.
    is_needless = (keys.field(key, "flag") == 1) & (key - 1 == np.roll(key, 1))
    return table.filter(~is_needless) if is_needless.any() else table


def _as_identities_show(
    parts: Parts[Rows], measure: str, numbers: Numbers
) -> tuple[Parts[Rows], str]:
    """The values as the columns beside them correct them, and the true measure."""
    layout, series, present = numbers.layout, numbers.series, list(parts[0].values)
    if "ax" in present and identities.is_no_ax(parts):
        parts = parts.map(partial(_without, "ax"))
        layout.unused.append("a(x), which is too high for the years lived in an age group")
    if "lx" not in present:
        return parts, measure
    for name in (each for each in ("amounts", "qx") if each in present):
        per = identities.per_by_survivors(parts, name, measure if name == "amounts" else name)
        if per > 1 and not (numbers.scale and name == "amounts"):
            parts = parts.map(partial(_divided, name, per))
            layout.notes.append(f"l(x) shows that the rates or q(x) are per {per:,.0f}.")
    is_worded = measure == "rates" and not (series.meaning.symbol or series.is_mapped)
    if is_worded and "qx" not in present and identities.are_probabilities(parts):
        layout.notes.append("l(x) shows that the mortality rate is q(x), not m(x).")
        return parts.map(_as_probabilities), "qx"
    return parts, measure


def _without(name: str, rows: Rows) -> Rows:
    return replace(rows, values={own: each for own, each in rows.values.items() if own != name})


def _divided(name: str, per: float, rows: Rows) -> Rows:
    return replace(rows, values=rows.values | {name: np.round(rows.values[name] / per, 15)})


def _as_probabilities(rows: Rows) -> Rows:
    return replace(rows, values=rows.values | {"qx": rows.values["amounts"]})


def _of_unknown_age(key: np.ndarray, ageless: Columns) -> np.ndarray:
    is_of_a_table = np.isin(ageless["key"], key)
    tables = np.searchsorted(key, ageless["key"][is_of_a_table])
    return np.bincount(tables, np.nan_to_num(ageless["amounts"][is_of_a_table]), len(key))


def _each_once(file: InputFile, rows: pa.Table) -> pa.Table:
    """Sheets may repeat a table, as the UN's estimates and projections do, but not differ on it."""
    first_rows: dict[tuple[object, ...], int] = {}
    amounts, sheets = rows["amounts"], rows["sheet"]
    for position, key in enumerate(rows.select([*SAME_TABLE, "is_single_age"]).to_pylist()):
        first = first_rows.setdefault(tuple(key.values()), position)
        if first != position and amounts[first] != amounts[position]:
            raise file.error(
                f"the sheets {sheets[first]} and {sheets[position]} have different "
                f"{key['measure'].replace('life_table', 'rates')} for {key['location']}, "
                f"{key['sex']}, {key['year']}. Choose one with --sheet, "
                "and give its own sex or place."
            )
    return rows.take(list(first_rows.values()))
