"""A query's result as an Excel workbook."""

import math
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import pyarrow as pa
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from yearsleft.errors import YearsleftError
from yearsleft.inert_text import FORMULA_START, printable

# Excel's limits.
SHEET_ROWS = 1_048_576
SHEET_COLUMNS = 16_384
CELL_CHARACTERS = 32_767
EXACT_INTEGERS = 10**15
FIRST_YEAR = 1900


def write_xlsx(result: pa.RecordBatchReader, file: Path) -> bool:
    """Returns whether the result had any rows."""
    names = result.schema.names
    if len(names) > SHEET_COLUMNS:
        raise _too_large(f"{SHEET_COLUMNS:,} columns")
    batches = _batches(result)
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("yearsleft")
    sheet.freeze_panes = "A2"
    headings = [_text_cell(sheet, name) for name in names]
    for number, heading in enumerate(headings, start=1):
        heading.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = max(len(heading.value) + 2, 12)
    try:
        sheet.append(headings)
        for batch in batches:
            for row in zip(*(column.to_pylist() for column in batch.columns), strict=True):
                sheet.append([_cell(sheet, value) for value in row])
    finally:
        sheet.close()
    workbook.save(file)
    return any(map(len, batches))


def _batches(result: pa.RecordBatchReader) -> list[pa.RecordBatch]:
    """Fetch first, since writing a full sheet only to refuse it would take minutes."""
    batches, rows = [], 0
    for batch in result:
        batches.append(batch)
        rows += len(batch)
        if rows >= SHEET_ROWS:
            raise _too_large(f"{SHEET_ROWS - 1:,} rows below its heading")
    return batches


def _cell(sheet: Any, value: object) -> Any:
    """What Excel cannot hold as a number or a date becomes text."""
    match value:
        case None:
            return None
        case float() if math.isfinite(value):
            return value
        case int() | Decimal() if -EXACT_INTEGERS < value < EXACT_INTEGERS:
            return value
        case datetime() if value.tzinfo:
            pass
        case date() if value.year >= FIRST_YEAR:
            return value
    return _text_cell(sheet, str(value))


def _text_cell(sheet: Any, text: str) -> Any:
    text = printable(text)
    if len(text) > CELL_CHARACTERS:
        raise _too_large(f"{CELL_CHARACTERS:,} characters in a cell")
    cell = WriteOnlyCell(sheet, text)
    # openpyxl would store =1+1 as a formula, and #N/A as an error.
    cell.data_type = "s"
    if FORMULA_START.match(text):
        cell.quotePrefix = True  # still text after someone edits the cell
    return cell


def _too_large(limit: str) -> YearsleftError:
    return YearsleftError(
        f"An Excel sheet holds at most {limit}, and the result has more. "
        "Narrow the query, or write CSV or Parquet."
    )
