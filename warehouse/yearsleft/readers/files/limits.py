"""How large an input may be. docs/start/getting-data.md states these limits."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING
from zipfile import ZipInfo

if TYPE_CHECKING:
    from yearsleft.readers.files.inputs import InputFile

GB = 10**9
FILE_BYTES = 20 * GB
ARCHIVE_BYTES = 100 * GB
WORKBOOK_BYTES = 4 * GB  # and a file of R or Stata, since these are read whole
ARCHIVE_MEMBERS = 100_000
ZIP_DEPTH = 3
LINE_CHARACTERS = 1_000_000
TABLE_CELLS = 200_000_000  # of a sheet, a data frame or a Parquet file that is read whole
LONG_TABLE_CELLS = 4_000_000_000  # of a Parquet file: about what a text of FILE_BYTES holds
IRREGULAR_CELLS = 30_000_000  # of a text that is not one plain table, and so is read whole
# Real tables shrink to a tenth or so. The ratio refuses a bomb long before its size would.
PACKING_RATIO = 200
ANY_RATIO_UP_TO_BYTES = 50_000_000
GZIP_COUNTED_BYTES = 1 * GB  # beyond these, the rest of a gzip is taken to be like them


def unpacked_excess(stored: int, unpacked: int, most: int) -> str | None:
    """Why a file of these sizes is refused, if it is."""
    if unpacked > most:
        exceeds = "is larger" if stored == unpacked else "unpacks to more"
        return f"it {exceeds} than the limit of {most / GB:g} GB. Split it."
    if unpacked > max(ANY_RATIO_UP_TO_BYTES, PACKING_RATIO * stored):
        return (
            f"it unpacks to more than the limit of {PACKING_RATIO} times its size, as no real "
            "table does. If you trust it, unpack it first."
        )
    return None


def require_few_cells(file: "InputFile", cells: int) -> None:
    if cells > TABLE_CELLS:
        raise file.error(
            f"it is over the limit of {TABLE_CELLS:,} cells, counted up to its last row and "
            "column. Split it, or save it as CSV with a row for each age."
        )


def require_few_cells_in_bulk(file: "InputFile", cells: int) -> None:
    """Parquet can pack more rows into a small file than the disk has room to sort."""
    if cells > LONG_TABLE_CELLS:
        raise file.error(f"it is over the limit of {LONG_TABLE_CELLS:,} cells. Split it.")


@dataclass
class ArchiveTally:
    """One archive on disk, with all that is nested in it."""

    stored: int
    members: int = 0
    unpacked: int = 0

    def excess(self, members: Sequence[ZipInfo], most: int) -> str | None:
        """Count these in. zipfile never gives more than a member declares."""
        self.members += len(members)
        self.unpacked += sum(member.file_size for member in members)
        if self.members > ARCHIVE_MEMBERS:
            return f"it holds more than the limit of {ARCHIVE_MEMBERS:,} files. Split it."
        return unpacked_excess(self.stored, self.unpacked, most)
