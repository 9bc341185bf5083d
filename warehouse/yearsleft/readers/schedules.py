"""From a row per age to a row per schedule, setting aside those whose ages or values are faulty."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from yearsleft.readers.cells import CUT_SHORT
from yearsleft.readers.contract import Contents
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import OPEN

Columns = dict[str, NDArray[Any]]
LONGEST_PERIOD, LATEST_YEAR = 30, 2500
LINES = ["first_line", "last_line"]
ORIGIN = [*LINES, "sheet", "first_column", "last_column"]  # where a schedule stands in its file


class Fault(NamedTuple):
    line: int
    issue: str
    cause: str


FAULT = pa.struct({"line": pa.int64(), "issue": pa.string(), "cause": pa.string()})


@dataclass(frozen=True)
class Rows:
    """A row per age, sorted by schedule and age. The keys have one value per schedule."""

    lines: NDArray[np.int64]
    ages: NDArray[np.int32]
    spans: NDArray[np.int32]
    is_first: NDArray[np.bool_]
    keys: Columns
    values: Columns

    @property
    def is_last(self) -> NDArray[np.bool_]:
        return np.roll(self.is_first, -1)

    @property
    def starts(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.is_first)

    @property
    def schedules(self) -> NDArray[np.int64]:
        """The position of each row's schedule."""
        return np.cumsum(self.is_first) - 1


@dataclass(frozen=True)
class Schedules:
    keys: Columns
    ages: pa.ListArray
    is_single_age: NDArray[np.bool_]
    values: dict[str, pa.ListArray]
    lines: NDArray[np.int64]  # of every age
    faults: dict[int, Fault]  # by the schedule's position

    def table(self, **columns: object) -> pa.Table:
        """Rows of raw.schedules, with `fault` and LINES. A column is an array, or one value."""
        count, faults = len(self.ages), self.faults
        arrays = {
            name: value if isinstance(value, np.ndarray | pa.Array) else pa.repeat(value, count)
            for name, value in columns.items()
        }
        for array in arrays.values():
            if isinstance(array, pa.ListArray):
                faults = self._negatives(array) | faults
        found = [faults.get(position) for position in range(count)] if faults else None
        arrays["fault"] = pa.array(found, FAULT) if found else pa.nulls(count, FAULT)
        starts = self.ages.offsets.to_numpy()[:-1]
        arrays["first_line"] = np.minimum.reduceat(self.lines, starts)
        arrays["last_line"] = np.maximum.reduceat(self.lines, starts)
        return pa.table({"ages": self.ages, "is_single_age": self.is_single_age, **arrays})

    def _negatives(self, lists: pa.ListArray) -> dict[int, Fault]:
        values, ages = lists.values, self.ages.values
        if (pc.min(values).as_py() or 0) >= 0:
            return {}
        is_negative = pc.less(values, 0).fill_null(False).to_numpy(zero_copy_only=False)
        return {
            position: Fault(
                int(self.lines[row]),
                "negative_values",
                f"the value at age {ages[row]} is {values[row].as_py():g}, but cannot be negative.",
            )
            for position, row in first_in_each(lists.offsets.to_numpy(), is_negative)
        }


def gather(
    file: InputFile, blocks: Iterable[Columns], keys: list[str], always_open_from: int
) -> Schedules:
    """Group the rows of schedules that start at birth.

    A last group that starts at ``always_open_from`` or later is open even if unmarked.
    """
    rows = sort_rows(file, blocks, keys)
    rows.spans[rows.is_last & (rows.ages >= always_open_from)] = OPEN
    return as_schedules(file, rows)


def sort_rows(file: InputFile, blocks: Iterable[Columns], keys: list[str]) -> Rows:
    """Each block has the integer columns ``line``, ``age``, ``span`` and the keys, and values."""
    parts = [part for part in blocks if len(part["line"])]
    if not parts:
        raise file.error(f"there are no rows under the header. {CUT_SHORT}", len(file.head))
    rows = joined(parts)
    if len(keys) == 1:  # one sort is enough, since no age needs more than a byte
        order = np.argsort(rows[keys[0]] << 8 | rows["age"], kind="stable")
    else:
        order = np.lexsort([rows[name] for name in ["age", *reversed(keys)]])
    lines, ages, spans = (rows.pop(name)[order] for name in ("line", "age", "span"))

    key_columns = {name: rows.pop(name)[order] for name in keys}
    is_first = np.zeros(len(order), dtype=bool)
    is_first[0] = True
    for column in key_columns.values():
        is_first[1:] |= column[1:] != column[:-1]
    starts = np.flatnonzero(is_first)
    if "last_year" in keys:
        require_possible_periods(file, key_columns["year"], key_columns["last_year"], lines)
    return Rows(
        lines,
        ages,
        spans,
        is_first,
        keys={name: column[starts] for name, column in key_columns.items()},
        values={name: rows.pop(name)[order] for name in list(rows)},
    )


def joined(parts: list[Columns]) -> Columns:
    if len(parts) == 1:
        return parts[0]
    # Popping frees each column's blocks as soon as they are joined.
    return {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}


def require_possible_periods(
    file: InputFile, first: NDArray[Any], last: NDArray[Any], lines: NDArray[np.int64]
) -> None:
    rows = np.flatnonzero((last - first > LONGEST_PERIOD) | (last > LATEST_YEAR))
    if rows.size:
        row = rows[lines[rows].argmin()]
        period = f"{first[row]}-{last[row]}" if first[row] < last[row] else str(first[row])
        raise file.error(
            f"{period} cannot be a table's time, which spans at most {LONGEST_PERIOD} years and "
            f"ends by {LATEST_YEAR}. Correct it, or say what is meant with --label '{period}=...'.",
            int(lines[row]),
        )


def as_schedules(
    file: InputFile, rows: Rows, first_ages: int | NDArray[np.int32] = 0, if_cut: str = CUT_SHORT
) -> Schedules:
    offsets = pa.array(np.append(rows.starts, len(rows.ages)), pa.int32())
    return Schedules(
        keys=rows.keys,
        ages=pa.ListArray.from_arrays(offsets, rows.ages),
        is_single_age=np.maximum.reduceat(rows.spans, rows.starts) == 1,
        values={
            name: pa.ListArray.from_arrays(offsets, pa.array(values, from_pandas=True))
            for name, values in rows.values.items()
        },
        lines=rows.lines,
        faults=_faults_of_ages(file, rows, first_ages, if_cut),
    )


def first_in_each(starts: NDArray[Any], holds: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """For each schedule in which something holds: its position, and the first such row."""
    rows = np.flatnonzero(holds)
    positions, first = np.unique(np.searchsorted(starts, rows, "right") - 1, return_index=True)
    return list(zip(positions.tolist(), rows[first].tolist(), strict=True))


def by_variant(
    file: InputFile, rows: pa.Table, places: pa.Table, variants: list[str], hint: str = ""
) -> Contents:
    """Split rows by their column `variant`, a position among these names. The main one is ""."""
    parts = {}
    present = pc.unique(rows["variant"]).to_pylist()
    for position in present:
        own = rows.filter(pc.equal(rows["variant"], position)) if len(present) > 1 else rows
        own_places = places.filter(pc.is_in(places["location"], pc.unique(own["location"])))
        parts[variants[position]] = without_faults(
            file, own.drop_columns("variant"), own_places, hint
        )
    return replace(parts.pop("", Contents({})), variants=parts)


def without_faults(file: InputFile, rows: pa.Table, places: pa.Table, hint: str = "") -> Contents:
    """Faulty schedules go to raw.faults. A file that has no other is refused."""
    origins = rows.select([name for name in ORIGIN if name in rows.column_names])
    is_sound, sound = pc.is_null(rows["fault"]), rows.drop_columns(["fault", *origins.column_names])
    if rows["fault"].null_count == len(rows):
        return Contents({"schedules": sound, "places": places}, origins=origins)
    faulty = rows.filter(pc.invert(is_sound))
    faults = [Fault(**fault) for fault in faulty["fault"].to_pylist()]
    first = min(faults)
    sheets = faulty["sheet"].to_pylist() if "sheet" in rows.column_names else [None] * len(faults)
    if len(faulty) == len(rows):
        cause = first.cause + hint * (first.issue == "duplicate_ages")
        raise replace(file, sheet=sheets[faults.index(first)]).error(cause, first.line)
    details = [
        f"{f'sheet {sheet}, ' if sheet else ''}line {fault.line}: {fault.cause}"
        for sheet, fault in zip(sheets, faults, strict=True)
    ]
    left_out = (
        faulty.select(["location", "measure", "sex", "year"])
        .append_column("issue", pa.array(fault.issue for fault in faults))
        .append_column("detail", pa.array(details))
    )
    return Contents(
        {"schedules": sound.filter(is_sound), "places": places, "faults": left_out},
        [
            f"left out {len(faulty):,} of its {len(rows):,} tables, which `data_issues` lists. "
            f"The first fault is on {details[faults.index(first)]}"
        ],
        origins=origins.filter(is_sound),
    )


def _faults_of_ages(
    file: InputFile, rows: Rows, first_ages: int | NDArray[np.int32], if_cut: str
) -> dict[int, Fault]:
    lines, ages, spans, is_first = rows.lines, rows.ages, rows.spans, rows.is_first
    expected = np.where(is_first, first_ages, np.roll(ages + spans, 1))
    follows_open = ~is_first & (np.roll(spans, 1) == OPEN)
    is_misplaced = (ages != expected) | follows_open
    is_unfinished = rows.is_last & (spans != OPEN)
    is_faulty = is_misplaced | is_unfinished | is_first & rows.is_last

    faults, last_line = {}, lines.max()
    for position, row in first_in_each(rows.starts, is_faulty):
        age, issue = ages[row], "duplicate_ages"
        if not is_first[row] and age == ages[row - 1]:
            cause = f"age {age} of this table is already on line {lines[row - 1]}."
        elif follows_open[row]:
            cause = f"age {age} comes after the open age group on line {lines[row - 1]}."
        elif is_misplaced[row]:
            issue = "missing_ages" if age > expected[row] else issue
            cause = f"found age {age} where age {expected[row]} should come next in this table."
        elif is_unfinished[row]:
            issue, cause = "missing_ages", f"this table stops at age {age}, before its open group."
            # What else was lost with the end of the file cannot be told.
            if lines[row] == last_line:
                raise file.error(f"{cause} {if_cut}", int(last_line))
        else:
            issue, cause = "missing_ages", "this table has only one age group."
        faults[position] = Fault(int(lines[row]), issue, cause)
    return faults
