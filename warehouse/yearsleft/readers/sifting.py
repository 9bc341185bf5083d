"""Parting a file's sound schedules from its faulty ones, and one variant's from another's."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from yearsleft.readers.contract import Contents
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.files.scratch import Spool
from yearsleft.readers.parts import Parts
from yearsleft.readers.schedules import ORIGIN, Fault


class Sifter:
    """Takes schedules a part at a time. Faulty ones go to raw.faults."""

    def __init__(self, file: InputFile, spool: Spool | None = None) -> None:
        self._file, self._spool = file, spool or Spool(file.scratch)
        self._stored: dict[str, list[tuple[int, Callable[[], pa.Table]]]] = defaultdict(list)
        self._count = self._faulty_count = 0
        self._first: tuple[Fault, str | None] | None = None  # with its sheet

    def add(self, rows: pa.Table, turn: int = 0) -> None:
        """Rows of a later turn are loaded after all those of an earlier one."""
        self._count += len(rows)
        found = {}
        if rows["fault"].null_count < len(rows):
            found["faults"] = self._left_out(rows.filter(pc.is_valid(rows["fault"])))
            rows = rows.filter(pc.is_null(rows["fault"]))
        found["origins"] = rows.select([name for name in ORIGIN if name in rows.column_names])
        found["schedules"] = rows.drop_columns(["fault", *found["origins"].column_names])
        for name, table in found.items():
            self._stored[name].append((turn, self._spool.put(table)))

    def contents(self, places: pa.Table, hint: str = "") -> Contents:
        """A file that has no sound schedule is refused."""
        tables = {"schedules": self._parts("schedules"), "places": Parts.of(places)}
        if not self._first:
            return Contents(tables, origins=self._parts("origins"))
        fault, sheet = self._first
        if self._faulty_count == self._count:
            cause = fault.cause + hint * (fault.issue == "duplicate_ages")
            raise replace(self._file, sheet=sheet).error(cause, fault.line)
        note = (
            f"left out {self._faulty_count:,} of its {self._count:,} tables, which `data_issues` "
            f"lists. The first fault is on {_detail(fault, sheet)}"
        )
        tables["faults"] = self._parts("faults")
        return Contents(tables, [note], origins=self._parts("origins"))

    def _left_out(self, faulty: pa.Table) -> pa.Table:
        faults = [Fault(**fault) for fault in faulty["fault"].to_pylist()]
        has_sheets = "sheet" in faulty.column_names
        sheets = faulty["sheet"].to_pylist() if has_sheets else [None] * len(faults)
        self._faulty_count += len(faults)
        first = min(faults)
        if not self._first or first < self._first[0]:
            self._first = first, sheets[faults.index(first)]
        return (
            faulty.select(["location", "measure", "sex", "year"])
            .append_column("issue", pa.array(fault.issue for fault in faults))
            .append_column("detail", pa.array(map(_detail, faults, sheets)))
        )

    def _parts(self, name: str) -> Parts[pa.Table]:
        in_turn = sorted(self._stored[name], key=lambda each: each[0])
        return Parts([fetch for _, fetch in in_turn], self._file.scratch)


class VariantSifter:
    """Sifts rows by their column `variant`, which is a position among the variants' names."""

    def __init__(self, file: InputFile) -> None:
        spool = Spool(file.scratch)
        self._sifters: dict[int, Sifter] = defaultdict(lambda: Sifter(file, spool))
        self._locations: dict[int, set[str]] = defaultdict(set)

    def add(self, rows: pa.Table, turn: int = 0) -> None:
        present = pc.unique(rows["variant"]).to_pylist()
        for position in present:
            own = rows.filter(pc.equal(rows["variant"], position)) if len(present) > 1 else rows
            self._sifters[position].add(own.drop_columns("variant"), turn)
            self._locations[position].update(pc.unique(own["location"]).to_pylist())

    def contents(self, places: pa.Table, variants: list[str], hint: str = "") -> Contents:
        """The main variant is named ""."""
        found = {}
        for position, sifter in self._sifters.items():
            is_own = pc.is_in(places["location"], pa.array(self._locations[position]))
            found[variants[position]] = sifter.contents(places.filter(is_own), hint)
        return replace(found.pop("", Contents({})), variants=found)


def _detail(fault: Fault, sheet: str | None) -> str:
    return f"{f'sheet {sheet}, ' if sheet else ''}line {fault.line}: {fault.cause}"
