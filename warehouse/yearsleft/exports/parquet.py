"""The views as a folder of Parquet files, with their descriptions."""

import csv
import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
from pyarrow import parquet

from yearsleft.errors import YearsleftError
from yearsleft.exports import folders
from yearsleft.exports.keys import key_of
from yearsleft.exports.parquet_types import for_parquet, parquet_type
from yearsleft.exports.selection import Choice, Exported, Say, cause, selected, working_on
from yearsleft.home import Home
from yearsleft.inert_text import csv_field
from yearsleft.query.catalog import View

# The key of our entry in each file's metadata.
MARK = b"yearsleft"
# For tools that show no metadata.
DESCRIPTIONS = "descriptions.csv"
HEADING = "view_name,column_name,type,is_key,description\n"


def export(home: Home, folder: Path, choice: Choice, say: Say) -> Exported:
    folder = folder.resolve()
    exported = Exported(str(folder))
    now = datetime.now(UTC).isoformat()
    with selected(home, choice, say) as selection:
        try:
            with folders.replacing(folder) as new:
                entries = _earlier_entries(folder, selection.views)
                for view in selection.views:
                    entries[view.name] = entry = _entry(view, now)
                    with working_on(view):
                        batches = selection.batches(view, for_parquet)
                        rows = _write(batches, entry, new / _file_name(view))
                    exported.record(view, rows, say)
                _write_descriptions(entries, new / DESCRIPTIONS)
        except (duckdb.Error, pa.ArrowException, OSError) as error:
            raise YearsleftError(
                f"The export to {folder} failed, and any earlier one stays: {cause(error)}"
            ) from error
    exported.left = sorted(entries.keys() - exported.rows.keys())
    return exported


def _file_name(view: View) -> str:
    if set(view.name) & set("/\\"):
        raise YearsleftError(f"The view {view.name} cannot name a file. Use --skip-view.")
    return f"{view.name}.parquet"


def _entry(view: View, exported_at: str) -> dict[str, Any]:
    key = key_of(view)
    return {
        "view": view.name,
        "description": view.description,
        "key": key.columns if key else [],
        "columns": [vars(column) | {"type": parquet_type(column)} for column in view.columns],
        "exported_at": exported_at,
    }


def _earlier_entries(folder: Path, views: list[View]) -> dict[str, dict[str, Any]]:
    """The entries of our files in the folder. Refuses to go on if another's file is in the way."""
    entries = {}
    needed = {name.casefold(): name for name in (DESCRIPTIONS, *map(_file_name, views))}
    for file in folders.files_in(folder):
        ours = needed.get(file.name.casefold())
        if ours and ours != file.name:
            raise YearsleftError(
                f"{file} exists, and many systems would take {ours} for the same file. "
                "Move it, or name another folder."
            )
        # One that the user has renamed is theirs.
        if (entry := entry_in(file)) and file.name == f"{entry['view']}.parquet":
            entries[entry["view"]] = entry
        elif ours and not is_our_list(file):
            raise YearsleftError(
                f"{file} exists, and yearsleft did not write it. Move it, or name another folder."
            )
    return entries


def entry_in(file: Path) -> dict[str, Any] | None:
    """None for any file but ours."""
    try:
        entry: dict[str, Any] = json.loads((parquet.read_metadata(file).metadata or {})[MARK])
    except (OSError, KeyError, ValueError):
        return None
    return entry


def is_our_list(file: Path) -> bool:
    with file.open(encoding="utf-8-sig", errors="replace") as text:
        return file.name == DESCRIPTIONS and text.readline(len(HEADING)) == HEADING


def _write(batches: pa.RecordBatchReader, entry: dict[str, Any], file: Path) -> int:
    fields = [
        field.with_metadata({"description": column["description"] or ""})
        for field, column in zip(batches.schema, entry["columns"], strict=True)
    ]
    rows = 0
    with parquet.ParquetWriter(file, pa.schema(fields, {MARK: json.dumps(entry)})) as writer:
        for batch in batches:
            writer.write_batch(batch)
            rows += len(batch)
    return rows


def _write_descriptions(entries: dict[str, dict[str, Any]], file: Path) -> None:
    with file.open("w", encoding="utf-8", newline="") as output:
        output.write(HEADING)
        writer = csv.writer(output, lineterminator="\n")
        for name, entry in sorted(entries.items()):
            rows = [(name, "", "", "", entry["description"])]
            for column in entry["columns"]:
                is_key = str(column["name"] in entry["key"]).lower()
                rows.append((name, column["name"], column["type"], is_key, column["description"]))
            writer.writerows([csv_field(cell or "") for cell in row] for row in rows)
