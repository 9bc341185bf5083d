"""The steps that change a home: load, unload, and build, which ends in publishing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import sqlalchemy as sa

from yearsleft.errors import BuildError, OutOfMemoryError, YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.pipeline import dbt_process, derived_tables, files_at_fault, loading, publishing
from yearsleft.pipeline.loading import LoadSummary
from yearsleft.progress import Progress
from yearsleft.query import data_issues
from yearsleft.readers.contract import Options
from yearsleft.storage import derived_sources, file_versions, raw_tables, undo, working_database

Result = TypeVar("Result")


@dataclass(frozen=True)
class BuildSummary:
    published: Path
    files: LoadSummary
    tests_passed: int
    notes: Sequence[str] = ()  # about the home; those about the files are in `files`


def build(
    paths: loading.Input | Iterable[loading.Input] = (),
    home: PathLike | None = None,
    *,
    source: str | None = None,
    location: str | None = None,
    sex: str | None = None,
    quiet: bool = False,
    wait: float | None = None,
    full_refresh: bool = False,
    warn: bool = True,
    **reading: Any,
) -> BuildSummary:
    """Load files, folders and zips, derive everything from all that is loaded, and publish it.

    - `paths` is one path or several. A pandas DataFrame can take the place of a file. Without any,
      what is loaded already is published.
    - `source` is the name of the source that the data will belong to.
    - `location` and `sex` apply to tables that do not state their own.
    - `quiet` turns off all messages. `warn=False` turns off only the new warnings about the data,
      which otherwise go to standard error.
    - `wait` is the most seconds to wait for another build.
    - `full_refresh` derives everything again, even what has not changed.
    - `reading` takes the other options of `yearsleft load`: `year`, `measure`, `decimal`, `per`,
      `unit`, `reference_date`, `sheet`, the list `ignore`, and the dictionaries `columns`,
      `labels` and `only`, as in `columns={"age": "Alder"}`.

    The result has the path `published`, the number `tests_passed`, some `notes`, and in `files`
    what was loaded. If a `YearsleftError` is raised, the published file is as it was, and the new
    files stay loaded only if they passed the tests.
    """
    given = loading.as_list(paths)
    options = Options(source, location, sex, **reading)
    folder, progress = Home.at(home), Progress(quiet, warn)
    if not given:
        working_database.require(folder)

    def load_given() -> LoadSummary:
        return loading.load(folder, given, options, progress) if given else LoadSummary()

    files, tests_passed = change_and_publish(folder, load_given, progress, wait, full_refresh)
    return BuildSummary(folder.published, files, tests_passed, progress.notes)


def change_and_publish(
    home: Home,
    change: Callable[[], Result],
    progress: Progress,
    wait: float | None = None,
    full_refresh: bool = False,
    may_be_empty: bool = False,
) -> tuple[Result, int]:
    """Under the lock, and as one recorded run: change the raw tables, derive, test and publish.

    Returns what `change` does, and how many tests passed. Unless they pass, the change is taken
    back, or it would fail every later build too. `change` runs again after a recovery. With
    `may_be_empty`, a change to a home that has no data is kept, and nothing is derived.
    """

    def attempt() -> tuple[Result, int]:
        with _undone_on_failure(home):
            changed = change()
            if _is_empty(home):
                if may_be_empty:
                    return changed, 0
                raise working_database.nothing_loaded(home)
            tests_passed = derived_tables.derive(home, progress, full_refresh)
        if full_refresh or not derived_tables.is_published(home):
            added = data_issues.added_warnings(home.working, home.published)
            with progress.bar("Publishing"):
                publishing.publish(home)
            if added:
                progress.warn(data_issues.announced(added))
        return changed, tests_passed

    with dbt_process.starting_early(home), working_database.locked(home, progress, wait):
        return working_database.surviving_damage(home, progress, attempt)


def load(home: Home, paths: Sequence[PathLike], options: Options) -> LoadSummary:
    """Load without deriving or publishing."""
    progress = Progress()
    with working_database.locked(home, progress):
        return working_database.surviving_damage(
            home, progress, lambda: loading.load(home, paths, options, progress)
        )


def unload(home: Home, names: Sequence[str]) -> list[str]:
    """Take out sources and files, without publishing. Returns the files' paths."""

    def remove() -> list[str]:
        with working_database.transaction(home.working) as connection:
            _refuse_derived_sources(connection, names)
            files = file_versions.find_loaded(connection, names)
            file_versions.remove(connection, files)
        return list(files.values())

    working_database.require(home)
    progress = Progress()
    with working_database.locked(home, progress):
        return working_database.surviving_damage(home, progress, remove)


@contextmanager
def _undone_on_failure(home: Home) -> Iterator[None]:
    with working_database.transaction(home.working) as connection:
        undo.remember(connection)
    try:
        yield
    except BaseException as error:
        said = "Nothing was loaded or published."
        # If this fails too, as on a full disk, the next command does it.
        with suppress(YearsleftError), working_database.transaction(home.working) as connection:
            is_undone = undo.restore(connection)
            if isinstance(error, BuildError):
                cure = files_at_fault.advice(home, connection, error.refused_files)
                if not is_undone:
                    said = "Nothing was published."
                    cure = cure or ["`yearsleft unload FILE` takes out a file at fault."]
                said = said if isinstance(error, OutOfMemoryError) else "\n".join([said, *cure])
        if isinstance(error, BuildError):
            raise type(error)(f"{error}\n{said}") from None
        raise
    with working_database.transaction(home.working) as connection:
        undo.forget(connection)


def _refuse_derived_sources(connection: sa.Connection, names: Sequence[str]) -> None:
    for name, kind in derived_sources.kinds(connection).items():
        if name in names:
            raise YearsleftError(f"{name} is a {kind}. Run `yearsleft {kind} {name} --remove`.")


def _is_empty(home: Home) -> bool:
    """An empty warehouse is published only in place of one whose files were all unloaded."""
    with working_database.transaction(home.working) as connection:
        files = connection.scalar(sa.select(sa.func.count()).select_from(raw_tables.files))
    return not files and not home.published.exists()
