"""From the layouts of a file's tables to rows of raw.schedules."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from yearsleft.readers import schedules
from yearsleft.readers.contract import SEXES, Contents
from yearsleft.readers.inputs import InputFile
from yearsleft.readers.own import ages, beside, scales, slips
from yearsleft.readers.own.layout import BESIDE, MORTALITY, Layout
from yearsleft.readers.own.rows import KEYS, NO_MONTH, Collected, by_measure
from yearsleft.readers.schedules import Columns

IF_CUT = "The file may be truncated. If the group is open, say so, as in --label '85=85+'."
IF_DUPLICATE = " If a column tells the two apart, name it, as in --column location=NAME."
PLACES = pa.schema(
    {
        "location": pa.string(),
        "location_name": pa.string(),
        "iso3": pa.string(),
        "un_code": pa.int32(),
        "kind": pa.string(),
    }
)
SAME_TABLE = ["variant", "location", "measure", "sex", "year", "year_span", "reference_date"]


def read(file: InputFile, layouts: list[Layout]) -> Contents:
    collected, parts, notes = Collected(), [], []
    for layout in layouts:
        measured = by_measure(layout, collected)
        printed_ex = measured.pop("ex", [])
        for measure, blocks in measured.items():
            if any((~np.isnan(block["amounts"])).any() for block in blocks):
                if measure in BESIDE:
                    blocks = beside.with_ex(blocks, printed_ex, layout)
                parts.append(_schedules(layout, measure, _alike(blocks), list(collected.places)))
        notes += [*layout.notes, *slips.ignored_columns(layout)]
    if not parts:
        cause = " ".join(["there are no numbers under the header.", *map(str.capitalize, notes)])
        raise file.error(cause, layouts[0].grid.line)
    notes += slips.places_spelled_twice(collected.places)
    rows = pa.concat_tables(parts, promote_options="permissive")
    places = pa.Table.from_pylist(list(collected.places.values()), PLACES)
    named = layouts[0].grid.file if len(layouts) == 1 else file
    rows = _each_once(file, rows) if len(layouts) > 1 else rows
    contents = schedules.by_variant(named, rows, places, list(collected.variants), IF_DUPLICATE)
    return replace(contents, notes=[*dict.fromkeys(notes), *contents.notes])


def _alike(blocks: list[Columns]) -> list[Columns]:
    """One sex may have a column that the other lacks."""
    names = {name for block in blocks for name in block}
    return [
        block | {name: np.full(len(block["line"]), np.nan) for name in names - block.keys()}
        for block in blocks
    ]


def _schedules(layout: Layout, measure: str, blocks: list[Columns], places: list[str]) -> pa.Table:
    file = layout.grid.file
    blocks, ageless = beside.without_unknown_ages(blocks)
    rows, notes = ages.closed(schedules.sort_rows(file, blocks, KEYS), measure)
    layout.notes.extend(notes)
    scales.require_plausible(rows, measure, layout)
    rows.values.pop("qx", None)

    # Tables may start above age 0, but one that alone starts late has lost its first rows.
    first_ages = rows.ages[rows.starts]
    distinct_starts = np.unique(np.stack([first_ages, rows.lines[rows.starts]]), axis=1)[0]
    is_usual = np.bincount(distinct_starts)[first_ages] > 1
    expected = np.where(is_usual, first_ages, first_ages.min())
    gathered = schedules.as_schedules(file, rows, expected[rows.schedules], IF_CUT)

    keys = gathered.keys
    year, last_year = keys["year"], keys["last_year"]
    # The UN's 1950-1955 runs from July to July, and ends where the next period starts.
    is_uns = (last_year > year) & (year % 5 == 0) & (last_year % 5 == 0)
    months = ((year - 1970) * 12 + keys["month"] - 1).astype("datetime64[M]")
    table = gathered.table(
        variant=keys["variant"],
        location=pa.array(places).take(keys["place"]),
        measure="life_table" if measure == "rates" and {"ax", "ex"} & {*rows.values} else measure,
        sex=pa.array(SEXES).take(keys["sex"]),
        year=year,
        year_span=last_year - year + 1 - is_uns,
        mid_year=(year + last_year + is_uns) / 2,
        last_year=last_year,
        reference_date=pa.array(months.astype("datetime64[D]"), mask=keys["month"] == NO_MONTH),
        **(beside.unknown_counts(keys, ageless) if measure not in MORTALITY else {}),
        **gathered.values,
    )
    is_filled = np.logical_or.reduceat(~np.isnan(rows.values["amounts"]), rows.starts)
    has_others = len({series.measure for series in layout.series}) > 1
    return table.filter(_is_needed(keys) & (is_filled | (not has_others)))


def _is_needed(keys: Columns) -> np.ndarray:
    """A population of 31 December serves only where the next day's is not given."""
    is_repeat = keys["is_year_end"].copy()
    for name in KEYS[:-1]:
        is_repeat &= keys[name] == np.roll(keys[name], 1)
    is_repeat[0] = False
    return np.asarray(~is_repeat)


def _each_once(file: InputFile, rows: pa.Table) -> pa.Table:
    """Sheets may repeat a table, as the UN's estimates and projections do, but not differ on it."""
    first_rows: dict[tuple[object, ...], int] = {}
    amounts = rows["amounts"]
    for position, key in enumerate(rows.select([*SAME_TABLE, "is_single_age"]).to_pylist()):
        first = first_rows.setdefault(tuple(key.values()), position)
        if first != position and amounts[first] != amounts[position]:
            raise file.error(
                f"two sheets have different {key['measure'].replace('life_table', 'rates')} for "
                f"{key['location']}, {key['sex']}, {key['year']}. Choose one with --sheet."
            )
    return rows.take(list(first_rows.values()))
