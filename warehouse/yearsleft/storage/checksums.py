"""The checksums of files seen before, so that an untouched file need not be read to be known."""

import json
from collections.abc import Iterable
from contextlib import suppress

from yearsleft import atomic_files
from yearsleft.home import Home
from yearsleft.readers.files.inputs import InputFile


class Checksums:
    """Only a shortcut: if its file is missing, damaged or cannot be written, files are hashed."""

    def __init__(self, home: Home) -> None:
        self._file = home.checksums
        self._by_path: dict[str, tuple[str, str]] = {}
        with suppress(OSError, ValueError, TypeError):
            self._by_path = {
                str(path): (str(stamp), str(checksum))
                for path, stamp, checksum in json.loads(self._file.read_bytes())
            }

    def recall(self, file: InputFile) -> str | None:
        stamp, checksum = self._by_path.get(file.path, (None, None))
        return checksum if stamp == file.stamp else None

    def compute(self, file: InputFile) -> str:
        checksum = file.checksum()
        if file.stamp:
            self._by_path[file.path] = (file.stamp, checksum)
        return checksum

    def save(self, loaded: Iterable[str]) -> None:
        """Keep those that are among the checksums of the loaded files."""
        wanted = set(loaded)
        kept = [(path, *seen) for path, seen in self._by_path.items() if seen[1] in wanted]
        with suppress(OSError), atomic_files.replacing(self._file) as partial:
            partial.write_text(json.dumps(kept))
