"""A query's result as a file, which gets its name only once it is complete."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
from duckdb import DuckDBPyConnection

from yearsleft import atomic_files
from yearsleft.errors import YearsleftError
from yearsleft.inert_text import printable
from yearsleft.query import hints, text_formats

FORMATS = {".txt": "table", ".csv": "csv", ".json": "json", ".parquet": "parquet", ".xlsx": "xlsx"}
ROW_GROUP = 122_880


def format_of(file: Path) -> str:
    if file.suffix.lower() not in FORMATS:
        raise YearsleftError(
            f"{file} does not say which format to write. "
            f"End its name in one of {', '.join(FORMATS)}, or give --format."
        )
    return FORMATS[file.suffix.lower()]


def save(connection: DuckDBPyConnection, sql: str, file: Path, format_name: str) -> bool:
    """Returns whether the result had any rows."""
    with output_file(file) as partial:
        if format_name in text_formats.WRITERS:
            with partial.open("w", encoding="utf-8", newline="") as output:
                return text_formats.WRITERS[format_name](connection.execute(sql), output)
        if format_name == "xlsx":
            from yearsleft.query.xlsx import write_xlsx

            return write_xlsx(connection.sql(sql).to_arrow_reader(text_formats.FETCH_ROWS), partial)
        return _write_parquet(connection.sql(sql).to_arrow_reader(ROW_GROUP), partial)


def _write_parquet(batches: pa.RecordBatchReader, file: Path) -> bool:
    from pyarrow import parquet

    names = text_formats.distinct(batches.schema.names)
    schema = pa.schema(zip(names, batches.schema.types, strict=True))
    has_rows = False
    try:
        with parquet.ParquetWriter(file, schema) as writer:
            for batch in batches:
                writer.write_batch(batch.rename_columns(names))
                has_rows |= len(batch) > 0
    except pa.ArrowNotImplementedError as error:
        raise YearsleftError(f"Parquet cannot hold a column; cast it to text. {error}") from error
    return has_rows


@contextmanager
def output_file(file: Path) -> Iterator[Path]:
    """The path to write to, for a file that the user has named."""
    target = file.resolve()
    if target.exists() and not target.is_file():
        raise YearsleftError(f"{file} is not a plain file, so it cannot be replaced.")
    if target.suffix == ".duckdb":
        raise YearsleftError(f"{file} names a database. Write the result to another file.")
    try:
        with (
            TemporaryDirectory(prefix=".yearsleft-", dir=target.parent) as scratch,
            atomic_files.replacing(target, Path(scratch)) as partial,
        ):
            yield partial
    except OSError as error:
        # Arrow reports a query that fails midway as an OSError without a number.
        cause = printable(error.strerror or hints.unwrapped(str(error)))
        stop = "" if cause.endswith((".", "?")) else "."
        raise YearsleftError(f"{file} was not written: {cause}{stop}") from error
