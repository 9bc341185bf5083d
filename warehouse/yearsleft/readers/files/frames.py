"""Tables held in memory, from pandas or from a sheet, as Arrow columns."""

import io
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time
from decimal import Decimal
from types import NoneType
from typing import Any, Protocol, TypeGuard

import pyarrow as pa
import pyarrow.parquet as pq

from yearsleft.readers.files.inputs import InputFile
from yearsleft.resources import FRAME_PATH


class Frame(Protocol):
    """A pandas DataFrame, which is too slow to import for its type alone."""

    def reset_index(self, *args: Any, **kwargs: Any) -> Any: ...


def is_frame(given: object) -> TypeGuard[Frame]:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(given, pandas.DataFrame | pandas.Series)


def as_file(given: Any) -> InputFile:
    """The frame as a Parquet file in memory, so that it is read and logged like any other."""
    table = as_table(given)
    stored = io.BytesIO()
    pq.write_table(table.rename_columns(distinct_names(table.column_names)), stored)
    content = stored.getvalue()
    return InputFile(FRAME_PATH, len(content), lambda: io.BytesIO(content), is_named_by_user=True)


def as_table(given: Any) -> pa.Table:
    """The frame's columns, after those levels of its index that have a name."""
    frame = given.to_frame(given.name or "value") if given.ndim == 1 else given
    columns = [
        (name, frame.index.get_level_values(level))
        for level, name in enumerate(frame.index.names)
        if name is not None and name not in frame.columns
    ]
    columns += frame.items()
    names = [
        " ".join(map(as_text, name if isinstance(name, tuple) else [name])) for name, _ in columns
    ]
    return pa.table([_frame_column(values) for _, values in columns], names=names)


def distinct_names(names: Sequence[str]) -> list[str]:
    """Names for messages and look-ups: an empty or repeated one gets its column's number."""
    first = {name: position for position, name in reversed(list(enumerate(names)))}
    return [
        name if name and first[name] == position else f"{name} (column {position + 1})".strip()
        for position, name in enumerate(names)
    ]


def without_position(name: str) -> str:
    """A distinct name as it was written."""
    return re.sub(r" ?\(column \d+\)$", "", name)


def as_column(cells: Sequence[Any]) -> pa.Array:
    """Numbers if all the cells are, else text."""
    types = set(map(type, cells))
    if types == {str}:
        with suppress(UnicodeError):
            return pa.array(cells, pa.string())
    if types == {float}:
        return pa.array(cells, pa.float64())
    if types <= {int, float, str, NoneType} and not any(type(c) is str and c for c in cells):
        return pa.array([None if cell in (None, "") else float(cell) for cell in cells], "double")
    return pa.array([_as_text_among_texts(cell) for cell in cells], pa.string())


def as_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return "" if cell is None else str(cell).encode(errors="replace").decode().strip()


def _as_text_among_texts(cell: object) -> str:
    """1.234 becomes 1234e-3, which reads the same whatever decimal mark the typed cells have."""
    if isinstance(cell, float) and not cell.is_integer():
        sign, digits, exponent = Decimal(repr(float(cell))).as_tuple()
        if isinstance(exponent, int):
            return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"
    return as_text(cell)


def _frame_column(values: Any) -> pa.Array:
    if values.dtype == "float32":
        # By way of text, a single-precision 0.1 stays 0.1.
        return pa.array(values, from_pandas=True).cast(pa.string()).cast(pa.float64())
    if values.dtype.kind in "iuf":
        return pa.array(values.to_numpy(dtype=float, na_value=float("nan")), from_pandas=True)
    return as_column(
        [None if gap else cell for cell, gap in zip(values.tolist(), values.isna(), strict=True)]
    )
