"""Giving freed memory back to the system, which the allocators would keep for later."""

import ctypes
import sys

import pyarrow as pa


def give_memory_back() -> None:
    pa.default_memory_pool().release_unused()
    # Only the GNU C library has it.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
