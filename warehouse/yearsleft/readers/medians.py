"""The exact median of numbers that are in parts."""

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers import parts
from yearsleft.readers.parts import Parts

Floats = NDArray[np.float64]
DIGIT_BITS = 16
SIGN = np.uint64(1 << 63)


def median(values: Parts[Floats]) -> float:
    """As NumPy's median of them all, and NaN if there are none. It takes several loops."""
    count = sum(map(len, values))
    if not count or any(np.isnan(part).any() for part in values):
        return np.nan
    if count <= parts.PART_ROWS:
        return float(np.median(np.concatenate(list(values))))
    return float(np.mean([_ranked(values, rank) for rank in {(count - 1) // 2, count // 2}]))


def _ranked(values: Parts[Floats], rank: int) -> float:
    """The value at this position in sorted order, found a digit of its bits at a time."""
    found = 0
    for shift in range(64 - DIGIT_BITS, -1, -DIGIT_BITS):
        counts = np.zeros(1 << DIGIT_BITS, np.int64)
        for part in values:
            leading = _sortable(part) >> shift
            digits = leading[leading >> DIGIT_BITS == found] % len(counts)
            counts += np.bincount(digits.astype(np.intp), minlength=len(counts))
        digit = int(np.searchsorted(counts.cumsum(), rank, "right"))
        found, rank = found << DIGIT_BITS | digit, rank - int(counts[:digit].sum())
    bits = np.uint64(found)
    return float((bits ^ SIGN if bits & SIGN else ~bits).view(np.float64))


def _sortable(values: Floats) -> NDArray[np.uint64]:
    """Integers that are in the same order as the values."""
    bits = values.view(np.uint64)
    return np.where(bits & SIGN, ~bits, bits | SIGN)
