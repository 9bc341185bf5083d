"""Replacing the published file, so that a reader finds the old one or the new one, whole."""

import shutil

from yearsleft import atomic_files
from yearsleft.errors import StorageError
from yearsleft.home import Home
from yearsleft.storage.database_files import checkpoint, drop_log


def publish(home: Home) -> None:
    """Publish an exact copy of the working database. The caller holds the lock."""
    checkpoint(home.working)
    try:
        with atomic_files.replacing(home.published, scratch=home.build) as partial:
            shutil.copyfile(home.working, partial)
            drop_log(home.published)
    except OSError as error:
        raise StorageError(f"{home.published} could not be replaced: {error.strerror}.") from error
