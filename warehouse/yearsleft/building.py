"""The steps that change a home: load, unload, and build, which ends in publishing."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from yearsleft import dbt_process, loading, publishing, releases, schema, working
from yearsleft.errors import BuildError, YearsleftError
from yearsleft.home import Home, PathLike
from yearsleft.loading import LoadSummary
from yearsleft.progress import Progress
from yearsleft.readers.contract import Options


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
    **reading: Any,
) -> BuildSummary:
    """Load files, folders and zips, derive everything from all that is loaded, and publish it.

    ``source`` files the data under another name. ``location`` and ``sex`` stand in where a file
    states none. On a YearsleftError, what is loaded and what is published are as they were.
    """
    given = loading.as_list(paths)
    options = Options(source, location, sex, **reading)
    folder, progress = Home.at(home), Progress(quiet)
    if not given:
        _require_warehouse(folder)
    with working.locked(folder, progress, wait):
        files = loading.load(folder, given, options, progress) if given else LoadSummary()
        _require_data(folder)
        try:
            tests_passed = dbt_process.build(folder, progress)
        except BuildError as error:
            raise type(error)(f"{error}\n{_undo(folder, files)}") from None
        with progress.bar("Publishing"):
            publishing.publish(folder)
    return BuildSummary(folder.published, files, tests_passed, progress.notes)


def load(home: Home, paths: Sequence[PathLike], options: Options) -> LoadSummary:
    """Load without deriving or publishing."""
    progress = Progress()
    with working.locked(home, progress):
        return loading.load(home, paths, options, progress)


def unload(home: Home, names: Sequence[str]) -> list[str]:
    """Take out sources and files, without publishing. Returns the files' paths."""
    _require_warehouse(home)
    with working.locked(home, Progress()), working.transaction(home.working) as connection:
        files = releases.find_loaded(connection, names)
        releases.remove(connection, files)
    return list(files.values())


def _require_warehouse(home: Home) -> None:
    if not home.working.exists() and not home.published.exists():
        raise _nothing_loaded(home)


def _require_data(home: Home) -> None:
    """An empty warehouse is published only in place of one whose files were all unloaded."""
    with working.transaction(home.working) as connection:
        files = connection.scalar(sa.select(sa.func.count()).select_from(schema.files))
    if not files and not home.published.exists():
        raise _nothing_loaded(home)


def _nothing_loaded(home: Home) -> YearsleftError:
    return YearsleftError(
        f"Nothing is loaded in {home.root}. Run `yearsleft build PATH ...` or `yearsleft demo`."
    )


def _undo(home: Home, files: LoadSummary) -> str:
    """Take this build's files out again, or they would fail every later build too."""
    if not files.loaded:
        return "Nothing was published. `yearsleft unload FILE` takes out a file that is at fault."
    with working.transaction(home.working) as connection:
        releases.remove(connection, files.loaded)
    return "Nothing was loaded or published."
