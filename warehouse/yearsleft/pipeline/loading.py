"""Loading files into the raw tables: all of them, in one transaction, or none."""

import os
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from functools import partial
from typing import cast

import pyarrow as pa
import sqlalchemy as sa

from yearsleft import duckdb_settings
from yearsleft.home import Home
from yearsleft.progress import Progress
from yearsleft.readers import file_sets
from yearsleft.readers.contract import Contents, Options, Provenance
from yearsleft.readers.file_sets import Input as Input
from yearsleft.readers.file_sets import Known
from yearsleft.readers.files import frames
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.freeing import give_memory_back
from yearsleft.storage import derived_sources, file_versions, raw_tables, working_database
from yearsleft.storage.checksums import Checksums

LEAST_DUCKDB_BYTES = 200_000_000
BATCH_BYTES = 8_000_000


@dataclass
class LoadSummary:
    loaded: dict[int, str] = field(default_factory=dict)  # paths by file id
    already_loaded: list[str] = field(default_factory=list)
    passed_over: dict[str, list[str]] = field(default_factory=dict)  # by kind
    notes: list[str] = field(default_factory=list)


def as_list(inputs: Input | Iterable[Input]) -> list[Input]:
    if isinstance(inputs, str | os.PathLike) or frames.is_frame(inputs):
        return [inputs]
    return list(cast(Iterable[Input], inputs))


def load(home: Home, paths: Sequence[Input], options: Options, progress: Progress) -> LoadSummary:
    """Load files, folders, zips and DataFrames. The caller holds the lock."""
    try:
        return _load(home, paths, options, progress)
    finally:
        give_memory_back()  # this process may go on to wait for dbt, which needs it


def _load(home: Home, paths: Sequence[Input], options: Options, progress: Progress) -> LoadSummary:
    summary, checksums = LoadSummary(), Checksums(home)
    with (
        ExitStack() as archives,
        progress.bar("Loading") as update,
        working_database.transaction(home.working) as connection,
    ):
        _leave_memory_to_the_readers(connection)
        files = [replace(file, scratch=home.build) for file in file_sets.files_of(paths, archives)]
        pool = archives.enter_context(ThreadPoolExecutor(file_sets.FILES_READ_AT_ONCE))
        found = file_sets.recognise_all(files, options, pool)
        if not found.known:
            raise file_sets.nothing_to_load(paths, found.passed_over)
        summary.passed_over, summary.notes = found.passed_over, found.notes
        new = _new_files(connection, found.known, summary, pool, checksums)
        done, total = 0, sum(known.file.size for known, _ in new)
        update(done, total, "")
        read = file_sets.in_turn(pool, [known.read for known, _ in new])
        for (known, checksum), (provenance, contents) in zip(new, read, strict=True):
            _load_file(connection, known.file, checksum, provenance, contents, summary)
            done += known.file.size
            update(done, total, known.file.name)

        dated = file_versions.date_updates(connection)
        if summary.loaded or dated:
            summary.notes += dated + file_versions.prefer_newest(connection, summary.loaded)
        checksums.save(connection.scalars(sa.select(raw_tables.files.c.checksum)))
    return summary


def _new_files(
    connection: sa.Connection,
    files: list[Known],
    summary: LoadSummary,
    pool: ThreadPoolExecutor,
    checksums: Checksums,
) -> list[tuple[Known, str]]:
    """Those that must be read, each with its checksum."""
    new, columns = [], raw_tables.files.c
    logged = sa.select(columns.checksum, columns.source, columns.contents)
    loads = set(map(tuple, connection.execute(logged)))

    def is_logged(known: Known, checksum: str | None) -> bool:
        provenance = known.recognised.provenance
        return (checksum, provenance.source, provenance.contents) in loads

    def checksum_of(known: Known) -> str:
        recalled = checksums.recall(known.file)
        return str(recalled) if is_logged(known, recalled) else checksums.compute(known.file)

    computed = file_sets.in_turn(pool, [partial(checksum_of, known) for known in files])
    for known, checksum in zip(files, computed, strict=True):
        # What a binding option makes of a file shows only when it is read.
        if known.binding or not is_logged(known, checksum):
            new.append((known, checksum))
        elif not _is_put_back(
            connection, known.file, checksum, known.recognised.provenance, summary
        ):
            summary.already_loaded.append(known.file.path)
    return new


def _is_put_back(
    connection: sa.Connection,
    file: InputFile,
    checksum: str,
    provenance: Provenance,
    summary: LoadSummary,
) -> bool:
    if file_id := file_versions.put_back(connection, file, checksum, provenance):
        summary.loaded[file_id] = file.path
        summary.notes.append(f"{file.path}: this version was loaded before, and is put back.")
    return file_id is not None


def _load_file(
    connection: sa.Connection,
    file: InputFile,
    checksum: str,
    whole: Provenance,
    read: Contents,
    summary: LoadSummary,
) -> None:
    before, notes = len(summary.loaded), []
    for provenance, contents in _by_source(whole, read):
        if _is_loaded(connection, checksum, provenance):
            _is_put_back(connection, file, checksum, provenance, summary)
            continue
        file_id = _record(connection, file, checksum, provenance)
        _store(connection, file_id, contents)
        summary.loaded[file_id] = file.path
        notes += [*read.notes, *contents.notes]
        notes += [f"not used: {'; '.join(read.unused)}."] * bool(read.unused)
    summary.notes += [f"{file.path}: {note}" for note in dict.fromkeys(notes)]
    if len(summary.loaded) == before:
        summary.already_loaded.append(file.path)


def _is_loaded(connection: sa.Connection, checksum: str, provenance: Provenance) -> bool:
    same_load = sa.select(raw_tables.files.c.file_id).filter_by(
        checksum=checksum, source=provenance.source, contents=provenance.contents
    )
    return connection.scalar(same_load) is not None


def _by_source(provenance: Provenance, contents: Contents) -> list[tuple[Provenance, Contents]]:
    if not contents.variants:
        return [(provenance, contents)]
    # Under other contents, such a file is read each time, and brings back an unloaded variant.
    shared = replace(provenance, contents=f"{provenance.contents}, by variant")
    return [
        (replace(shared, source=f"{shared.source}_{variant}" if variant else shared.source), part)
        for variant, part in {"": contents, **contents.variants}.items()
        if part.tables
    ]


def _record(
    connection: sa.Connection, file: InputFile, checksum: str, provenance: Provenance
) -> int:
    if kind := derived_sources.kinds(connection).get(provenance.source):
        raise file.error(f"{provenance.source} is a {kind}'s name. Choose another with --source.")
    file_id = file_versions.next_id(connection)
    connection.execute(
        raw_tables.files.insert().values(
            file_id=file_id,
            file_name=file.name,
            path=file.path,
            checksum=checksum,
            size_bytes=file.size,
            loaded_at=datetime.now(UTC).replace(tzinfo=None, microsecond=0),
            predates_checks=False,
            **asdict(provenance),
        )
    )
    return file_id


def _leave_memory_to_the_readers(connection: sa.Connection) -> None:
    """The next files are read while DuckDB stores one."""
    limit = duckdb_settings.memory_limit_in_bytes()
    share = max(limit // 2, min(limit, LEAST_DUCKDB_BYTES))
    connection.exec_driver_sql(f"set memory_limit = '{share}B'")


def _store(connection: sa.Connection, file_id: int, contents: Contents) -> None:
    # SQLAlchemy would insert row by row; DuckDB reads the Arrow table where it lies.
    duckdb_connection = working_database.native(connection)
    # The file's id in the upper half keeps ids unique without a counter.
    last_id = file_id << 32
    for name, parts in contents.tables.items():
        columns = duckdb_connection.table(f"raw.{name}").columns
        for rows in _in_batches(parts):
            assert {*rows.column_names} <= {*columns}
            given = {column: f'"{column}"' for column in rows.column_names}
            given["file_id"] = str(file_id)
            if name == raw_tables.schedules.name:
                given |= {"schedule_id": f"{last_id} + row_number() over ()", "is_current": "true"}
                last_id += len(rows)
            selected = ", ".join(given.get(column, "null") for column in columns)
            # A table that was registered under a name would stay in memory until the commit.
            duckdb_connection.from_arrow(rows).select(selected).insert_into(f"raw.{name}")


def _in_batches(parts: Iterable[pa.Table]) -> Iterator[pa.Table]:
    """Small parts are joined, since every insert takes a few milliseconds."""
    batch: list[pa.Table] = []
    for rows in filter(len, parts):
        if sum(each.nbytes for each in batch) > BATCH_BYTES:
            yield pa.concat_tables(batch, promote_options="permissive")
            batch = []
        batch.append(rows)
    if batch:
        yield pa.concat_tables(batch, promote_options="permissive")
