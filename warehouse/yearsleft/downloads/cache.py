"""The folder of downloads: whole files in plain sight, and all else where `build` does not look."""

import hashlib
import json
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from yearsleft import atomic_files
from yearsleft.errors import BusyError

HIDDEN = ".yearsleft"
# Long enough to finish an interrupted download, and short enough for a daily job to ask each time.
FRESH_SECONDS = 12 * 3600


@dataclass
class Record:
    """What is known of one file. A version is an ETag, a Last-Modified date or a member's CRC."""

    url: str
    checked_at: float = 0
    is_offered: bool = True
    checksum: str | None = None
    version: str | None = None
    partial_version: str | None = None
    members: dict[str, str] = field(default_factory=dict)  # of an archive: each one's version


class Entry:
    """One file, the part of its next version that has arrived, and its record."""

    def __init__(self, folder: Path, name: str, url: str) -> None:
        self.name, self.file = name, folder / name
        stem = folder / HIDDEN / name.replace("/", ".")
        self.partial, self._record_file = Path(f"{stem}.partial"), Path(f"{stem}.json")
        self.record = self._read_record(url)
        self._found = checksum(self.file) if self.file.exists() else None

    @property
    def is_intact(self) -> bool:
        return self._found is not None and self._found == self.record.checksum

    @property
    def is_recent(self) -> bool:
        return 0 <= time.time() - self.record.checked_at < FRESH_SECONDS

    @property
    def resumable_bytes(self) -> int:
        """Without a version, nothing would show that the rest belongs to the same file."""
        can_resume = self.record.partial_version and self.partial.exists()
        return self.partial.stat().st_size if can_resume else 0

    def start(self, version: str | None) -> None:
        self.discard_partial()
        self.record.partial_version = version
        self._save()

    def discard_partial(self) -> None:
        self.partial.unlink(missing_ok=True)

    def finish(self) -> bool:
        """Give the complete download its name. False if that file was there already."""
        arrived = checksum(self.partial)
        if is_new := arrived != self._found:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            atomic_files.put_in_place(self.partial, self.file)
        self._found = arrived
        self.record = Record(self.record.url, checksum=arrived, version=self.record.partial_version)
        self.confirm()
        return is_new

    def confirm(self, is_offered: bool = True) -> None:
        self.discard_partial()
        self.record.checked_at, self.record.is_offered = time.time(), is_offered
        self._save()

    def _read_record(self, url: str) -> Record:
        try:
            record = Record(**json.loads(self._record_file.read_bytes()))
        except (FileNotFoundError, ValueError, TypeError):
            return Record(url)  # a lost or half-written record costs one download
        return record if record.url == url else Record(url)

    def _save(self) -> None:
        self._record_file.write_text(json.dumps(asdict(self.record)))


def checksum(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@contextmanager
def held(folder: Path) -> Iterator[None]:
    (folder / HIDDEN).mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / HIDDEN / "lock").acquire(timeout=0)
    except Timeout:
        raise BusyError(
            f"Another download is at work in {folder}. Try again when it has finished."
        ) from None
    with lock:
        yield
