"""Loading files into the raw tables: all of them, in one transaction, or none."""

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from typing import TypeAlias, cast

import sqlalchemy as sa

from yearsleft import readers, releases, schema, working
from yearsleft.errors import YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.progress import Progress
from yearsleft.readers import frames
from yearsleft.readers.contract import Contents, Options, Provenance, UnusedFileError
from yearsleft.readers.inputs import InputFile, find_files

Input: TypeAlias = PathLike | frames.Frame


@dataclass
class LoadSummary:
    loaded: dict[int, str] = field(default_factory=dict)  # paths by file id
    already_loaded: list[str] = field(default_factory=list)
    passed_over: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))  # by kind
    notes: list[str] = field(default_factory=list)


def as_list(inputs: Input | Iterable[Input]) -> list[Input]:
    if isinstance(inputs, str | os.PathLike) or frames.is_frame(inputs):
        return [inputs]
    return list(cast(Iterable[Input], inputs))


def load(home: Home, paths: Sequence[Input], options: Options, progress: Progress) -> LoadSummary:
    """Load files, folders, zips and DataFrames. The caller holds the lock."""
    summary = LoadSummary()
    with (
        ExitStack() as archives,
        progress.bar("Loading") as update,
        working.transaction(home.working) as connection,
    ):
        files = [file for given in paths for file in _files_of(given, archives)]
        done, total = 0, sum(file.size for file in files)
        for file in files:
            update(done, total, file.name)
            try:
                _load_file(connection, file, options, summary)
            except UnusedFileError as kind:
                summary.passed_over[str(kind)].append(file.path)
            done += file.size

        if not summary.loaded and not summary.already_loaded:
            found = ", ".join(summary.passed_over) or "no files"
            names = ", ".join("a DataFrame" if frames.is_frame(p) else str(p) for p in paths)
            raise YearsleftError(
                f"Nothing to load in {names}: found {found}. yearsleft reads life tables, rates, "
                "deaths, exposures and population by age, and model life tables."
            )
        if summary.loaded:
            summary.notes += releases.prefer_newest(connection, summary.loaded)
    return summary


def _files_of(given: Input, archives: ExitStack) -> Iterable[InputFile]:
    if isinstance(given, str | os.PathLike):
        return find_files([given], archives)
    if frames.is_frame(given):
        return [frames.as_file(given)]
    raise YearsleftError(f"Expected a path or a pandas DataFrame, not {type(given).__name__}.")


def _load_file(
    connection: sa.Connection, file: InputFile, options: Options, summary: LoadSummary
) -> None:
    recognised = readers.recognise(file, options)
    checksum = file.checksum()
    is_known = _is_loaded(connection, checksum, recognised.provenance)
    parts = [] if is_known else _by_source(recognised.provenance, recognised.read())
    parts = [part for part in parts if not _is_loaded(connection, checksum, part[0])]
    if not parts:
        summary.already_loaded.append(file.path)
    for provenance, contents in parts:
        file_id = _record(connection, file, checksum, provenance)
        _store(connection, file_id, contents)
        summary.loaded[file_id] = file.path
        summary.notes += [f"{file.path}: {note}" for note in contents.notes]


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
    file_id: int = (connection.scalar(sa.func.max(schema.files.c.file_id)) or 0) + 1
    connection.execute(
        schema.files.insert().values(
            file_id=file_id,
            file_name=file.name,
            path=file.path,
            checksum=checksum,
            size_bytes=file.size,
            loaded_at=datetime.now(UTC).replace(tzinfo=None, microsecond=0),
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
