"""The tables behind the user's paths: files, and folders of parts that make one table."""

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import accumulate, groupby
from operator import itemgetter
from pathlib import Path
from typing import IO, Any
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.parquet as pq

from yearsleft.errors import InputError
from yearsleft.readers import cells
from yearsleft.readers.files.inputs import PARQUET_SIGNATURE, InputFile, find_files, recorded_path
from yearsleft.readers.own.structure import sheets

# As Spark, DuckDB, Dask, Arrow and Hive name them. A year is no part's number.
PART_NAME = re.compile(r"(part|chunk|shard)[-_.]?\d|[0-9a-f-]{16}|(data_\d{1,3}|\d{6}_\d+)\b")
PARTITION = re.compile(r"([^=]+)=(.*)")
NULL_PARTITIONS = ("__HIVE_DEFAULT_PARTITION__", "NULL")
NOT_PLAIN_PARTS = {
    "_temporary": "the job that writes it has not finished. Wait for it, or run it again.",
    **dict.fromkeys(
        ("_delta_log", ".hoodie"),
        "it keeps old versions of its rows beside the new. Save it as plain Parquet.",
    ),
}
BATCH_ROWS, BUFFER_BYTES = 500_000, 1 << 18


@dataclass(frozen=True)
class Part:
    file: InputFile
    labels: dict[str, str] = field(default_factory=dict)  # from folders such as year=2020
    row_groups: Sequence[int] = ()  # of Parquet, the rows of each

    def batches(
        self, names: Sequence[str], size: int = BATCH_ROWS, groups: range | None = None
    ) -> Iterator[pa.Table]:
        """These columns of a Parquet file, typed as the reader has them."""
        with _parquet(self.file) as stored:
            own = [name for name in names if name not in self.labels]
            for batch in stored.iter_batches(size, groups, own) if self.row_groups else []:
                found = {name: sheets.as_numbers_or_text(batch[name]) for name in own}
                found |= {name: pa.repeat(text, len(batch)) for name, text in self.labels.items()}
                yield pa.table(found).select(names)


@dataclass(frozen=True)
class Stretch:
    """Some row groups of one part."""

    part: Part
    groups: range
    rows_before: int  # in the whole table


@dataclass(frozen=True)
class Table:
    """What the ordinary build would get as one file."""

    file: InputFile  # of a folder, the folder's path and the size of all its parts
    parts: list[Part]
    columns: list[str]  # of Parquet only

    @property
    def is_a_folder(self) -> bool:
        return self.file.path != self.parts[0].file.path

    @property
    def rows(self) -> int:
        """Of Parquet only."""
        return sum(sum(part.row_groups) for part in self.parts)

    def pieces(self, size: int) -> list[list[Stretch]]:
        """The table in runs of about so many rows, which tasks can read at once."""
        pieces: dict[int, list[Stretch]] = defaultdict(list)
        before = 0
        for part in self.parts:
            starts = list(accumulate(part.row_groups or [0], initial=before))
            numbered = [(start // size, group) for group, start in enumerate(starts[:-1])]
            for piece, run in groupby(numbered, itemgetter(0)):
                groups = [group for _, group in run]
                stretch = Stretch(part, range(groups[0], groups[-1] + 1), starts[groups[0]])
                pieces[piece].append(stretch)
            before = starts[-1]
        return list(pieces.values())

    def head(self) -> InputFile:
        """Enough to tell the layout by. The reader would hold a Parquet file in memory."""
        return self._as_parquet(2 * sheets.TOP_ROWS) if self.columns else replace(self.file)

    def whole(self) -> InputFile:
        return self._as_parquet(None) if self.columns and self.is_a_folder else self.file

    def _as_parquet(self, most_rows: int | None) -> InputFile:
        size, rows = most_rows or BATCH_ROWS, 0
        stored, writer = io.BytesIO(), None
        for part, batch in ((p, b) for p in self.parts for b in p.batches(self.columns, size)):
            writer = writer or pq.ParquetWriter(stored, batch.schema)
            if batch.schema != writer.schema:
                raise part.file.error("a column has text in one part and numbers in another.")
            writer.write_table(batch)
            rows += len(batch)
            if most_rows and rows >= most_rows:
                break
        if not writer:
            return self.file
        writer.close()
        content = stored.getvalue()
        return replace(self.file, size=len(content), open_stored=partial(io.BytesIO, content))


def tables_at(paths: Sequence[str]) -> list[Table]:
    tables = []
    for given in paths:
        if re.match(r"\w{2,}://", given):
            raise InputError(given, "only paths are read. Mount it as a folder on every machine.")
        with ExitStack() as archives:
            files = list(find_files([given], archives))
        for file in files:
            is_packed = ".zip/" in file.path.lower() and not Path(file.path).exists()
            if is_packed or file.is_named_by_user:
                require_a_long_table(file, is_packed)
        tables += _gathered(files, Path(recorded_path(given)))
    return tables


def require_a_long_table(file: InputFile, is_packed: bool = False) -> None:
    if is_packed:
        raise InputError(
            re.split(r"(?i)(?<=\.zip)/", file.path)[0],
            "--spark reads long tables in CSV or Parquet, not zips. Unpack it, or build without "
            "--spark.",
        )
    if not file.is_text and file.signature != PARQUET_SIGNATURE:
        raise not_a_long_table(file)


def not_a_long_table(file: InputFile) -> InputError:
    return file.error(
        "--spark reads long tables in CSV or Parquet, with a row for each place, year and age. "
        "Save it as one, or build without --spark."
    )


def _gathered(files: Iterable[InputFile], given: Path) -> list[Table]:
    """Parts are of one table if they have the same folder and the same columns."""
    groups: dict[tuple[Path, tuple[str, ...]], list[Part]] = {}
    for file in files:
        path, labels = Path(file.path), dict[str, str]()
        folder = path.parent
        while given in folder.parents and (found := PARTITION.fullmatch(folder.name)):
            label = "" if found[2] in NULL_PARTITIONS else unquote(found[2])
            labels, folder = {unquote(found[1]): label, **labels}, folder.parent
        if not file.is_named_by_user:
            _require_plain_parts(path, given)
            if file.name.startswith((".", "_")) and _is_a_writers_own(file.name):
                continue
        part, names = _described(file, labels)
        is_a_part = names and not file.is_named_by_user and (labels or PART_NAME.match(file.name))
        if is_a_part:
            groups.setdefault((folder, tuple(names)), []).append(part)
        else:
            groups[path, tuple(names)] = [replace(part, labels={})]
    tables = [_table(path, list(names), parts) for (path, names), parts in groups.items()]
    for shared, count in Counter(table.file.path for table in tables).items():
        if count > 1:
            raise InputError(shared, "its parts differ in their columns. Give each table a folder.")
    return tables


def _is_a_writers_own(name: str) -> bool:
    return bool(
        re.fullmatch(r"_SUCCESS|_(common_)?metadata|_(committed|started)_\d+|.*\.crc", name)
    )


def _require_plain_parts(file: Path, given: Path) -> None:
    for folder in file.parents[: len(file.parts) - len(given.parts)]:
        for name, cause in NOT_PLAIN_PARTS.items():
            if (folder / name).is_dir():
                raise InputError(str(folder), f"it holds {name}, so {cause}")


def _described(file: InputFile, labels: dict[str, str]) -> tuple[Part, list[str]]:
    """With the names of its columns, or none if it cannot be a part of a table."""
    rows, names = [], []
    if file.name.startswith("."):
        return Part(file), []
    if file.signature == PARQUET_SIGNATURE:
        with _parquet(file) as stored:
            names = stored.schema_arrow.names
            rows = [stored.metadata.row_group(n).num_rows for n in range(stored.num_row_groups)]
        if len(set(names)) < len(names):
            raise file.error("two of its columns have the same name. Rename one.")
    elif file.is_text and (labels or PART_NAME.match(file.name)) and file.head:
        names = cells.split_line(file.head[0], _delimiter(file))
    labels = {name: label for name, label in labels.items() if name not in names}
    # A copy has none of the text that was looked at, which would be sent to every task.
    return Part(replace(file), labels, rows), [*labels, *names] if len(names) > 1 else []


def _table(path: Path, names: list[str], parts: list[Part]) -> Table:
    first = parts[0]
    columns = names if names and first.file.signature == PARQUET_SIGNATURE else []
    if len(parts) == 1 and not first.labels:
        return Table(first.file, parts, columns)
    size = sum(part.file.size for part in parts)
    opener = first.file.open_stored if columns else partial(_joined_text, parts)
    return Table(InputFile(path.as_posix(), size, opener, is_named_by_user=True), parts, columns)


@contextmanager
def _parquet(file: InputFile) -> Iterator[pq.ParquetFile]:
    with file.opened() as stream:
        try:
            yield pq.ParquetFile(stream, buffer_size=BUFFER_BYTES, pre_buffer=False)
        except (pa.ArrowException, OSError, UnicodeError) as error:
            raise file.error(f"the Parquet file is truncated or damaged ({error}).") from error


def _delimiter(file: InputFile) -> str:
    return max(cells.DELIMITERS, key=file.head[0].count)


def _joined_text(parts: list[Part]) -> IO[bytes]:
    return io.BufferedReader(_JoinedText(parts))


class _JoinedText(io.RawIOBase):
    """The parts of a text under one header, with their folders' labels as the first columns."""

    def __init__(self, parts: list[Part]) -> None:
        self._parts = parts
        self.seek(0)

    def _blocks(self) -> Iterator[str]:
        first = self._parts[0]
        delimiter = _delimiter(first.file)

        def before(texts: Iterable[str]) -> str:
            return "".join('"' + text.replace('"', '""') + f'"{delimiter}' for text in texts)

        yield f"{before(first.labels)}{first.file.head[0]}\n"
        for part in self._parts:
            labels = before(part.labels.values())
            for _, block in part.file.blocks(1):
                lines = block.removesuffix("\n")
                yield labels + lines.replace("\n", f"\n{labels}") + "\n"

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if (offset, whence) != (0, io.SEEK_SET):
            raise io.UnsupportedOperation("The parts can only be read again from their start.")
        self._left, self._block, self._position = self._blocks(), io.BytesIO(), 0
        return 0

    def readinto(self, buffer: Any) -> int:
        while not (size := self._block.readinto(buffer)) and (text := next(self._left, "")):
            self._block = io.BytesIO(text.encode())
        self._position += size
        return size
