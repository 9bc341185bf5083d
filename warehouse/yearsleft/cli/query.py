"""The command that reads the published file."""

import sys

import click

from yearsleft import formats
from yearsleft.cli.options import examples, home_option
from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.querying import connect


@click.command(
    epilog=examples(
        "yearsleft query \"select year, poadr from ageing where location = 'JPN'\"",
        'yearsleft query "from prospective_ageing(remaining_years := 10)" --format csv > ten.csv',
        'yearsleft query "select age_at_ex([60, 65, 70], [21, 17, 13.5], 15)"',
    )
)
@click.argument("sql")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(list(formats.WRITERS)),
    default="table",
    help=f"A table is rounded and stops at {formats.TABLE_ROWS:,} rows; csv and json are complete.",
)
@home_option
def query(sql: str, format_name: str, home: Home) -> None:
    """Query the published warehouse, with the UDFs at hand."""
    with connect(home.root) as connection:
        if not connection.extract_statements(sql):
            raise YearsleftError("The query is empty.")
        # DuckDB would draw it on standard output, among the results.
        connection.execute("set enable_progress_bar = false")
        formats.WRITERS[format_name](connection.execute(sql), sys.stdout)
