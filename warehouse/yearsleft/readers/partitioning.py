"""Dividing a file's rows, in whatever order they come, into parts that hold whole tables.

The rows are stored in sorted runs. A part then takes the same range of tables from each run.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers import parts
from yearsleft.readers.files.scratch import Spool
from yearsleft.readers.parts import Columns, Parts, joined

# A number for each row. Rows of one rank share a part, and the parts are in the order of the ranks.
Rank = Callable[[Columns], NDArray[np.int64]]
SAMPLES_PER_PART = 1000


class Partitioner:
    """Rows may be of several kinds, such as deaths and exposures, which are all divided alike."""

    def __init__(self, rank: Rank, scratch: Path | None) -> None:
        self._rank, self._scratch = rank, scratch
        self._waiting: dict[str, list[Columns]] = defaultdict(list)
        self._waiting_rows = 0
        self._runs: dict[str, _Runs] = {}
        self._samples: list[NDArray[np.int64]] = []
        self._step = max(parts.PART_ROWS // SAMPLES_PER_PART, 1)

    def add(self, blocks: Iterable[tuple[str, Columns]]) -> None:
        """The rows of each kind that one stretch of the file gives."""
        for kind, block in blocks:
            self._waiting[kind].append(block)
            self._waiting_rows += len(block["line"])
        if self._waiting_rows > parts.PART_ROWS:
            self._store_runs()

    def parts(self) -> dict[str, Parts[Columns]]:
        """By kind. A table's rows keep their order. A part may have no rows of some kind."""
        if not self._runs:
            whole = {kind: joined(blocks) for kind, blocks in self._waiting.items()}
            return {kind: Parts([rows.copy], self._scratch) for kind, rows in whole.items()}
        self._store_runs()
        samples = np.sort(np.concatenate(self._samples))
        each = parts.PART_ROWS // self._step
        bounds = np.unique(samples[each::each])
        return {kind: runs.divided(bounds) for kind, runs in self._runs.items()}

    def _store_runs(self) -> None:
        for kind in list(self._waiting):
            rows = joined(self._waiting.pop(kind))
            ranks = self._rank(rows)
            if (ranks[1:] < ranks[:-1]).any():
                order = np.argsort(ranks, kind="stable")
                ranks, rows = ranks[order], {name: rows.pop(name)[order] for name in list(rows)}
            if kind not in self._runs:
                self._runs[kind] = _Runs(rows, self._scratch)
            self._runs[kind].add(rows, ranks)
            # If all started at the same row, the samples of shuffled runs would cluster.
            self._samples.append(ranks[len(self._samples) % self._step :: self._step].copy())
        self._waiting_rows = 0


class _Runs:
    def __init__(self, like: Columns, scratch: Path | None) -> None:
        self._types = {name: column.dtype for name, column in like.items()}
        self._scratch, self._spool = scratch, Spool(scratch)
        self._positions: list[dict[str, int]] = []  # of each column of each run
        self._tables: list[Callable[[], tuple[NDArray[Any], NDArray[Any]]]] = []

    def add(self, rows: Columns, ranks: NDArray[np.int64]) -> None:
        columns = {
            name: rows[name].astype(own, "C", "safe", copy=False)
            for name, own in self._types.items()
        }
        self._positions.append({name: self._spool.write(own.data) for name, own in columns.items()})
        starts = np.append(0, np.flatnonzero(ranks[1:] != ranks[:-1]) + 1)
        self._tables.append(self._spool.put((ranks[starts], np.append(starts, len(ranks)))))

    def divided(self, bounds: NDArray[np.int64]) -> Parts[Columns]:
        cuts = np.zeros((len(bounds) + 2, len(self._tables)), np.int64)
        for run, fetch in enumerate(self._tables):
            ranks, starts = fetch()
            cuts[1:, run] = starts[np.append(np.searchsorted(ranks, bounds), len(ranks))]
        fetchers = [partial(self._between, *cuts[at : at + 2]) for at in range(len(bounds) + 1)]
        return Parts(fetchers, self._scratch)

    def _between(self, starts: NDArray[np.int64], ends: NDArray[np.int64]) -> Columns:
        sizes, filled = ends - starts, 0
        rows: Columns = {name: np.empty(sizes.sum(), own) for name, own in self._types.items()}
        for run in np.flatnonzero(sizes):
            start, size = int(starts[run]), int(sizes[run])
            for name, column in rows.items():
                position = self._positions[run][name] + start * column.itemsize
                self._spool.read_into(column[filled : filled + size], position)
            filled += size
        return rows
