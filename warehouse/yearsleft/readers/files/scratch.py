"""Room for the rows of a file that is being read: in memory while they are few, then on disk."""

import pickle
import tempfile
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, TypeVar

from numpy.typing import NDArray

from yearsleft import duckdb_settings
from yearsleft.errors import StorageError

Stored = TypeVar("Stored")

# A file fills a few spools at a time, and up to four files are under way.
SHARE_OF_MEMORY_LIMIT = 1 / 50


class Spool:
    """On disk it has no name, so it is gone with its last use, even if the process is killed."""

    def __init__(self, folder: Path | None) -> None:
        """Without a folder, the system's temporary one is used."""
        in_memory = int(duckdb_settings.memory_limit_in_bytes() * SHARE_OF_MEMORY_LIMIT)
        self._folder, self._size = folder, 0
        self.stream: IO[bytes] = tempfile.SpooledTemporaryFile(  # noqa: SIM115
            max(in_memory, 1), prefix="rows.partial", dir=str(folder) if folder else None
        )
        weakref.finalize(self, _close, self.stream)

    def put(self, value: Stored) -> Callable[[], Stored]:
        """Returns what fetches a copy of it."""
        with self._appending() as position:
            pickle.dump(value, self.stream, protocol=5)
        return partial(self._fetch, position)

    def write(self, content: bytes | memoryview) -> int:
        """Returns the position of its first byte."""
        with self._appending() as position:
            self.stream.write(content)
        return position

    def read_into(self, array: NDArray[Any], position: int) -> None:
        self.stream.seek(position)
        if self.stream.readinto(array.data) != array.nbytes:  # type: ignore[attr-defined]
            raise StorageError(f"A temporary file in {self._where} has been cut short.")

    def _fetch(self, position: int) -> Any:
        self.stream.seek(position)
        return pickle.load(self.stream)

    @property
    def _where(self) -> str:
        return str(self._folder or tempfile.gettempdir())

    @contextmanager
    def _appending(self) -> Iterator[int]:
        try:
            yield self.stream.seek(self._size)
            self.stream.flush()
        except OSError as error:
            other = "" if self._folder else " TMPDIR can name another folder."
            raise StorageError(
                f"{self._where} cannot be written: {error.strerror}. The rows of long files are "
                "sorted there. Check the disk and its free space, and run the command again."
                + other
            ) from error
        self._size = self.stream.tell()


def _close(stream: IO[bytes]) -> None:
    # On a full disk, closing tries once more to write what nobody needs now.
    with suppress(OSError):
        stream.close()
