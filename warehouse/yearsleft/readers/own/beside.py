"""Numbers that belong to a table but stand in rows of their own: e(x), and people of no age."""

from collections import defaultdict

import numpy as np
import pyarrow as pa

from yearsleft.readers.labels import HIGHEST_AGE, UNKNOWN_AGE
from yearsleft.readers.own.layout import Layout
from yearsleft.readers.own.rows import KEYS
from yearsleft.readers.schedules import Columns


def with_ex(blocks: list[Columns], printed: list[Columns], layout: Layout) -> list[Columns]:
    """The rows with the e(x) that other rows give, and without an Ex that is no e(x) at all."""
    if any(len(block["line"]) for block in printed):
        by_age = _summed(printed, [*KEYS, "age"])
        return [block | {"ex": _looked_up(by_age, block, [*KEYS, "age"])} for block in blocks]
    named = {series.columns.get("ex", "") for series in layout.series} - layout.grid.header.mapped
    is_too_high = any((block.get("ex", np.zeros(1)) > HIGHEST_AGE).any() for block in blocks)
    if is_too_high and (exposures := named & {"Ex", "EX"}):
        name = exposures.pop()
        layout.notes.append(
            f"the column {name} is too high for e(x), and is ignored. If it holds exposures, load "
            f"the file with --column 'exposures={name}'."
        )
        return [{name: block[name] for name in block.keys() - {"ex"}} for block in blocks]
    return blocks


def without_unknown_ages(blocks: list[Columns]) -> tuple[list[Columns], list[Columns]]:
    """The rows that have an age, and those that do not."""
    aged, ageless = [], []
    for block in blocks:
        if (is_unknown := block["age"] == UNKNOWN_AGE).any():
            ageless.append({name: column[is_unknown] for name, column in block.items()})
            block = {name: column[~is_unknown] for name, column in block.items()}
        aged.append(block)
    return aged, ageless


def unknown_counts(keys: Columns, ageless: list[Columns]) -> dict[str, pa.Array]:
    """The column of raw.schedules that holds each table's count of unknown age, if any has one."""
    if not ageless:
        return {}
    counts = _looked_up(_summed(ageless, KEYS), keys, KEYS)
    return {"of_unknown_age": pa.array(counts, mask=~(counts > 0))}


def _summed(blocks: list[Columns], keys: list[str]) -> dict[tuple[int, ...], float]:
    sums: dict[tuple[int, ...], float] = defaultdict(float)
    for block in blocks:
        for key, amount in zip(_keys(block, keys), block["amounts"].tolist(), strict=True):
            if not np.isnan(amount):
                sums[key] += amount
    return sums


def _looked_up(values: dict[tuple[int, ...], float], rows: Columns, keys: list[str]) -> np.ndarray:
    return np.array([values.get(key, np.nan) for key in _keys(rows, keys)], dtype=float)


def _keys(rows: Columns, keys: list[str]) -> list[tuple[int, ...]]:
    return list(zip(*(rows[name].tolist() for name in keys), strict=True))
