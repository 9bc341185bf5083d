"""Rows that may be too many for memory, as parts that are fetched one at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.files.scratch import Spool

Columns: TypeAlias = dict[str, NDArray[Any]]
Part = TypeVar("Part")
Changed = TypeVar("Changed")

# It does not follow the memory limit, so that the limit cannot change what is computed.
PART_ROWS = 400_000


@dataclass(frozen=True)
class Parts(Generic[Part]):
    """Each loop over them fetches them anew. A part may be shared, so never change one in place."""

    fetchers: Sequence[Callable[[], Part]]
    scratch: Path | None = None  # the folder in which they are stored

    @staticmethod
    def of(only: Changed) -> "Parts[Changed]":
        return Parts([lambda: only])

    @staticmethod
    def storing(parts: Iterable[Changed], scratch: Path | None) -> "Parts[Changed]":
        spool = Spool(scratch)
        return Parts([spool.put(part) for part in parts], scratch)

    def __iter__(self) -> Iterator[Part]:
        return (fetch() for fetch in self.fetchers)

    def __getitem__(self, position: int) -> Part:
        return self.fetchers[position]()

    def map(self, change: Callable[..., Changed], *beside: "Parts[Any]") -> "Parts[Changed]":
        """Changed whenever they are fetched. Parts beside them must be of the same tables."""
        together = zip(self.fetchers, *(each.fetchers for each in beside), strict=True)
        return Parts([partial(_changed, change, each) for each in together], self.scratch)

    def stored(self) -> "Parts[Part]":
        """Computed once, for several loops."""
        return Parts.storing(self, self.scratch)


def _changed(change: Callable[..., Changed], fetchers: Sequence[Callable[[], Any]]) -> Changed:
    return change(*(fetch() for fetch in fetchers))


def joined(blocks: list[Columns]) -> Columns:
    if len(blocks) == 1:
        return blocks[0]
    # Popping frees each column's blocks as soon as they are joined.
    return {name: np.concatenate([each.pop(name) for each in blocks]) for name in list(blocks[0])}


def first_values(arrays: Iterable[NDArray[Any]], count: int) -> NDArray[Any]:
    """So many from the start of one or more arrays, or all if they have fewer."""
    found = []
    for array in arrays:
        found.append(array[:count])
        if not (count := count - len(found[-1])):
            break
    return np.concatenate(found)
