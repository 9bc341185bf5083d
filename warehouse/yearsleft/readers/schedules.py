"""From a row per age to a row per schedule, checking that each one's ages are complete."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from yearsleft.readers.cells import CUT_SHORT
from yearsleft.readers.inputs import InputFile

OPEN = -1  # the span of the last age group

Columns = dict[str, NDArray[np.generic]]


@dataclass(frozen=True)
class Schedules:
    keys: dict[str, NDArray[np.int32]]
    ages: pa.ListArray
    is_single_age: NDArray[np.bool_]
    values: dict[str, pa.ListArray]

    def table(self, **columns: object) -> pa.Table:
        """Rows of raw.schedules. A column is an array, or one value for all rows."""
        count = len(self.ages)
        arrays = {
            name: value if isinstance(value, np.ndarray | pa.Array) else pa.repeat(value, count)
            for name, value in columns.items()
        }
        return pa.table({"ages": self.ages, "is_single_age": self.is_single_age, **arrays})


def gather(
    file: InputFile, blocks: Iterable[Columns], keys: list[str], always_open_from: int
) -> Schedules:
    """Group rows, given in any order, by their keys.

    Each block has the integer columns ``line``, ``age`` and ``span``, and the keys; the rest are
    values. A last group that starts at ``always_open_from`` or later is open even if unmarked.
    """
    parts = list(blocks)
    if not parts:
        raise file.error(f"there are no rows under the header. {CUT_SHORT}", len(file.head))
    # Popping frees each column's blocks as soon as they are joined.
    rows = {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}
    order = np.lexsort([rows[name] for name in ["age", *reversed(keys)]])
    lines, ages, spans = (rows.pop(name)[order] for name in ("line", "age", "span"))

    key_columns = {name: rows.pop(name)[order] for name in keys}
    is_first = np.zeros(len(order), dtype=bool)
    is_first[0] = True
    for column in key_columns.values():
        is_first[1:] |= column[1:] != column[:-1]
    is_last = np.roll(is_first, -1)
    spans[is_last & (ages >= always_open_from)] = OPEN
    _require_complete_ages(file, lines, ages, spans, is_first)

    starts = np.flatnonzero(is_first)
    offsets = pa.array(np.append(starts, len(order)), pa.int32())
    return Schedules(
        keys={name: column[starts] for name, column in key_columns.items()},
        ages=pa.ListArray.from_arrays(offsets, ages),
        is_single_age=np.maximum.reduceat(spans, starts) == 1,
        values={
            name: pa.ListArray.from_arrays(
                offsets, pa.array(rows.pop(name)[order], from_pandas=True)
            )
            for name in list(rows)
        },
    )


def _require_complete_ages(
    file: InputFile,
    lines: NDArray[np.int64],
    ages: NDArray[np.int32],
    spans: NDArray[np.int32],
    is_first: NDArray[np.bool_],
) -> None:
    is_last = np.roll(is_first, -1)
    expected = np.where(is_first, 0, np.roll(ages + spans, 1))
    follows_open = ~is_first & (np.roll(spans, 1) == OPEN)
    is_misplaced = (ages != expected) | follows_open
    faults = np.flatnonzero(is_misplaced | is_last & (spans != OPEN) | is_first & is_last)
    if not faults.size:
        return

    row = faults[lines[faults].argmin()]
    if not is_first[row] and ages[row] == ages[row - 1]:
        cause = f"age {ages[row]} of this table is already on line {lines[row - 1]}."
    elif follows_open[row]:
        cause = f"age {ages[row]} comes after the open age group on line {lines[row - 1]}."
    elif is_misplaced[row]:
        cause = f"found age {ages[row]} where age {expected[row]} should come next in this table."
    elif spans[row] == OPEN:
        cause = "this table has only one age group."
    else:
        cause = f"this table stops at age {ages[row]}, before its open age group. {CUT_SHORT}"
    raise file.error(cause, int(lines[row]))
