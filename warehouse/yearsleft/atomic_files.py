"""Write, then rename: a reader finds the old file or the new one, whole, even after a power cut."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def replacing(target: Path, scratch: Path | None = None) -> Iterator[Path]:
    """Give a path to write to, which takes the target's place unless the block fails.

    It lies beside the target, or in `scratch`: a folder on the same file system. No other process
    may use that folder for this target at the same time.
    """
    partial = (scratch or target.parent) / f"{target.name}.partial"
    try:
        yield partial
        put_in_place(partial, target)
    finally:
        partial.unlink(missing_ok=True)


def put_in_place(complete: Path, target: Path) -> None:
    """Rename a file that is written and closed."""
    make_ready(complete, target)
    complete.replace(target)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def make_ready(complete: Path, target: Path) -> None:
    """Bring a file to the disk, with the permissions of the one that it is to replace."""
    with complete.open("r+b") as file:
        os.fsync(file.fileno())
    if target.exists():
        copy_access(target, complete)


def copy_access(old: Path, new: Path) -> None:
    """Whoever was allowed to read the old file or folder may read the new one."""
    # The group may be one that we are not in, or that the system cannot set.
    with suppress(OSError, LookupError, AttributeError):
        shutil.chown(new, group=old.stat().st_gid)
    shutil.copymode(old, new)
