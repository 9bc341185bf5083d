"""Loading files into the raw tables: all of them, in one transaction, or none."""

import os
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from functools import partial
from typing import cast

import sqlalchemy as sa

from yearsleft import duckdb_settings
from yearsleft.home import Home
from yearsleft.pipeline.inserting import Inserter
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
        log = LoadLog(connection, summary)
        new = _new_files(log, found.known, pool, checksums)
        done, total = 0, sum(known.file.size for known, _ in new)
        update(done, total, "")
        read = file_sets.in_turn(pool, [known.read for known, _ in new])
        for (known, checksum), (provenance, contents) in zip(new, read, strict=True):
            load_file(log, known.file, checksum, provenance, contents)
            done += known.file.size
            update(done, total, known.file.name)
        log.inserter.flush()

        dated = file_versions.date_updates(connection)
        if summary.loaded or dated:
            summary.notes += dated + file_versions.prefer_newest(connection, summary.loaded)
        checksums.save(connection.scalars(sa.select(raw_tables.files.c.checksum)))
    return summary


class LoadLog:
    """What is loaded in the home, kept up to date while this load adds to it."""

    def __init__(self, connection: sa.Connection, summary: LoadSummary) -> None:
        self.connection, self.summary, self.inserter = connection, summary, Inserter(connection)
        columns = raw_tables.files.c
        logged = sa.select(columns.checksum, columns.source, columns.contents)
        self._loads = set(map(tuple, connection.execute(logged)))
        self._derived_kinds = derived_sources.kinds(connection)

    def has(self, checksum: str | None, provenance: Provenance) -> bool:
        return (checksum, provenance.source, provenance.contents) in self._loads

    def put_back(self, file: InputFile, checksum: str, provenance: Provenance) -> bool:
        self.inserter.flush()
        if file_id := file_versions.put_back(self.connection, file, checksum, provenance):
            self.summary.loaded[file_id] = file.path
            self.summary.notes.append(
                f"{file.path}: this version was loaded before, and is put back."
            )
        return file_id is not None

    def add(
        self, file: InputFile, checksum: str, provenance: Provenance, contents: Contents
    ) -> None:
        if kind := self._derived_kinds.get(provenance.source):
            raise file.error(
                f"{provenance.source} is a {kind}'s name. Choose another with --source."
            )
        file_id = file_versions.next_id(self.connection)
        self.connection.execute(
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
        self._loads.add((checksum, provenance.source, provenance.contents))
        self.inserter.add(file_id, contents)
        self.summary.loaded[file_id] = file.path


def _new_files(
    log: LoadLog, files: list[Known], pool: ThreadPoolExecutor, checksums: Checksums
) -> list[tuple[Known, str]]:
    """Those that must be read, each with its checksum."""

    def checksum_of(known: Known) -> str:
        recalled = checksums.recall(known.file)
        is_logged = log.has(recalled, known.recognised.provenance)
        return str(recalled) if is_logged else checksums.compute(known.file)

    new = []
    computed = file_sets.in_turn(pool, [partial(checksum_of, known) for known in files])
    for known, checksum in zip(files, computed, strict=True):
        provenance = known.recognised.provenance
        # What a binding option makes of a file shows only when it is read.
        if known.binding or not log.has(checksum, provenance):
            new.append((known, checksum))
        elif not log.put_back(known.file, checksum, provenance):
            log.summary.already_loaded.append(known.file.path)
    return new


def load_file(
    log: LoadLog, file: InputFile, checksum: str, whole: Provenance, read: Contents
) -> None:
    summary = log.summary
    before, notes = len(summary.loaded), []
    for provenance, contents in _by_source(whole, read):
        if log.has(checksum, provenance):
            log.put_back(file, checksum, provenance)
            continue
        log.add(file, checksum, provenance, contents)
        notes += [*read.notes, *contents.notes]
        notes += [f"not used: {'; '.join(read.unused)}."] * bool(read.unused)
    summary.notes += [f"{file.path}: {note}" for note in dict.fromkeys(notes)]
    if len(summary.loaded) == before:
        summary.already_loaded.append(file.path)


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


def _leave_memory_to_the_readers(connection: sa.Connection) -> None:
    """The next files are read while DuckDB stores one."""
    limit = duckdb_settings.memory_limit_in_bytes()
    share = max(limit // 2, min(limit, LEAST_DUCKDB_BYTES))
    connection.exec_driver_sql(f"set memory_limit = '{share}B'")
