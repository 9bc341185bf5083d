"""Whether what came is the whole of a data file. Status codes do not tell."""

import gzip
import re
import zipfile
import zlib
from pathlib import Path

from yearsleft_udfs.life_table import OPEN_AGE

PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*<")
HMD_HEADER = re.compile(rb"^\s*Year\s+Age\s.*", re.MULTILINE)
BLOCK_BYTES = 1 << 20
DAMAGE = (EOFError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error)


def page_in(file: Path) -> str | None:
    """The text of a web page, or None for anything else."""
    with file.open("rb") as stream:
        start = stream.read(BLOCK_BYTES)
    return start.decode(errors="replace") if PAGE.match(start) else None


def is_whole(file: Path, name: str) -> bool:
    check = {".txt": _is_whole_hmd_table, ".gz": _is_whole_gzip, ".zip": _is_whole_zip}
    try:
        return check[Path(name).suffix](file)
    except DAMAGE:
        return False


def _is_whole_hmd_table(file: Path) -> bool:
    """HMD's files have no checksum, but they end with a full row for the open age group."""
    text = file.read_bytes()
    header = HMD_HEADER.search(text[:4096])
    if not header or not text.rstrip(b" \t").endswith(b"\n"):
        return False
    last = text.rstrip().rpartition(b"\n")[2].split()
    return len(last) == len(header[0].split()) and last[1].rstrip(b"+") == b"%d" % OPEN_AGE


def _is_whole_gzip(file: Path) -> bool:
    with gzip.open(file) as stream:
        while stream.read(BLOCK_BYTES):
            pass
        return stream.tell() > 0


def _is_whole_zip(file: Path) -> bool:
    # Python cannot unpack every method, and fetching such an archive again would not help.
    try:
        with zipfile.ZipFile(file) as archive:
            return archive.testzip() is None
    except NotImplementedError:
        return True
