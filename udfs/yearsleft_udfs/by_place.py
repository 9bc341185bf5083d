"""Between Arrow's nested values and named tuples, for kernels that take one place at a time.

The annotations of a kernel and of its tuples give their SQL types.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, TypeAlias, Union, get_args, get_origin, get_type_hints

import numpy as np
import pyarrow as pa

from yearsleft_udfs import arrow
from yearsleft_udfs.batches import Matrix, Vector, lengths

Numbers: TypeAlias = Annotated[Vector, "DOUBLE[]"]
Grid: TypeAlias = Annotated[Matrix, "DOUBLE[][]"]  # short and missing rows end in NaN

SCALARS = {str: pa.string(), float: pa.float64(), int: pa.int64(), bool: pa.bool_()}
SQL_NAMES = {str: "VARCHAR", float: "DOUBLE", int: "BIGINT", bool: "BOOLEAN"}


@dataclass(frozen=True)
class PlaceUdf:
    """A kernel that is called for each row, so that only one place's arrays are in memory."""

    kernel: Callable[..., Any]

    @property
    def argument_types(self) -> list[str]:
        return [_sql_type(kind) for kind in self._kinds[:-1]]

    @property
    def returns(self) -> str:
        return _sql_type(self._kinds[-1])

    @property
    def __signature__(self) -> inspect.Signature:
        return inspect.signature(self.kernel)

    @property
    def _kinds(self) -> list[Any]:
        return list(_fields(self.kernel).values())

    def __call__(self, *columns: pa.ChunkedArray) -> pa.Array:
        *given, returned = self._kinds
        results = [
            _plain(self.kernel(*map(_read, row, given))) for row in zip(*columns, strict=True)
        ]
        return pa.array(results, _arrow_type(returned), from_pandas=True)  # NaN becomes NULL


@cache
def _fields(annotated: Any) -> dict[str, Any]:
    """Each field's type, without its `| None`."""
    return {
        name: next(each for each in get_args(kind) if each is not NoneType)
        if get_origin(kind) in (Union, UnionType)
        else kind
        for name, kind in get_type_hints(annotated, include_extras=True).items()
    }


def _sql_type(kind: Any) -> str:
    if get_origin(kind) is Annotated:
        return str(get_args(kind)[1])
    if get_origin(kind) is list:
        return f"{_sql_type(get_args(kind)[0])}[]"
    if kind in SQL_NAMES:
        return SQL_NAMES[kind]
    fields = (f'"{name}" {_sql_type(each)}' for name, each in _fields(kind).items())
    return f"STRUCT({', '.join(fields)})"


def _arrow_type(kind: Any) -> pa.DataType:
    if kind == Grid:
        return pa.list_(_arrow_type(Numbers))
    if kind == Numbers:
        return pa.list_(pa.float64())
    if get_origin(kind) is list:
        return pa.list_(_arrow_type(get_args(kind)[0]))
    if kind in SCALARS:
        return SCALARS[kind]
    return pa.struct([(name, _arrow_type(each)) for name, each in _fields(kind).items()])


def _read(value: pa.Scalar, kind: Any) -> Any:
    if not value.is_valid:
        return None
    if kind == Grid:
        return arrow.to_matrices([pa.chunked_array([value.values])])[0][0]
    if kind == Numbers:
        return value.values.to_numpy(zero_copy_only=False)
    if get_origin(kind) is list:
        return [_read(each, get_args(kind)[0]) for each in value.values]
    if kind in SCALARS:
        return value.as_py()
    return kind(**{name: _read(value[name], each) for name, each in _fields(kind).items()})


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return {name: _plain(each) for name, each in value._asdict().items()}  # type: ignore[attr-defined]
    if isinstance(value, list):
        return [_plain(each) for each in value]
    if isinstance(value, np.ndarray) and value.ndim == 2:
        return [row if size else None for row, size in zip(value, lengths(value), strict=True)]
    return value
