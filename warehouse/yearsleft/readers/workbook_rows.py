"""The cells of an Excel workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from yearsleft.errors import InputError
from yearsleft.readers import limits
from yearsleft.readers.inputs import InputFile

SUFFIXES = (".xlsx", ".xlsm")
SHEET_ROWS = 1_048_576

Row = tuple[object, ...]


class Workbook:
    """Formulas give the values that were saved with them."""

    def __init__(self, file: InputFile) -> None:
        # Imported here, since most loads have no workbook.
        import openpyxl

        self.file = file
        with file.opened() as stream:
            stored = io.BytesIO(stream.read())
        with self._reading():
            members = zipfile.ZipFile(stored).infolist()
            if cause := limits.ArchiveTally(file.size).excess(members, limits.WORKBOOK_BYTES):
                raise file.error(cause)
            book = openpyxl.load_workbook(stored, read_only=True, data_only=True)
            self.sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}

    def rows(self, name: str, most: int | None = None) -> list[Row]:
        """From the sheet's first row on. They differ in length."""
        rows, cells = [], 0
        with self._reading():
            # Some programs record a wrong size, which would cut the table.
            self.sheets[name].reset_dimensions()
            for row in self.sheets[name].iter_rows(max_row=most, values_only=True):
                rows.append(tuple(row))
                cells += len(row)
                if cells > limits.TABLE_CELLS or len(rows) > SHEET_ROWS:
                    raise self.file.error(
                        f"the sheet {name} is over the limit of {SHEET_ROWS:,} rows or "
                        f"{limits.TABLE_CELLS:,} cells. Save it as CSV."
                    )
        return rows

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # about styles and print settings
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged workbook fails in many ways, from zip to XML
            raise self.file.error(f"the workbook is truncated or damaged ({error}).") from error
