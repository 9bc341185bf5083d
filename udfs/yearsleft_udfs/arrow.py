"""Between Arrow's list columns and the padded matrices of the kernels."""

import numpy as np
import pyarrow as pa

from yearsleft_udfs.batches import Indices, Mask, Matrix, Surface, Texts, Vector, gather, lengths

# A kernel always finds one interval to index, even in a batch of empty lists.
MIN_WIDTH = 2


def to_vector(column: pa.ChunkedArray) -> Vector:
    """Numbers, with NaN for NULL and for infinity."""
    values = column.to_numpy()
    return np.where(np.isfinite(values), values, np.nan)


def to_texts(column: pa.ChunkedArray) -> Texts:
    return np.array([text and text.lower() for text in column.to_pylist()], dtype=object)


def to_matrices(columns: list[pa.ChunkedArray]) -> tuple[list[Matrix], Indices]:
    """Lists that belong together, as matrices, and the length of each row.

    A row whose lists differ in length, or hold a NULL or a number that is not finite, comes
    back as NaN throughout, with length 0.
    """
    lists = [_whole(column) for column in columns]
    sizes = np.array([each.value_lengths().fill_null(0).to_numpy() for each in lists])
    width = max(sizes.max(initial=0), MIN_WIDTH)
    is_sound = (sizes == sizes[0]).all(axis=0)

    matrices = []
    for each, size in zip(lists, sizes, strict=True):
        values = each.flatten().to_numpy(zero_copy_only=False)
        if values.size == size.size * width:
            matrix = values.reshape(-1, width)  # Arrow's own memory, which is read-only
        else:
            matrix = np.full((len(size), width), np.nan)
            matrix[np.arange(width) < size[:, None]] = values
        if not np.isfinite(values).all():
            is_sound &= np.count_nonzero(np.isfinite(matrix), axis=1) == size
        matrices.append(matrix)
    if not is_sound.all():
        matrices = [np.where(is_sound[:, None], matrix, np.nan) for matrix in matrices]
    return matrices, np.where(is_sound, sizes[0], 0)


def to_surfaces(columns: list[pa.ChunkedArray]) -> tuple[list[Surface], Indices]:
    """Lists of years, each a list by age, and how many years each row has.

    A year that is NULL, or holds one, is NaN. So is a row whose lists differ in their years.
    """
    lists = [_whole(column) for column in columns]
    sizes = np.array([each.value_lengths().fill_null(0).to_numpy() for each in lists])
    years = np.arange(max(sizes.max(initial=0), 1))
    is_sound = (sizes == sizes[0]).all(axis=0)

    surfaces = []
    for each, size in zip(lists, sizes, strict=True):
        [by_year], _ = to_matrices([pa.chunked_array([each.flatten()])])
        surface = np.full((len(size), len(years), by_year.shape[1]), np.nan)
        surface[years < size[:, None]] = by_year
        surface[~is_sound] = np.nan
        surfaces.append(surface)
    return surfaces, sizes[0]


def sorted_by_first(matrices: list[Matrix]) -> list[Matrix]:
    """Each row in order of age, since SQL's list() promises none. A repeated age voids it."""
    if not (matrices[0][:, 1:] <= matrices[0][:, :-1]).any():
        return matrices
    order = np.argsort(matrices[0], axis=1)
    repeats = (np.diff(gather(matrices[0], order)) == 0).any(axis=1, keepdims=True)
    return [np.where(repeats, np.nan, gather(matrix, order)) for matrix in matrices]


def from_result(result: Matrix | tuple[Matrix, ...], sizes: Indices) -> pa.Array:
    """A kernel's vector as numbers, its matrix as lists, or its named tuple as a struct."""
    if isinstance(result, tuple):
        fields = [from_result(field, sizes) for field in result]
        return pa.StructArray.from_arrays(fields, names=result._fields)  # type: ignore[attr-defined]
    if result.ndim == 1:
        is_finite = np.isfinite(result)
        return pa.array(result, mask=None if is_finite.all() else ~is_finite)
    if result.ndim == 3:
        by_year = result[np.arange(result.shape[1]) < sizes[:, None]]
        return pa.ListArray.from_arrays(_offsets(sizes), from_result(by_year, lengths(by_year)))
    has_numbers: Mask = np.asarray(np.isfinite(result).any(axis=1))
    sizes = np.where(has_numbers, sizes, 0)
    is_full = (sizes == result.shape[1]).all()
    values = result.ravel() if is_full else result[np.arange(result.shape[1]) < sizes[:, None]]
    return pa.ListArray.from_arrays(
        _offsets(sizes), from_result(values, sizes), mask=pa.array(~has_numbers)
    )


def null_if_empty(structs: pa.StructArray) -> pa.StructArray:
    """NULL itself where its first field is."""
    fields = structs.flatten()
    return pa.StructArray.from_arrays(fields, fields=structs.type, mask=fields[0].is_null())


def _whole(column: pa.ChunkedArray) -> pa.Array:
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()


def _offsets(sizes: Indices) -> pa.Array:
    return pa.array(np.concatenate([[0], np.cumsum(sizes)]), pa.int32())
