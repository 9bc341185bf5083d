"""The command that asks how likely each future of mortality and ageing is."""

from typing import Any

import click

from yearsleft.cli import derived_sources
from yearsleft.cli.options import examples, home_option
from yearsleft.home import Home
from yearsleft.query import catalog
from yearsleft.query.connections import connect
from yearsleft.query.text_formats import as_table
from yearsleft.scenarios.definition import DEFAULT_UNTIL
from yearsleft.scenarios.forecast_definition import (
    DEFAULT_MODEL,
    DEFAULT_PATHS,
    DEFAULT_SEED,
    MODELS,
)

LISTING = """
select
    source as forecast, base, until_year as until, location_count as locations, paths, seed,
    description
from forecasts
where source = coalesce(?, source)
order by source
"""
ACCURACY = """
select
    indicator, years_ahead, cases,
    format(if(indicator like '%oadr', '{:.4f}', '{:.2f}'), mean_absolute_error)
        as mean_absolute_error,
    format(if(indicator like '%oadr', '{:+.4f}', '{:+.2f}'), mean_error) as mean_error,
    format('{:3.0f}%', 100 * coverage_80) as coverage_80,
    format('{:3.0f}%', 100 * coverage_95) as coverage_95
from forecast_accuracy
semi join (from forecasts where is_back_test) using (source)
where source = ?
qualify years_ahead = 5 or years_ahead % 10 = 0
    or max(years_ahead) over (partition by indicator) < 10
order by indicator, years_ahead
"""
BACK_TEST = """
Back-test. A case is one place and sex. An error is the observed value less the forecast's median,
and the coverage is how often the interval held that value.
The view forecast_accuracy has every year ahead.
"""


@click.command(
    epilog=examples(
        "yearsleft forecast likely --from wpp2024_sample --location JPN,DEU",
        "yearsleft forecast likely --from hmd --skip-years 2020-2022",
        "yearsleft forecast trial --from hmd --fit-from 1960 --fit-until 1999 --until 2019",
        "yearsleft forecast --list",
        "yearsleft forecast likely --remove",
    )
)
@click.argument("name", required=False)
@derived_sources.base_option
@derived_sources.location_option
@click.option(
    "--model",
    default=DEFAULT_MODEL,
    metavar="NAME",
    help=f"One of {', '.join(MODELS)}. Default: {DEFAULT_MODEL}.",
)
@click.option(
    "--fit-from",
    type=int,
    metavar="YEAR",
    help="The first year to fit. Default: 1950, or 30 years before the last if that is earlier.",
)
@click.option(
    "--fit-until",
    type=int,
    metavar="YEAR",
    help="The last year to fit. An earlier one makes a back-test. Default: each place's last "
    "year that is not projected.",
)
@click.option(
    "--skip-years",
    metavar="YEARS",
    multiple=True,
    help="Years to leave out of the fit, such as 2020-2022. List several with commas.",
)
@click.option(
    "--until",
    type=int,
    default=DEFAULT_UNTIL,
    metavar="YEAR",
    help=f"The last year shown. Default: {DEFAULT_UNTIL}.",
)
@click.option(
    "--paths",
    type=int,
    default=DEFAULT_PATHS,
    metavar="COUNT",
    help=f"How many random paths the intervals come from. Default: {DEFAULT_PATHS}.",
)
@click.option(
    "--seed",
    type=int,
    default=DEFAULT_SEED,
    metavar="NUMBER",
    help=f"The same seed gives the same paths. Default: {DEFAULT_SEED}.",
)
@derived_sources.list_and_remove_options("forecast")
@home_option
def forecast(
    name: str | None,
    base: str | None,
    locations: list[str],
    is_listing: bool,
    remove: bool,
    home: Home,
    **options: Any,
) -> None:
    """Forecast mortality and ageing, with intervals, and publish it as a source of its own.

    The intervals are in the view forecast_intervals. They show the uncertainty of mortality alone,
    since births and migration are held fixed. A forecast is fitted again whenever its base changes,
    and one of the same name is replaced.
    """
    from yearsleft.scenarios import api

    if derived_sources.is_listing("forecast", name, base is not None, is_listing, remove):
        click.echo(_listing(home, name))
    elif name and remove:
        api.remove_forecast(name, home=home.root)
        click.echo(f"Removed the forecast {name}.", err=True)
    elif name and base is not None:
        notes = api.forecast(name, base, home=home.root, locations=locations, **options)
        done = (
            f"Published {name} as a source in every view. The view forecast_intervals has its "
            "intervals, which are the uncertainty of mortality alone."
        )
        click.echo("\n".join([*notes, done]), err=True)
        click.echo(_listing(home, name))
    else:
        raise click.UsageError("A forecast needs --from. Or give --list or --remove.")


def _listing(home: Home, name: str | None) -> str:
    """One forecast comes with the results of its back-test, if it is one."""
    with connect(home.root) as connection:
        if "forecasts" not in catalog.views(connection):
            return "An earlier release published this warehouse, so it has no forecasts."
        listing = as_table(connection.execute(LISTING, [name]))
        if not connection.execute(ACCURACY, [name]).fetchone():
            return listing
        return "\n".join([listing, BACK_TEST, as_table(connection.execute(ACCURACY, [name]))])
