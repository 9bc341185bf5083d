"""One attempt to bring a file up to date, from wherever the last one stopped."""

import re
from http import HTTPStatus

import requests

from yearsleft.downloads import contents
from yearsleft.downloads.cache import Entry
from yearsleft.downloads.site import NotOfferedError, PassingError, Site, answer_of
from yearsleft.errors import YearsleftError

CHUNK_BYTES = 1 << 16


class RefusedError(YearsleftError):
    """The site does not let us have the file."""


def transfer(site: Site, path: str, entry: Entry) -> bool:
    """True if the file is new or has changed."""
    with site.request("GET", path, headers=_conditions(entry), stream=True) as response:
        status = response.status_code
        if status == HTTPStatus.NOT_MODIFIED and entry.is_intact:
            entry.confirm()
            return False
        if status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
            raise NotOfferedError(answer_of(response))
        if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
            raise RefusedError(f"{site.url(path)}: {answer_of(response)}.")
        if status == HTTPStatus.OK:
            entry.start(None if _is_encoded(response, entry) else _version(response))
        elif status not in (HTTPStatus.PARTIAL_CONTENT, HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE):
            raise YearsleftError(f"{site.url(path)}: {answer_of(response)}.")
        elif not _continues(response, entry):
            entry.discard_partial()
            raise PassingError("the site did not go on where the last transfer stopped")
        _receive(site, response, entry)

    if page := contents.page_in(entry.partial):
        entry.discard_partial()
        raise NotOfferedError("the site sent a web page instead", page)
    if not contents.is_whole(entry.partial, entry.name):
        entry.discard_partial()
        raise PassingError("what came is cut short, damaged or not this kind of file")
    return entry.finish()


def _conditions(entry: Entry) -> dict[str, str | None]:
    record = entry.record
    if entry.resumable_bytes:
        return {"Range": f"bytes={entry.resumable_bytes}-", "If-Range": record.partial_version}
    if entry.is_intact and record.version:
        return {"If-None-Match" if '"' in record.version else "If-Modified-Since": record.version}
    return {}


def _version(response: requests.Response) -> str | None:
    """A weak ETag does not promise the same bytes, so it cannot join two parts."""
    etag = response.headers.get("ETag", "")
    return etag if etag.startswith('"') else response.headers.get("Last-Modified")


def _is_encoded(response: requests.Response, entry: Entry) -> bool:
    """Some servers call a .gz file's own compression an encoding."""
    encoding = response.headers.get("Content-Encoding", "identity")
    return encoding != "identity" and not entry.name.endswith(".gz")


def _continues(response: requests.Response, entry: Entry) -> bool:
    sent = re.match(r"bytes (\d+)-", response.headers.get("Content-Range", ""))
    is_same = _version(response) in (None, entry.record.partial_version)
    return sent is not None and int(sent[1]) == entry.resumable_bytes and is_same


def _receive(site: Site, response: requests.Response, entry: Entry) -> None:
    """urllib3 raises an error if less comes than was announced."""
    is_encoded = _is_encoded(response, entry)
    with entry.partial.open("ab") as file, site.progress.bar("Downloading") as update:
        total = file.tell() + (response.raw.length_remaining or 0)
        while chunk := response.raw.read1(CHUNK_BYTES, decode_content=is_encoded):
            file.write(chunk)
            file.flush()
            done = file.tell()
            # Where no length was announced, the bar stays empty and the count tells the progress.
            update(done if done <= total else 0, total or 1, f"{size(done)} {entry.name}")


def size(count: int) -> str:
    return f"{count / 1e6:,.1f} MB" if count >= 100_000 else f"{count / 1e3:.1f} kB"
