"""Several Parquet exports as one output, in which each view is a folder of parts."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from pyarrow.parquet import read_metadata

from yearsleft import atomic_files
from yearsleft.errors import YearsleftError
from yearsleft.exports import folders, parquet

# Hadoop's name for the mark of a finished output, which schedulers wait for.
SUCCESS = "_SUCCESS"
PART = re.compile(r"part-\d+\.parquet")


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Give an empty folder to fill, which then replaces an earlier output as a whole."""
    _require_only_ours(folder)
    with folders.swapping(folder) as new:
        yield new
        _require_only_ours(folder)


def assemble(exports: Sequence[Path], folder: Path) -> dict[str, int]:
    """Move the exports' files into the folder, and mark it as whole. Returns the rows by view.

    A view without places is the same in every export, and is taken from the first.
    """
    rows = {}
    for first in sorted(exports[0].glob("*.parquet")):
        has_places = "location" in read_metadata(first).schema.names
        files = [each / first.name for each in exports] if has_places else [first]
        counts = {file: read_metadata(file).num_rows for file in files}
        rows[first.stem] = sum(counts.values())
        (folder / first.stem).mkdir()
        # An empty view keeps one part, for its columns.
        for number, file in enumerate([file for file in files if counts[file]] or [first]):
            atomic_files.put_in_place(file, folder / first.stem / f"part-{number:05}.parquet")
    atomic_files.put_in_place(exports[0] / parquet.DESCRIPTIONS, folder / parquet.DESCRIPTIONS)
    _mark_as_whole(folder, rows)
    return rows


def _mark_as_whole(folder: Path, rows: Mapping[str, int]) -> None:
    with atomic_files.replacing(folder / SUCCESS) as partial:
        partial.write_text(json.dumps({"rows": rows}, indent=1))


def _require_only_ours(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise YearsleftError(f"{folder} is a file. Name a folder for the output.")
    for entry in sorted(folder.iterdir()) if folder.exists() else []:
        if foreign := _foreign_in(entry):
            raise YearsleftError(
                f"{folder} holds {foreign.relative_to(folder)}, which is not from a build with "
                "--spark. The output replaces its folder as a whole, so give it one of its own."
            )


def _foreign_in(entry: Path) -> Path | None:
    if not entry.is_dir():
        is_ours = entry.name in (SUCCESS, ".DS_Store") or parquet.is_our_list(entry)
        return None if is_ours else entry
    files = sorted(entry.iterdir())
    foreign = (each for each in files if not (PART.fullmatch(each.name) and parquet.entry_in(each)))
    return next(foreign, None) if files else entry
