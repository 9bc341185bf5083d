"""A file on a site, read by ranges, so that zipfile can seek in it."""

import errno
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from pathlib import Path

import requests

from yearsleft.downloads import transfer
from yearsleft.downloads.cache import Entry
from yearsleft.downloads.site import PassingError, Site

# The UN's site ignores a range that counts from the end, so the size has to be asked for first.
FIRST_BYTE = {"Range": "bytes=0-0"}


class WholeNeededError(Exception):
    """Parts of the file cannot be had, or will not do."""


class ChangedError(Exception):
    """The site has another file than the one whose parts were being read."""


class RemoteFile(io.RawIOBase):
    """Each read is a request, except in the one part that was last brought to disk."""

    def __init__(self, site: Site, path: str, first_byte: requests.Response) -> None:
        self._site, self._path, self._position = site, path, 0
        self._on_disk: tuple[range, Path] | None = None
        self.version = transfer.version_of(first_byte)
        if not (size := _whole_size(first_byte)):
            raise WholeNeededError
        self.size = size

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        origin = {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self.size}[whence]
        if origin + offset < 0:
            raise OSError(errno.EINVAL, "a position before the start")
        self._position = origin + offset
        return self._position

    def read(self, size: int = -1) -> bytes:
        wanted = range(self.size)[self._position :][: size if size >= 0 else None]
        if not wanted:
            return b""
        if self._on_disk and wanted.start in self._on_disk[0]:
            with self._on_disk[1].open("rb") as file:
                file.seek(wanted.start - self._on_disk[0].start)
                content = file.read(len(wanted))
        else:
            content = self._site.persist(Path(self._path).name, lambda: self._content(wanted))
        self._position += len(content)
        return content

    def bring_to_disk(self, part: range, entry: Entry, name: str) -> None:
        """Complete the entry's partial file with this part, from wherever it stops."""

        def attempt() -> None:
            if rest := part[entry.resumable_bytes :]:
                with self._request(rest) as response:
                    transfer.receive(self._site, response, entry.partial, name)
            if entry.resumable_bytes < len(part):
                raise PassingError("the transfer broke off")

        self._site.persist(name, attempt)
        self._on_disk = part, entry.partial

    def _content(self, part: range) -> bytes:
        with self._request(part) as response:
            if len(response.content) != len(part):
                raise PassingError("the transfer broke off")
            return response.content

    @contextmanager
    def _request(self, part: range) -> Iterator[requests.Response]:
        span = f"{part.start}-{part.stop - 1}"
        headers = {"Range": f"bytes={span}", "If-Range": self.version}
        with self._site.request("GET", self._path, headers=headers, stream=True) as response:
            transfer.require_offered(self._site, self._path, response)
            version, size = transfer.version_of(response), _whole_size(response)
            if version not in (None, self.version) or size not in (None, self.size):
                raise ChangedError
            if (
                response.status_code != HTTPStatus.PARTIAL_CONTENT
                or response.headers.get("Content-Range") != f"bytes {span}/{self.size}"
                or transfer.is_encoded(response, self._path)
            ):
                raise WholeNeededError
            yield response


def _whole_size(response: requests.Response) -> int | None:
    stated = re.search(r"/(\d+)$", response.headers.get("Content-Range", ""))
    return int(stated[1]) if stated else None
