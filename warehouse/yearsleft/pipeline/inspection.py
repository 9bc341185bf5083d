"""How files would be read, for `yearsleft inspect`. Nothing is loaded, and no home is touched."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any

import numpy as np
import pyarrow as pa

from yearsleft.inert_text import printable
from yearsleft.query import terminal_tables
from yearsleft.readers import file_sets
from yearsleft.readers.contract import COUNTS, Contents, Options

Report = dict[str, Any]
TABLES_SHOWN = 12
HEADINGS = ("place", "sex", "period", "measure", "ages", "cells", "check")


def inspect(paths: Sequence[file_sets.Input], options: Options, most: int | None = None) -> Report:
    """With `most`, only so many tables of each file are described: its first and its last."""
    with ExitStack() as archives:
        files = list(file_sets.files_of(paths, archives))
        pool = archives.enter_context(ThreadPoolExecutor(file_sets.FILES_READ_AT_ONCE))
        found = file_sets.recognise_all(files, options, pool)
        if not found.known:
            raise file_sets.nothing_to_load(paths, found.passed_over)
        read = file_sets.in_turn(pool, [each.read for each in found.known])
        described = [
            {"path": known.file.path, "source": provenance.source, **_of_file(contents, most)}
            for known, (provenance, contents) in zip(found.known, read, strict=True)
        ]
    return {"files": described, "passed_over": found.passed_over, "notes": found.notes}


def _of_file(contents: Contents, most: int | None) -> Report:
    tables, count = [], 0
    others: dict[str, int] = {}
    for variant, part in {"": contents, **contents.variants}.items():
        sizes = {name: sum(map(len, rows)) for name, rows in part.tables.items()}
        size = sizes.pop("schedules", 0)
        others |= sizes
        if not size or part.origins is None:
            continue
        count += size
        shown = np.r_[: most - 2, size - 2 : size] if most and size > most else np.arange(size)
        pairs = zip(_at(shown, part.tables["schedules"]), _at(shown, part.origins), strict=True)
        tables += [_of_table(row, origin, variant) for row, origin in pairs]
    notes = [note for part in (contents, *contents.variants.values()) for note in part.notes]
    others = {name: size for name, size in others.items() if name not in ("places", "faults")}
    return {
        "table_count": count,
        "tables": tables,
        "other_rows": others,
        "not_used": contents.unused,
        "notes": notes,
    }


def _at(positions: np.ndarray, parts: Iterable[pa.Table]) -> Iterator[Report]:
    for rows in parts:
        yield from rows.take(positions[positions < len(rows)]).to_pylist()
        positions = positions[positions >= len(rows)] - len(rows)


def _of_table(row: Report, origin: Report, variant: str) -> Report:
    ages, measure, day = row["ages"], row["measure"], row.get("reference_date")
    amounts = np.array(row["amounts"], dtype=float)
    check = {"total": round(float(np.nansum(amounts)), 3)}
    if measure not in COUNTS:
        printed = row.get("ex") or [None] * len(ages)
        check = {f"e{ages[0]}": _rough_expectancy(measure, np.array(ages), amounts, printed)}
        if printed[0]:
            check[f"printed_e{ages[0]}"] = round(printed[0], 2)
    return {
        "location": row["location"],
        "sex": row["sex"],
        "year": row["year"],
        "last_year": row["last_year"],
        "reference_date": day and day.isoformat(),
        "measure": measure,
        "variant": variant or None,
        "first_age": ages[0],
        "last_age": ages[-1],
        "age_groups": len(ages),
        "missing_values": int(np.isnan(amounts).sum()),
        "sheet": origin.get("sheet"),
        "cells": _cells(origin),
        "check": check,
    }


def _rough_expectancy(
    measure: str, ages: np.ndarray, amounts: np.ndarray, printed: list[Any]
) -> Any:
    """With a constant hazard in each group, up to the first gap. dbt gives the exact one."""
    widths = np.diff(ages)
    with np.errstate(all="ignore"):
        if measure == "lx":
            hazards = -np.diff(np.log(amounts)) / widths
        elif measure in ("qx", "cohort_life_table"):
            hazards = -np.log1p(-amounts[:-1]) / widths
        else:
            hazards = amounts
        known = int(np.append(np.isfinite(hazards), False).argmin())
        closed = min(known, len(widths))
        if not closed or ages[closed] < 80:
            return None
        own, last = np.maximum(hazards[:closed], 1e-12), max(hazards[known - 1], 0.01)
        alive = np.exp(-np.cumsum(np.append(0, own * widths[:closed])))
        # Without a rate or an e(x) for the open group, the last one rises by a tenth a year.
        later = np.arange(0.25, 50, 0.5)
        rising = np.exp(-10 * last * np.exp(widths[closed - 1] / 20) * np.expm1(later / 10))
        left = 1 / last if known > closed else printed[closed] or rising.sum() / 2
        years = (-np.diff(alive) / own).sum() + alive[-1] * left
    return round(float(years), 1)


def _cells(origin: Report) -> str:
    first, last = origin["first_line"], origin["last_line"]
    if "first_column" not in origin:
        return f"lines {first}-{last}"
    return f"{_letters(origin['first_column'])}{first}:{_letters(origin['last_column'])}{last}"


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def as_text(report: Report) -> str:
    parts = [_file_as_text(file) for file in report["files"]]
    parts += [
        f"Passed over: {kind}, such as {paths[0]}." for kind, paths in report["passed_over"].items()
    ]
    return "\n".join(map(printable, "\n\n".join([*parts, *report["notes"]]).split("\n")))


def _file_as_text(file: Report) -> str:
    count, tables = file["table_count"], file["tables"]
    held = [f"{count:,} table{'s' * (count != 1)}"] * bool(count)
    held += [f"{size:,} rows of {name}" for name, size in file["other_rows"].items()]
    lines = [f"{file['path']}: {', '.join(held)}, for the source {file['source']}"]
    if tables:
        lines.append(
            textwrap.indent(terminal_tables.table(HEADINGS, [_row(each) for each in tables]), "  ")
        )
    if count > len(tables):
        lines.append(f"  and {count - len(tables):,} more between these, which --json lists.")
    lines += [f"  Not used: {each}." for each in file["not_used"]]
    return "\n".join([*lines, *(f"  Note: {each}" for each in file["notes"])])


def _row(table: Report) -> list[str]:
    first, last = table["year"], table["last_year"]
    checks = [
        f"{name.replace('_', ' ')} {value:,.0f}"
        if name == "total"
        else f"{name.replace('_', ' ')} {value}"
        for name, value in table["check"].items()
        if value is not None
    ]
    checks += [f"{table['missing_values']} missing"] * bool(table["missing_values"])
    return [
        " ".join(filter(None, [table["location"], table["variant"]])),
        table["sex"],
        table["reference_date"] or (f"{first}-{last}" if last > first else str(first)),
        table["measure"].replace("_", " "),
        f"{table['first_age']} to {table['last_age']}+ ({table['age_groups']})",
        f"{table['sheet']}!{table['cells']}" if table["sheet"] else table["cells"],
        ", ".join(checks),
    ]
