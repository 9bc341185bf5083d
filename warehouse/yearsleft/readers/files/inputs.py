"""The files behind the paths that the user gives: in folders, in zips, compressed, as text."""

import codecs
import hashlib
import io
import lzma
import os
import time
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path, PurePosixPath
from typing import IO, NoReturn

import numpy as np
from isal import igzip, isal_zlib

from yearsleft.errors import InputError
from yearsleft.home import PathLike
from yearsleft.readers.files import gzip_sizes, limits
from yearsleft.readers.files.scratch import Spool

HEAD_CHARACTERS = 65_536
BLOCK_CHARACTERS = 8_000_000
# Some file systems count time in steps of two seconds, and two writes in one step look alike.
SECONDS_TO_SETTLE = 3.0
PARQUET_SIGNATURE, ZIP_SIGNATURE, GZIP_SIGNATURE = b"PAR1", b"PK\x03\x04", b"\x1f\x8b"
XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
SAVED_FRAME_SUFFIXES = (".rds", ".rda", ".rdata", ".dta")

# zipfile raises RuntimeError for a password, and its subclass for an unknown compression.
READ_ERRORS: tuple[type[Exception], ...] = (
    OSError,
    EOFError,
    zlib.error,
    isal_zlib.error,  # type: ignore[assignment]
    lzma.LZMAError,
    zipfile.BadZipFile,
    RuntimeError,
    UnicodeError,
)
ZIP_ERRORS: tuple[type[Exception], ...] = (*READ_ERRORS, ValueError)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Spreadsheets save in this code page. It can only affect place names, never a number.
codecs.register_error("yearsleft_cp1252", _as_windows_1252)


@dataclass(frozen=True)
class InputFile:
    path: str  # absolute; a zip counts as a folder
    size: int
    open_stored: Callable[[], IO[bytes]]
    is_named_by_user: bool = False
    sheet: str | None = None  # the part of a workbook that messages are about
    stamp: str | None = None  # changes whenever the content may have; None if nothing tells
    scratch: Path | None = None  # for the rows that do not fit in memory; None is the system's

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(
            f"{self.path}, sheet {self.sheet}" if self.sheet else self.path, cause, line
        )

    def checksum(self) -> str:
        """SHA-256 of the file as stored, or of a zip's member as unpacked."""
        self.require_within_limits()
        with self.opened() as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        try:
            with self.open_stored() as stream:
                yield stream
        except READ_ERRORS as error:
            raise self.error(_why_unreadable(error)) from error

    @contextmanager
    def opened_for_seeking(self) -> Iterator[IO[bytes]]:
        """A zip's member is copied, since each step back would unpack it from its start."""
        with self.opened() as stream:
            if not isinstance(stream, zipfile.ZipExtFile):
                yield stream
                return
            copy = Spool(self.scratch)
            while content := stream.read(BLOCK_CHARACTERS):
                copy.write(content)
        yield copy.stream

    @cached_property
    def signature(self) -> bytes:
        with self.opened() as stream:
            return stream.read(4)

    @property
    def is_text(self) -> bool:
        is_saved_frame = self.name.lower().endswith(SAVED_FRAME_SUFFIXES)
        signatures = (PARQUET_SIGNATURE, ZIP_SIGNATURE, XLS_SIGNATURE)
        return not is_saved_frame and self.signature not in signatures

    def require_within_limits(self) -> None:
        """Call this before reading far. An unused file in a folder may be of any size."""
        if not self._is_gzip:
            cause = limits.unpacked_excess(self.size, self.size, self._most_bytes)
        else:
            # R's files are unpacked into memory, which makes it always worth counting first.
            cause = self._gzip_excess if not self.is_text or self._starts_too_dense else None
        if cause:
            raise self.error(cause)

    @property
    def _most_bytes(self) -> int:
        is_table = self.is_text or self.signature == PARQUET_SIGNATURE
        return limits.FILE_BYTES if is_table else limits.WORKBOOK_BYTES

    @property
    def _is_gzip(self) -> bool:
        return self.signature.startswith(GZIP_SIGNATURE)

    @cached_property
    def _starts_too_dense(self) -> bool:
        with self.opened() as stored:
            return gzip_sizes.starts_too_dense(stored, self.size, self._most_bytes)

    @cached_property
    def _gzip_excess(self) -> str | None:
        """This unpacks the file once more, which only a suspect one is worth."""
        with self.opened() as stored:
            return gzip_sizes.excess(stored, self.size, self._most_bytes)

    @cached_property
    def head(self) -> list[str]:
        """The first lines, to recognise the file by."""
        with self.opened() as stored, self._text(stored) as text, self._naming_the_line():
            start = text.read(HEAD_CHARACTERS)
        return start.split("\n") if start.strip() else []

    def blocks(self, after_line: int) -> Iterator[tuple[int, str]]:
        """Large runs of whole lines, each with the number of its first line."""
        self.require_within_limits()
        line, characters = after_line + 1, 0
        most = limits.LINE_CHARACTERS
        with self.opened() as stored, self._text(stored) as text, self._naming_the_line():
            stretches = gzip_sizes.DenseStretches(stored)
            for _ in range(after_line):
                text.readline(most)
            while block := text.read(BLOCK_CHARACTERS) + text.readline(most + 1):
                characters += len(block)
                if stretches.is_in_one(characters) and self._gzip_excess:
                    raise self.error(self._gzip_excess)
                self._require_block_within_limits(block, line, characters)
                yield line, block
                line += _line_breaks(block)

    @contextmanager
    def _naming_the_line(self) -> Iterator[None]:
        try:
            yield
        except READ_ERRORS as error:
            raise self.error(_why_unreadable(error), self._readable_lines() + 1) from error

    def _require_block_within_limits(self, block: str, line: int, characters: int) -> None:
        start, most = 0, limits.LINE_CHARACTERS
        while len(block) - start > most:
            if (end := block.rfind("\n", start, start + most + 1)) < 0:
                cause = f"the line is longer than the limit of {most:,} characters."
                raise self.error(cause, line + block.count("\n", 0, start))
            start = end + 1
        # A gzip may be over a limit without ever looking suspect.
        if excess := limits.unpacked_excess(self.size, characters, limits.FILE_BYTES):
            raise self.error(excess)

    def _text(self, stored: IO[bytes]) -> IO[str]:
        stream = igzip.open(stored) if self._is_gzip else stored  # type: ignore[no-untyped-call]
        return io.TextIOWrapper(stream, _encoding(_start(stream)), "yearsleft_cp1252")

    def _readable_lines(self) -> int:
        count = 0
        try:
            with self.opened() as stored, self._text(stored) as text:
                while text.readline(limits.LINE_CHARACTERS):
                    count += 1
        except InputError:
            pass
        return count


def find_files(paths: Iterable[PathLike], archives: ExitStack) -> Iterator[InputFile]:
    """Every file at or under the paths, in a stable order. Zips stay open on the stack."""
    for given in paths:
        path = Path(given).expanduser().absolute()
        if path.is_dir():
            for folder, subfolders, names in os.walk(path, onerror=_refuse_folder):
                subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
                for found in sorted(Path(folder, name) for name in names):
                    if found.is_file():
                        yield from _unpacked(_on_disk(found), archives)
        elif path.is_file():
            yield from _unpacked(_on_disk(path, is_named_by_user=True), archives)
        else:
            raise InputError(str(given), "there is no such file or folder.")


def recorded_path(path: PathLike) -> str:
    """Absolute and without "..". Links stay as they are, since names tell what a file is."""
    text = Path(os.path.normpath(Path(path).expanduser().absolute())).as_posix()
    # A name need not be UTF-8, as the database's text must.
    return os.fsencode(text).decode(errors="yearsleft_cp1252")


def _on_disk(path: Path, is_named_by_user: bool = False) -> InputFile:
    name, status = recorded_path(path), path.stat()
    return InputFile(
        name, status.st_size, lambda: path.open("rb"), is_named_by_user, stamp=_stamp(status)
    )


def _stamp(status: os.stat_result) -> str | None:
    # Copying tools set mtime back, but not ctime. On Windows, that is the time of creation.
    if os.name != "posix" or time.time() - status.st_ctime < SECONDS_TO_SETTLE:
        return None
    return f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def _unpacked(
    file: InputFile, archives: ExitStack, depth: int = 0, tally: limits.ArchiveTally | None = None
) -> Iterator[InputFile]:
    if not file.name.lower().endswith(".zip") or file.name.startswith("."):
        yield file
        return
    if depth == limits.ZIP_DEPTH:
        raise file.error(
            f"zips are nested deeper than the limit of {depth}. Unpack the outer ones."
        )
    try:
        archive = archives.enter_context(
            zipfile.ZipFile(archives.enter_context(file.open_stored()))
        )
    except ZIP_ERRORS as error:
        raise file.error(_why_unreadable(error)) from error
    tally = tally or limits.ArchiveTally(file.size)
    if cause := tally.excess(archive.infolist(), limits.ARCHIVE_BYTES):
        raise file.error(cause)
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        # Nothing is extracted, so a name is only a label. It still stays under the zip's own.
        parts = member.filename.replace("\\", "/").split("/")
        if parts[-1]:
            path = "/".join([file.path, *(part for part in parts if part not in ("", ".", ".."))])
            stamp = file.stamp and f"{file.stamp} {member.header_offset}"
            opener = partial(_open_member, archive, member)
            inner = InputFile(path, member.file_size, opener, stamp=stamp)
            if cause := limits.unpacked_excess(member.compress_size, inner.size, limits.FILE_BYTES):
                raise inner.error(cause)
            yield from _unpacked(inner, archives, depth + 1, tally)


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.header_offset < 0:
        raise zipfile.BadZipFile("a member lies before its start")
    return archive.open(member)


def _line_breaks(text: str) -> int:
    """More than twice as fast as `str.count`, since each piece fits in the processor's cache."""
    pieces = (text[at : at + 100_000].encode() for at in range(0, len(text), 100_000))
    return sum(int(np.count_nonzero(np.frombuffer(each, np.uint8) == 10)) for each in pieces)


def _start(stream: IO[bytes]) -> bytes:
    start = stream.read(4)
    stream.seek(0)
    return start


def _encoding(start: bytes) -> str:
    if start in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):
        return "utf-32"
    if start[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    # Without a mark, UTF-16 shows in the zero byte of each Latin letter.
    zeros = "".join("x" if byte else "0" for byte in start)
    return {"0x0x": "utf-16-be", "x0x0": "utf-16-le"}.get(zeros, "utf-8-sig")


def _refuse_folder(error: OSError) -> NoReturn:
    raise InputError(error.filename, _why_unreadable(error))


def _why_unreadable(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"it cannot be read: {error.strerror}."
    if isinstance(error, RuntimeError):
        return "it is packed with a password or by an unknown method. Unpack it first."
    return f"the archive is truncated or damaged ({error}). Download it again."
