"""Loading files into the raw tables: all of them, in one transaction, or none."""

import os
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from functools import partial
from typing import TypeAlias, TypeVar, cast

import sqlalchemy as sa

from yearsleft import readers, releases, schema, working
from yearsleft.checksums import Checksums
from yearsleft.errors import YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.progress import Progress
from yearsleft.readers import frames
from yearsleft.readers.contract import Contents, Options, Provenance, Recognised, UnusedFileError
from yearsleft.readers.inputs import InputFile, find_files

Input: TypeAlias = PathLike | frames.Frame
Result = TypeVar("Result")

# Each holds a whole file's numbers in memory.
FILES_READ_AT_ONCE = 2


@dataclass
class LoadSummary:
    loaded: dict[int, str] = field(default_factory=dict)  # paths by file id
    already_loaded: list[str] = field(default_factory=list)
    passed_over: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))  # by kind
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Known:
    file: InputFile
    recognised: Recognised
    checksum: str


def as_list(inputs: Input | Iterable[Input]) -> list[Input]:
    if isinstance(inputs, str | os.PathLike) or frames.is_frame(inputs):
        return [inputs]
    return list(cast(Iterable[Input], inputs))


def load(home: Home, paths: Sequence[Input], options: Options, progress: Progress) -> LoadSummary:
    """Load files, folders, zips and DataFrames. The caller holds the lock."""
    summary, checksums = LoadSummary(), Checksums(home)
    with (
        ExitStack() as archives,
        progress.bar("Loading") as update,
        working.transaction(home.working) as connection,
    ):
        files = [file for given in paths for file in _files_of(given, archives)]
        pool = archives.enter_context(ThreadPoolExecutor(FILES_READ_AT_ONCE))
        new = _new_files(connection, files, options, summary, pool, checksums)
        done, total = 0, sum(each.file.size for each in new)
        update(done, total, "")
        for each, contents in zip(
            new, _in_turn(pool, [e.recognised.read for e in new]), strict=True
        ):
            _load_file(connection, each, contents, summary)
            done += each.file.size
            update(done, total, each.file.name)

        if not summary.loaded and not summary.already_loaded:
            found = ", ".join(summary.passed_over) or "no files"
            names = ", ".join("a DataFrame" if frames.is_frame(p) else str(p) for p in paths)
            raise YearsleftError(
                f"Nothing to load in {names}: found {found}. yearsleft reads life tables, rates, "
                "deaths, exposures and population by age, and model life tables."
            )
        if summary.loaded:
            summary.notes += releases.prefer_newest(connection, summary.loaded)
        checksums.save(connection.scalars(sa.select(schema.files.c.checksum)))
    return summary


def _files_of(given: Input, archives: ExitStack) -> Iterable[InputFile]:
    if isinstance(given, str | os.PathLike):
        return find_files([given], archives)
    if frames.is_frame(given):
        return [frames.as_file(given)]
    raise YearsleftError(f"Expected a path or a pandas DataFrame, not {type(given).__name__}.")


def _in_turn(pool: ThreadPoolExecutor, tasks: Iterable[Callable[[], Result]]) -> Iterator[Result]:
    """The results in order. Unlike the pool's own map, this works only a little ahead."""
    started: deque[Future[Result]] = deque()
    for task in tasks:
        started.append(pool.submit(task))
        if len(started) > FILES_READ_AT_ONCE:
            yield started.popleft().result()
    while started:
        yield started.popleft().result()


def _new_files(
    connection: sa.Connection,
    files: list[InputFile],
    options: Options,
    summary: LoadSummary,
    pool: ThreadPoolExecutor,
    checksums: Checksums,
) -> list[_Known]:
    new, columns = [], schema.files.c
    logged = sa.select(columns.checksum, columns.source, columns.contents)
    loads = set(map(tuple, connection.execute(logged)))

    def identify(file: InputFile) -> _Known | str:
        """The file, or the kind of an unused one."""
        try:
            recognised = readers.recognise(file, options)
        except UnusedFileError as kind:
            return str(kind)
        filed_as = (recognised.provenance.source, recognised.provenance.contents)
        recalled = checksums.recall(file)
        is_loaded = recalled and (recalled, *filed_as) in loads
        return _Known(file, recognised, str(recalled) if is_loaded else checksums.compute(file))

    identified = _in_turn(pool, [partial(identify, file) for file in files])
    for file, known in zip(files, identified, strict=True):
        if isinstance(known, str):
            summary.passed_over[known].append(file.path)
            continue
        provenance = known.recognised.provenance
        if (known.checksum, provenance.source, provenance.contents) not in loads:
            new.append(known)
        elif not _is_put_back(connection, known, provenance, summary):
            summary.already_loaded.append(file.path)
    return new


def _is_put_back(
    connection: sa.Connection, known: _Known, provenance: Provenance, summary: LoadSummary
) -> bool:
    if file_id := releases.put_back(connection, known.file, known.checksum, provenance):
        summary.loaded[file_id] = known.file.path
        summary.notes.append(f"{known.file.path}: this version was loaded before, and is put back.")
    return file_id is not None


def _load_file(
    connection: sa.Connection, known: _Known, read: Contents, summary: LoadSummary
) -> None:
    file, checksum, before = known.file, known.checksum, len(summary.loaded)
    for provenance, contents in _by_source(known.recognised.provenance, read):
        if _is_loaded(connection, checksum, provenance):
            _is_put_back(connection, known, provenance, summary)
            continue
        file_id = _record(connection, file, checksum, provenance)
        _store(connection, file_id, contents)
        summary.loaded[file_id] = file.path
        summary.notes += [f"{file.path}: {note}" for note in contents.notes]
    if len(summary.loaded) == before:
        summary.already_loaded.append(file.path)


def _is_loaded(connection: sa.Connection, checksum: str, provenance: Provenance) -> bool:
    same_load = sa.select(schema.files.c.file_id).filter_by(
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
    if connection.scalar(sa.select(schema.scenarios.c.name).filter_by(name=provenance.source)):
        raise file.error(f"{provenance.source} is a scenario's name. Choose another with --source.")
    file_id = releases.next_id(connection)
    connection.execute(
        schema.files.insert().values(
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


def _store(connection: sa.Connection, file_id: int, contents: Contents) -> None:
    # SQLAlchemy would insert row by row; DuckDB reads the Arrow table where it lies.
    duckdb_connection = connection.connection.driver_connection
    assert duckdb_connection is not None
    for name, rows in contents.tables.items():
        added = f"{file_id} as file_id"
        if name == schema.schedules.name:
            # The file's id in the upper half keeps ids unique without a counter.
            added += f", {file_id << 32} + row_number() over () as schedule_id, true as is_current"
        duckdb_connection.register("incoming", rows)
        connection.exec_driver_sql(
            f"insert into raw.{name} by name select *, {added} from incoming"
        )
        duckdb_connection.unregister("incoming")
