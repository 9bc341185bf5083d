"""Replacing the published file, so that a reader finds the old one or the new one, whole."""

import shutil

from yearsleft import atomic_files
from yearsleft.errors import BusyError, StorageError
from yearsleft.home import Home
from yearsleft.storage.database_files import checkpoint, drop_log, pack

# Windows' codes for a rename onto an open file: access denied, sharing and lock violation.
OPEN_ON_WINDOWS = (5, 32, 33)


def publish(home: Home) -> None:
    """Publish an exact copy of the working database. The caller holds the lock."""
    checkpoint(home.working)
    pack(home.working)
    try:
        with atomic_files.replacing(home.published, scratch=home.build) as partial:
            shutil.copyfile(home.working, partial)
            drop_log(home.published)
    except OSError as error:
        if error.filename2 and getattr(error, "winerror", None) in OPEN_ON_WINDOWS:
            raise BusyError(
                f"{home.published} could not be replaced: {error.strerror}. Windows does not "
                "replace a file that is open. Close it in every other program, and run "
                "`yearsleft publish`. The new build is kept, so that only has to copy it."
            ) from error
        raise StorageError(f"{home.published} could not be replaced: {error.strerror}.") from error
