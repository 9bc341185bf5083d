"""From a row per age to a row per schedule, setting aside those whose ages or values are faulty."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from yearsleft.errors import InputError
from yearsleft.readers.cells import CUT_SHORT
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import OPEN
from yearsleft.readers.partitioning import Partitioner, Rank
from yearsleft.readers.parts import Columns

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
        return self.spread(np.arange(np.count_nonzero(self.is_first)))

    def spread(self, of_schedules: NDArray[Any]) -> NDArray[Any]:
        """Each schedule's value on all its rows."""
        return np.repeat(of_schedules, np.diff(self.starts, append=len(self.is_first)))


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
    file: InputFile, blocks: Iterable[Columns], keys: list[str], rank: Rank, always_open_from: int
) -> Iterator[Schedules]:
    """Group the rows of schedules that start at birth, and give them in parts, sorted by the keys.

    ``rank`` must not fall from one schedule to the next in that order. A last group that starts at
    ``always_open_from`` or later is open even if unmarked.
    """
    partitioner, last_line, impossible = Partitioner(rank, file.scratch), 0, None
    for block in (each for each in blocks if len(each["line"])):
        last_line = max(last_line, int(block["line"].max()))
        if "last_year" in keys and not impossible:
            try:
                require_possible_periods(file, block["year"], block["last_year"], block["line"])
            except InputError as error:
                impossible = error  # damage further down is the more urgent news
        partitioner.add([("rows", block)])
    if impossible:
        raise impossible
    if not last_line:
        raise file.error(f"there are no rows under the header. {CUT_SHORT}", len(file.head))
    for part in (each for each in partitioner.parts()["rows"] if len(each["line"])):
        rows = sort_rows(part, keys)
        rows.spans[rows.is_last & (rows.ages >= always_open_from)] = OPEN
        yield as_schedules(file, rows, last_line)


def sort_rows(given: Columns, keys: list[str]) -> Rows:
    """From the integer columns ``line``, ``age``, ``span`` and the keys, and any values."""
    rows = dict(given)
    order = _order([rows[name] for name in [*keys, "age"]])
    lines, ages, spans = (rows.pop(name)[order] for name in ("line", "age", "span"))

    key_columns = {name: rows.pop(name)[order] for name in keys}
    is_first = np.zeros(len(order), dtype=bool)
    is_first[0] = True
    for column in key_columns.values():
        is_first[1:] |= column[1:] != column[:-1]
    starts = np.flatnonzero(is_first)
    return Rows(
        lines,
        ages,
        spans,
        is_first,
        keys={name: column[starts] for name, column in key_columns.items()},
        values={name: column[order] for name, column in rows.items()},
    )


def _order(columns: list[NDArray[Any]]) -> NDArray[np.intp]:
    """Stable, by the first column and then the next. As one integer, they need only one sort."""
    packed, combinations = np.zeros(len(columns[0]), np.int64), 1
    for column in columns:
        if column.dtype.kind != "i":
            return np.lexsort(columns[::-1])
        lowest = column.min()
        width = int(column.max()) - int(lowest) + 1
        if (combinations := combinations * width) >= 1 << 63:
            return np.lexsort(columns[::-1])
        if width > 1:
            packed *= width
            packed += column - lowest
    return np.argsort(packed, kind="stable")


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
    file: InputFile,
    rows: Rows,
    last_line: int,
    first_ages: int | NDArray[np.int32] = 0,
    if_cut: str = CUT_SHORT,
) -> Schedules:
    """``last_line`` is that of all the parts, of which these rows are one."""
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
        faults=_faults_of_ages(file, rows, last_line, first_ages, if_cut),
    )


def first_in_each(starts: NDArray[Any], holds: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """For each schedule in which something holds: its position, and the first such row."""
    rows = np.flatnonzero(holds)
    positions, first = np.unique(np.searchsorted(starts, rows, "right") - 1, return_index=True)
    return list(zip(positions.tolist(), rows[first].tolist(), strict=True))


def _faults_of_ages(
    file: InputFile, rows: Rows, last_line: int, first_ages: int | NDArray[np.int32], if_cut: str
) -> dict[int, Fault]:
    lines, ages, spans, is_first = rows.lines, rows.ages, rows.spans, rows.is_first
    expected = np.where(is_first, first_ages, np.roll(ages + spans, 1))
    follows_open = ~is_first & (np.roll(spans, 1) == OPEN)
    is_misplaced = (ages != expected) | follows_open
    is_unfinished = rows.is_last & (spans != OPEN)
    is_faulty = is_misplaced | is_unfinished | is_first & rows.is_last

    faults = {}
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
                raise file.error(f"{cause} {if_cut}", last_line)
        else:
            issue, cause = "missing_ages", "this table has only one age group."
        faults[position] = Fault(int(lines[row]), issue, cause)
    return faults
