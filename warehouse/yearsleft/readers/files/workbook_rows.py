"""The cells of a workbook: xlsx, xls or ods."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from typing import Any

from yearsleft.errors import InputError
from yearsleft.readers.files import limits
from yearsleft.readers.files.inputs import XLS_SIGNATURE, ZIP_SIGNATURE, InputFile

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
# Cells that have content, and lie beyond column Z or row 99,999.
FAR_RIGHT = re.compile(rb"""r=["']([A-Z]{2,})\d+["'][^>]*(?<!/)>""")
FAR_DOWN = re.compile(rb"""r=["'][A-Z]+(\d{6,})["'][^>]*(?<!/)>""")
NEAR_ROWS, NEAR_COLUMNS = 99_999, 26


def is_workbook(file: InputFile) -> bool:
    is_packed = file.signature in (ZIP_SIGNATURE, XLS_SIGNATURE)
    return is_packed and file.name.lower().endswith(SUFFIXES)


class Workbook:
    """Formulas give the values that were saved with them."""

    def __init__(self, file: InputFile) -> None:
        # Imported here, since most loads have no workbook.
        from python_calamine import CalamineWorkbook, SheetTypeEnum

        self.file = file
        file.require_within_limits()
        with file.opened() as stream:
            stored = io.BytesIO(stream.read())
        with self._reading():
            if file.signature == ZIP_SIGNATURE:
                self._require_within_limits(zipfile.ZipFile(stored))
                stored.seek(0)
            self._book = CalamineWorkbook.from_filelike(stored)
            listed = self._book.sheets_metadata
            self.sheets = [each.name for each in listed if each.typ == SheetTypeEnum.WorkSheet]

    def rows(self, name: str) -> list[list[Any]]:
        """From the sheet's first row and column on. An empty cell is an empty text."""
        with self._reading():
            sheet = self._book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            limits.require_few_cells(self.file, (last_row + 1) * (last_column + 1))
            return sheet.to_python(skip_empty_area=False)

    def _require_within_limits(self, archive: zipfile.ZipFile) -> None:
        members = archive.infolist()
        if cause := limits.ArchiveTally(self.file.size).excess(members, limits.WORKBOOK_BYTES):
            raise self.file.error(cause)
        # calamine fills the rectangle up to the farthest cell, and ends the process if it cannot.
        for member in members:
            if "sheet" in member.filename.lower():
                limits.require_few_cells(self.file, _far_rectangle(archive, member))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt):
            raise
        except BaseException as error:  # from zip to XML, and a panic in Rust is no Exception
            raise self.file.error(f"the workbook is truncated or damaged ({error}).") from error


def _far_rectangle(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> int:
    """The cells of an xlsx sheet, roughly, if it reaches far; else none."""
    rows, columns, tail = 0, 0, b""
    with archive.open(member) as stream:
        while part := stream.read(8_000_000):
            text, tail = tail + part, part[-200:]
            rows = max([rows, *map(int, FAR_DOWN.findall(text))])
            columns = max([columns, *map(_column_number, set(FAR_RIGHT.findall(text)))])
    # Without a far row, the rectangle may be anything up to NEAR_ROWS deep.
    if columns * NEAR_ROWS > limits.TABLE_CELLS and not rows:
        filled = re.findall(rb"""r=["'][A-Z]+(\d+)["'][^>]*(?<!/)>""", archive.read(member))
        rows = max(map(int, filled))
    return rows * max(columns, NEAR_COLUMNS)


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, letters, 0)
