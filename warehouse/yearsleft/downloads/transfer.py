"""One attempt to bring a file up to date, from wherever the last one stopped."""

import re
from http import HTTPStatus
from pathlib import Path

import requests

from yearsleft.downloads import contents
from yearsleft.downloads.cache import Entry
from yearsleft.downloads.site import NotOfferedError, PassingError, Site, answer_of
from yearsleft.errors import YearsleftError

CHUNK_BYTES = 1 << 16
LARGE_BYTES = 5_000_000  # HMD's hundreds of files are smaller
RANGE_STATUSES = (HTTPStatus.PARTIAL_CONTENT, HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE)


class RefusedError(YearsleftError):
    """The site does not let us have the file."""


def transfer(site: Site, path: str, entry: Entry) -> bool:
    """True if the file is new or has changed."""
    with site.request("GET", path, headers=conditions(entry), stream=True) as response:
        if response.status_code == HTTPStatus.NOT_MODIFIED and entry.is_intact:
            entry.confirm()
            return False
        receive_whole(site, path, response, entry)
    return entry.finish()


def receive_whole(site: Site, path: str, response: requests.Response, entry: Entry) -> None:
    """Complete the entry's partial file with this answer, and check it."""
    require_offered(site, path, response)
    if response.status_code == HTTPStatus.OK:
        entry.start(None if is_encoded(response, entry.name) else version_of(response))
    elif not _continues(response, entry):
        entry.discard_partial()
        raise PassingError("the site did not go on where the last transfer stopped")
    _announce(site, response, entry)
    receive(site, response, entry.partial, entry.name)

    if page := contents.page_in(entry.partial):
        entry.discard_partial()
        raise NotOfferedError("the site sent a web page instead", page)
    if not contents.is_whole(entry.partial, entry.name):
        entry.discard_partial()
        raise PassingError("what came is cut short, damaged or not this kind of file")


def require_offered(site: Site, path: str, response: requests.Response) -> None:
    status = response.status_code
    if status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
        raise NotOfferedError(answer_of(response))
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        raise RefusedError(f"{site.url(path)}: {answer_of(response)}.")
    if status not in (HTTPStatus.OK, *RANGE_STATUSES):
        raise YearsleftError(f"{site.url(path)}: {answer_of(response)}.")


def conditions(entry: Entry) -> dict[str, str | None]:
    record = entry.record
    if entry.resumable_bytes:
        return {"Range": f"bytes={entry.resumable_bytes}-", "If-Range": record.partial_version}
    return unless_still(record.version) if entry.is_intact else {}


def unless_still(version: str | None) -> dict[str, str | None]:
    return {"If-None-Match" if '"' in version else "If-Modified-Since": version} if version else {}


def version_of(response: requests.Response) -> str | None:
    """A weak ETag does not promise the same bytes, so it cannot join two parts."""
    etag = response.headers.get("ETag", "")
    return etag if etag.startswith('"') else response.headers.get("Last-Modified")


def is_encoded(response: requests.Response, name: str) -> bool:
    """Some servers call a .gz file's own compression an encoding."""
    encoding = response.headers.get("Content-Encoding", "identity")
    return encoding != "identity" and not name.endswith(".gz")


def _continues(response: requests.Response, entry: Entry) -> bool:
    sent = re.match(r"bytes (\d+)-", response.headers.get("Content-Range", ""))
    is_same = version_of(response) in (None, entry.record.partial_version)
    return sent is not None and int(sent[1]) == entry.resumable_bytes and is_same


def _announce(site: Site, response: requests.Response, entry: Entry) -> None:
    """An archive may be of any size, so it is announced even if the site does not state one."""
    coming = response.raw.length_remaining
    if (coming or 0) >= LARGE_BYTES or entry.name.endswith(".zip"):
        part = "the rest" if entry.resumable_bytes else "all"
        amount = "the site does not state its size" if coming is None else size(coming)
        site.progress.say(f"Fetching {part} of {entry.name}: {amount}.")


def receive(site: Site, response: requests.Response, partial: Path, name: str) -> None:
    """urllib3 raises an error if less comes than was announced."""
    must_decode = is_encoded(response, name)
    with partial.open("ab") as file, site.progress.bar("Downloading") as update:
        total = file.tell() + (response.raw.length_remaining or 0)
        while chunk := response.raw.read1(CHUNK_BYTES, decode_content=must_decode):
            file.write(chunk)
            file.flush()
            done = file.tell()
            # Where no length was announced, the bar stays empty and the count tells the progress.
            update(done if done <= total else 0, total or 1, f"{size(done)} {name}")


def size(count: int) -> str:
    return f"{count / 1e6:,.1f} MB" if count >= 100_000 else f"{count / 1e3:.1f} kB"
