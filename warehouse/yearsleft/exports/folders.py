"""Replacing a folder, so that a reader finds all of the old files or all of the new."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from yearsleft import atomic_files
from yearsleft.errors import YearsleftError

# From Linux's headers.
AT_FDCWD = -100
RENAME_EXCHANGE = 2


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Give an empty folder to fill, which then takes this one's place and keeps its other files."""
    with swapping(folder) as new:
        files_in(folder)
        yield new
        _complete(new, folder)


@contextmanager
def swapping(folder: Path) -> Iterator[Path]:
    """Give an empty folder to fill, which then replaces this one and all that is in it."""
    if folder == Path.cwd() or os.path.ismount(folder):
        raise YearsleftError(
            f"An export replaces its folder, and {folder} is the current one or a mount point. "
            "Name a folder inside it."
        )
    folder.parent.mkdir(parents=True, exist_ok=True)
    new, old, lock = (folder.with_name(f".{folder.name}.{end}") for end in ("new", "old", "lock"))
    with FileLock(lock):
        _clear_up(folder, new, old)
        try:
            new.mkdir()
            if folder.exists():
                atomic_files.copy_access(folder, new)
            yield new
            if not folder.exists():
                new.rename(folder)
            elif not _exchange(new, folder):
                folder.rename(old)
                new.rename(folder)
        finally:
            _clear_up(folder, new, old)


def files_in(folder: Path) -> list[Path]:
    files = sorted(folder.iterdir()) if folder.exists() else []
    for file in files:
        if not (file.is_file() or file.is_symlink()):
            raise YearsleftError(
                f"{folder} holds {file.name}, which is not a file. "
                "Give the export a folder of its own."
            )
    return files


def _complete(new: Path, folder: Path) -> None:
    for file in new.iterdir():
        atomic_files.make_ready(file, folder / file.name)
    for file in files_in(folder):
        successor = new / file.name
        if successor.exists():
            continue
        try:
            os.link(file, successor, follow_symlinks=False)
        except (OSError, NotImplementedError):
            shutil.copy2(file, successor, follow_symlinks=False)


def _exchange(one: Path, other: Path) -> bool:
    """Swap two names in one step, where the system and its file system can."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    return bool(
        rename and rename(AT_FDCWD, bytes(one), AT_FDCWD, bytes(other), RENAME_EXCHANGE) == 0
    )


def _clear_up(folder: Path, new: Path, old: Path) -> None:
    """After this export, or after one that was killed."""
    if old.exists() and not folder.exists():
        old.rename(folder)
    for leftover in (new, old):
        if leftover.exists():
            shutil.rmtree(leftover)
