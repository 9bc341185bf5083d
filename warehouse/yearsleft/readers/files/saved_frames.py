"""The data frames in files of R and Stata."""

import bz2
import gzip
import io
import lzma
import warnings
from collections.abc import Callable, Iterator
from typing import IO, Any

from yearsleft.errors import InputError
from yearsleft.readers.files import limits
from yearsleft.readers.files.inputs import GZIP_SIGNATURE, InputFile

UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    GZIP_SIGNATURE: gzip.open,
    b"BZ": bz2.open,
    b"\xfd7": lzma.open,
}


def saved_frames(file: InputFile) -> dict[str | None, Any]:
    """By name, where the file holds several objects. What is no table is None."""
    is_stata = file.name.lower().endswith(".dta")
    content = _unpacked(file)
    try:
        with warnings.catch_warnings(action="ignore"):  # about R's classes that have no equal
            return {None: _of_stata(file, content)} if is_stata else dict(_of_r(file, content))
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in many ways
        program = "Stata" if is_stata else "R"
        cause = f"this is no file of {program}'s, or it is truncated or damaged ({error!r:.100})."
        raise file.error(cause) from error


def _unpacked(file: InputFile) -> bytes:
    file.require_within_limits()
    content = bytearray()
    with file.opened() as stored:
        unpack = UNPACKERS.get(file.signature[:2])
        stream = unpack(stored) if unpack else stored
        while part := stream.read(8_000_000):
            content += part
            if cause := limits.unpacked_excess(file.size, len(content), limits.WORKBOOK_BYTES):
                raise file.error(cause)
    if content[:2] != file.signature[:2] and bytes(content[:2]) in UNPACKERS:
        raise file.error("it is compressed twice. Unpack it first.")
    return bytes(content)


def _of_stata(file: InputFile, content: bytes) -> Any:
    import pandas as pd

    # Values get their labels, so that a sex that is coded 0 and 1 is read by its words.
    frame = pd.read_stata(io.BytesIO(content), order_categoricals=False)
    limits.require_few_cells(file, frame.size)
    return frame


def _of_r(file: InputFile, content: bytes) -> Iterator[tuple[str | None, Any]]:
    import pandas as pd
    import rdata

    def as_dates(days: Any, _attributes: object) -> Any:
        return pd.to_datetime(days, unit="D")

    def tables(name: str | None, found: Any) -> Iterator[tuple[str | None, Any]]:
        if isinstance(found, dict):
            for inner, each in found.items():
                yield from tables(f"{name} {inner}" if name else str(inner), each)
            return
        if hasattr(found, "to_pandas") and found.ndim == 2:  # a matrix with names
            found = found.to_pandas().rename_axis(index=None, columns=None)
        if not isinstance(found, pd.DataFrame):
            yield name, None
            return
        limits.require_few_cells(file, found.size)
        has_row_names = not pd.api.types.is_numeric_dtype(found.index)
        yield name, found.rename_axis("") if has_row_names else found

    parsed = rdata.parser.parse_data(content, extension=f".{file.name.rsplit('.')[-1].lower()}")
    classes = {**rdata.conversion.DEFAULT_CLASS_MAP, "Date": as_dates}
    yield from tables(None, rdata.conversion.convert(parsed, classes, default_encoding="utf-8"))
