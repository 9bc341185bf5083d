"""Whether a gzip is over a limit, found out without parsing it.

The size in its trailer is of no use: it counts only the last member, and wraps at 4 GiB.
"""

import io
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from isal import igzip, isal_zlib

from yearsleft.readers.files import limits

SAMPLE_BYTES = 1 << 16
STEP_BYTES = 1 << 20


def starts_too_dense(stored: IO[bytes], size: int, most: int) -> bool:
    """Whether it would be over a limit if it were all like its start. Quick to tell."""
    sample = stored.read(SAMPLE_BYTES)
    return any(
        limits.unpacked_excess(size, unpacked * size // len(sample), most)
        for unpacked in _running_sizes(io.BytesIO(sample))
    )


def excess(stored: IO[bytes], size: int, most: int) -> str | None:
    """Why it is refused, if it is."""
    for unpacked in _running_sizes(stored):
        if cause := limits.unpacked_excess(size, unpacked, most):
            return cause
        if unpacked > limits.GZIP_COUNTED_BYTES and (
            cause := limits.unpacked_excess(size, unpacked * size // stored.tell(), most)
        ):
            return f"to judge by its first {unpacked / limits.GB:.1f} GB, {cause}"
    return None


class DenseStretches:
    """Notices, while a gzip is read, that much text has come from few of its bytes."""

    def __init__(self, stored: IO[bytes]) -> None:
        self._stored, self._start, self._characters = stored, 0, 0

    def is_in_one(self, characters_read: int) -> bool:
        position = self._stored.tell()
        if (position - self._start) * limits.PACKING_RATIO > limits.ANY_RATIO_UP_TO_BYTES:
            self._start, self._characters = position, characters_read
        return characters_read - self._characters > limits.ANY_RATIO_UP_TO_BYTES


def _running_sizes(stored: IO[bytes]) -> Iterator[int]:
    """Damage ends them. It is left to the reader, which can name the line."""
    unpacked = 0
    with (
        suppress(OSError, EOFError, isal_zlib.error),  # type: ignore[arg-type]
        igzip.open(stored) as stream,  # type: ignore[no-untyped-call]
    ):
        while count := len(stream.read1(STEP_BYTES)):
            unpacked += count
            yield unpacked
