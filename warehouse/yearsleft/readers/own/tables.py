"""From the layouts of a file's tables to rows of raw.schedules."""

from dataclasses import replace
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
from yearsleft.readers.schedules import Columns, Rows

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
    collected, parts = Collected(), []
    for _, on_one_sheet in groupby(layouts, lambda layout: layout.file.sheet):
        found = numbers_of(list(on_one_sheet), collected, options)
        if collected.has_sex_zero:
            scales.require_zero_to_be_both(found)
        found |= {name: scales.in_persons(found[name]) for name in COUNTS if name in found}
        measures = measures_of(found, options)
        for measure, numbers in measures.items():
            numbers = _without_empty_tables(numbers, measure, len(measures) > 1)
            if (~np.isnan(numbers.rows["amounts"]) & (numbers.rows["age"] != UNKNOWN_AGE)).any():
                parts.append(_schedules(numbers, measure, list(collected.places)))
        first = next(iter(measures.values()), None)
        if first:
            first.layout.notes += slips.ignored_columns(first.layout, set(measures))
    notes = [note for layout in layouts for note in layout.notes]
    if not parts:
        unused = [f"Not used: {each}." for layout in layouts for each in layout.unused]
        cause = " ".join(["there are no numbers under the header.", *dict.fromkeys(unused)])
        raise layouts[0].file.error(cause, layouts[0].line)
    notes += slips.places_spelled_twice(collected.places)
    rows = pa.concat_tables(parts, promote_options="permissive")
    places = pa.Table.from_pylist(list(collected.places.values()), PLACES)
    if len({layout.file.sheet for layout in layouts}) > 1:
        rows = _each_once(file, rows)
    contents = schedules.by_variant(file, rows, places, list(collected.variants), IF_DUPLICATE)
    return replace(contents, notes=[*dict.fromkeys(notes), *contents.notes])


def _without_empty_tables(numbers: Numbers, measure: str, has_others: bool) -> Numbers:
    """A table that was given rows of its own stays, so that its values are NULL with a reason."""
    rows = numbers.rows
    is_blank = np.isnan(rows["amounts"]) | (rows["age"] == UNKNOWN_AGE)
    if not is_blank.any() or not (has_others or numbers.series.meaning.time):
        return numbers
    is_kept = np.isin(rows["key"], np.unique(rows["key"][~is_blank]))
    if (empty := np.unique(rows["key"][~is_kept])).size:
        years = np.unique(keys.field(empty, "year")).tolist()
        listed = ", ".join(map(str, years)) if len(years) < 9 else f"{years[0]} to {years[-1]}"
        numbers.layout.unused.append(
            f"{len(empty):,} tables of {measure} with no numbers ({listed})"
        )
    return numbers.having(keys.where(rows, is_kept))


def _schedules(numbers: Numbers, measure: str, places: list[str]) -> pa.Table:
    layout, file = numbers.layout, numbers.layout.file
    is_ageless = numbers.rows["age"] == UNKNOWN_AGE
    aged = dict(keys.where(numbers.rows, ~is_ageless))
    rows, subtotals = without_overlaps(schedules.sort_rows(file, [aged], ["key"]))
    if subtotals:
        layout.unused.append(f"the subtotals of ages {', '.join(subtotals[:8])}")
    is_repeat = ~rows.is_first & (rows.ages == np.roll(rows.ages, 1))
    may_be_read_whole = layout.bulk and layout.others and len(is_repeat) < MOST_ROWS_READ_AGAIN
    if may_be_read_whole and is_repeat.mean() > LEAST_SHARE_OF_REPEATS:
        raise IrregularError  # a label that is not understood may change only further down
    columns = rows.values.pop("column")
    first_columns, last_columns = (
        f.reduceat(columns, rows.starts) for f in (np.minimum, np.maximum)
    )
    measure = _as_identities_show(rows, measure, numbers)
    rows, notes = ages.closed(rows, measure)
    layout.notes.extend(notes)
    scales.require_plausible(rows, measure, numbers)
    if measure == "population":
        scales.require_persons(rows, numbers, places)
    rows.values.pop("qx", None)

    # Tables may start above age 0, but one that alone starts late has lost its first rows.
    first_ages = rows.ages[rows.starts]
    distinct_starts = np.unique(np.stack([first_ages, rows.lines[rows.starts]]), axis=1)[0]
    is_usual = np.bincount(distinct_starts)[first_ages] > 1
    expected = np.where(is_usual, first_ages, first_ages.min())
    gathered = schedules.as_schedules(file, rows, expected[rows.schedules], IF_CUT)

    key = gathered.keys["key"]
    year, day = keys.field(key, "year"), keys.field(key, "day")
    last_year = year + keys.field(key, "later_years")
    # The UN's 1950-1955 runs from July to July, and ends where the next period starts.
    is_uns = (last_year > year) & (year % 5 == 0) & (last_year % 5 == 0)
    months = ((year - 1970) * 12 + 6 * (day == keys.JULY)).astype("datetime64[M]")
    ageless = keys.where(numbers.rows, is_ageless)
    table = gathered.table(
        variant=keys.field(key, "variant"),
        location=pa.array(places).take(keys.field(key, "place")),
        measure="life_table" if measure == "rates" and {"ax", "ex"} & {*rows.values} else measure,
        sex=pa.array(SEXES).take(keys.field(key, "sex")),
        year=year,
        year_span=last_year - year + 1 - is_uns,
        mid_year=(year + last_year + is_uns) / 2,
        last_year=last_year,
        reference_date=pa.array(months.astype("datetime64[D]"), mask=day == 0),
        sheet=pa.scalar(file.sheet, pa.string()),
        first_column=first_columns,
        last_column=last_columns,
        **(_of_unknown_age(key, ageless) if measure in COUNTS and is_ageless.any() else {}),
        **gathered.values,
    )
    # A population of 31 December serves only where the next day's is not given.
    is_needless = (keys.field(key, "flag") == 1) & (key - 1 == np.roll(key, 1))
    return table.filter(~is_needless)


def _as_identities_show(rows: Rows, measure: str, numbers: Numbers) -> str:
    """Correct the values in place by the columns beside them, and give the true measure."""
    layout, series, values = numbers.layout, numbers.series, rows.values
    if "ax" in values and identities.is_no_ax(rows):
        del values["ax"]
        layout.unused.append("a(x), which is too high for the years lived in an age group")
    if "lx" not in values:
        return measure
    for name in {"amounts", "qx"} & values.keys():
        per = identities.per_by_survivors(rows, name, measure if name == "amounts" else name)
        if per > 1 and not (numbers.scale and name == "amounts"):
            values[name] = np.round(values[name] / per, 15)
            layout.notes.append(f"l(x) shows that the rates or q(x) are per {per:,.0f}.")
    is_worded = measure == "rates" and not (series.meaning.symbol or series.is_mapped)
    if is_worded and "qx" not in values and identities.are_probabilities(rows):
        values["qx"] = values["amounts"].copy()
        layout.notes.append("l(x) shows that the mortality rate is q(x), not m(x).")
        return "qx"
    return measure


def _of_unknown_age(key: np.ndarray, ageless: Columns) -> dict[str, pa.Array]:
    is_of_a_table = np.isin(ageless["key"], key)
    tables = np.searchsorted(key, ageless["key"][is_of_a_table])
    counts = np.bincount(tables, np.nan_to_num(ageless["amounts"][is_of_a_table]), len(key))
    return {"of_unknown_age": pa.array(counts, mask=~(counts > 0))}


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
