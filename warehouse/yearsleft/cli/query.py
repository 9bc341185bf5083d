"""The command that reads the published file."""

import codecs
import sys
from pathlib import Path
from typing import BinaryIO

import click
import duckdb

from yearsleft.cli.options import examples, home_option
from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.inert_text import printable
from yearsleft.query import empty_results, hints, result_files, text_formats
from yearsleft.query.connections import connect


@click.command(
    epilog=examples(
        "yearsleft query \"select year, poadr from ageing where location = 'JPN'\"",
        'yearsleft query "from prospective_ageing(remaining_years := 10)" --format csv > ten.csv',
        'yearsleft query "select age_at_ex([60, 65, 70], [21, 17, 13.5], 15)"',
        "yearsleft query --file question.sql --output answer.xlsx",
    )
)
@click.argument("sql", required=False)
@click.option("--file", "-f", "sql_file", type=click.File("rb"), help="Read the SQL from a file.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(list(result_files.FORMATS.values())),
    help=f"A table is rounded and stops at {text_formats.TABLE_ROWS:,} rows. "
    "The other formats are complete. Default: by the name of --output, else table.",
)
@click.option(
    "--output",
    "-o",
    metavar="FILE",
    type=click.Path(readable=False, path_type=Path),
    help="Write the result to a file.",
)
@home_option
def query(
    sql: str | None,
    sql_file: BinaryIO | None,
    format_name: str | None,
    output: Path | None,
    home: Home,
) -> None:
    """Query the published warehouse, with the UDFs at hand.

    Without SQL, or with -, it is read from standard input. Of several statements, the last gives
    the result.
    """
    format_name = format_name or (result_files.format_of(output) if output else "table")
    if not output and format_name not in text_formats.WRITERS:
        raise click.UsageError(f"--format {format_name} needs --output FILE.")
    sql = _read_sql(sql, sql_file)
    with connect(home.root) as connection:
        try:
            has_rows = _write_result(connection, sql, format_name, output)
        except YearsleftError as error:
            _tell(hints.unknown_values(connection, sql, failure=str(error)))
            raise
        unknown = hints.unknown_values(connection, sql)
        _tell(unknown if has_rows else unknown + empty_results.what_exists(connection, sql))


def _write_result(
    connection: duckdb.DuckDBPyConnection, sql: str, format_name: str, output: Path | None
) -> bool:
    """Returns whether the result had any rows."""
    try:
        if not connection.extract_statements(sql):
            raise YearsleftError("The query is empty.")
        # DuckDB would draw it on standard output, among the results.
        connection.execute("set enable_progress_bar = false")
        if output:
            return result_files.save(connection, sql, output, format_name)
        return text_formats.WRITERS[format_name](connection.execute(sql), sys.stdout)
    except duckdb.Error as error:
        raise YearsleftError(printable(hints.explain(connection, error))) from error


def _tell(sentences: list[str]) -> None:
    for sentence in dict.fromkeys(sentences):
        click.echo(printable(sentence), err=True)


def _read_sql(argument: str | None, file: BinaryIO | None) -> str:
    if file and argument is not None:
        raise click.UsageError("Give the SQL or --file, not both.")
    if not file and argument is None and sys.stdin.isatty():
        raise click.UsageError("Give the SQL as an argument, with --file or on standard input.")
    try:
        if argument is not None and argument != "-":
            return argument.encode().decode()
        content = (file or sys.stdin.buffer).read()
        # Windows PowerShell writes UTF-16, and Notepad a byte order mark.
        return content.decode("utf-16" if content.startswith(codecs.BOM_UTF16_LE) else "utf-8-sig")
    except UnicodeError as error:
        raise YearsleftError("The SQL is not UTF-8 text. Save it in that encoding.") from error
