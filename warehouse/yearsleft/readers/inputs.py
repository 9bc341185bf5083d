"""The files behind the paths that the user gives: in folders, in zips, compressed, as text."""

import codecs
import gzip
import hashlib
import io
import os
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path, PurePosixPath
from typing import IO, NoReturn

from yearsleft.errors import InputError
from yearsleft.home import PathLike

HEAD_CHARACTERS = 16_384
BLOCK_CHARACTERS = 8_000_000
MAX_ZIP_DEPTH = 3

# zipfile raises RuntimeError for a password, and its subclass for an unknown compression.
READ_ERRORS = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError)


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

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(self.path, cause, line)

    def checksum(self) -> str:
        """SHA-256 of the file as stored, or of a zip's member as unpacked."""
        with self.opened() as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        try:
            with self.open_stored() as stream:
                yield stream
        except READ_ERRORS as error:
            raise self.error(_why_unreadable(error)) from error

    @cached_property
    def head(self) -> list[str]:
        """The first lines, to recognise the file by."""
        with self._text() as text:
            start = text.read(HEAD_CHARACTERS)
        return start.split("\n") if start.strip() else []

    def blocks(self, after_line: int) -> Iterator[tuple[int, str]]:
        """Large runs of whole lines, each with the number of its first line."""
        line = after_line + 1
        with self._text() as text:
            try:
                for _ in range(after_line):
                    text.readline()
                while block := text.read(BLOCK_CHARACTERS) + text.readline():
                    yield line, block
                    line += block.count("\n")
            except READ_ERRORS as error:
                raise self.error(_why_unreadable(error), self._readable_lines() + 1) from error

    @contextmanager
    def _text(self) -> Iterator[IO[str]]:
        with self.opened() as stored:
            stream = gzip.GzipFile(fileobj=stored) if _start(stored) == b"\x1f\x8b" else stored
            is_utf16 = _start(stream) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
            encoding = "utf-16" if is_utf16 else "utf-8-sig"
            with io.TextIOWrapper(stream, encoding, errors="yearsleft_cp1252") as text:
                yield text

    def _readable_lines(self) -> int:
        count = 0
        try:
            with self._text() as text:
                for _ in text:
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
    return Path(os.path.normpath(Path(path).expanduser().absolute())).as_posix()


def _on_disk(path: Path, is_named_by_user: bool = False) -> InputFile:
    return InputFile(
        recorded_path(path), path.stat().st_size, lambda: path.open("rb"), is_named_by_user
    )


def _unpacked(file: InputFile, archives: ExitStack, depth: int = 0) -> Iterator[InputFile]:
    if not file.name.lower().endswith(".zip") or file.name.startswith("."):
        yield file
        return
    if depth == MAX_ZIP_DEPTH:
        raise file.error(f"zips are nested more than {MAX_ZIP_DEPTH} deep. Unpack the outer ones.")
    try:
        archive = archives.enter_context(
            zipfile.ZipFile(archives.enter_context(file.open_stored()))
        )
    except READ_ERRORS as error:
        raise file.error(_why_unreadable(error)) from error
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        if not member.is_dir():
            path = f"{file.path}/{member.filename}"
            inner = InputFile(path, member.file_size, partial(archive.open, member))
            yield from _unpacked(inner, archives, depth + 1)


def _start(stream: IO[bytes] | gzip.GzipFile) -> bytes:
    start = stream.read(2)
    stream.seek(0)
    return start


def _refuse_folder(error: OSError) -> NoReturn:
    raise InputError(error.filename, _why_unreadable(error))


def _why_unreadable(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"it cannot be read: {error.strerror}."
    if isinstance(error, RuntimeError):
        return "it is packed with a password or by an unknown method. Unpack it first."
    return f"the archive is truncated or damaged ({error}). Download it again."
