"""The commands that draw pictures."""

import re
from collections import Counter
from pathlib import Path

import click

from yearsleft.cli.options import examples, home_option
from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.inert_text import printable
from yearsleft.query import definitions
from yearsleft.query.connections import connect

YEAR = click.IntRange(1, 9999)


@click.command(
    epilog=examples(
        "yearsleft report JPN DEU --output ageing.html",
        'yearsleft report "South Korea" --sex female --year 2050 --output korea.html',
        "yearsleft report SWE --source hmd --since 1900 --output sweden.html",
    )
)
@click.argument("locations", metavar="LOCATION...", nargs=-1, required=True)
@click.option(
    "--output",
    "-o",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The HTML file to write.",
)
@click.option(
    "--source",
    "sources",
    multiple=True,
    metavar="NAME",
    help="The source, scenario or forecast to use. Repeat it to compare several. Default: the one "
    "that has most for each place.",
)
@click.option(
    "--sex",
    type=click.Choice(["both", "female", "male"]),
    default="both",
    help="The sex to show. Default: both.",
)
@click.option(
    "--year",
    type=YEAR,
    metavar="YEAR",
    help="The year of the headline figures. Default: the latest that is not projected.",
)
@click.option("--since", type=YEAR, metavar="YEAR", help="Leave out earlier years.")
@home_option
def report(
    locations: tuple[str, ...],
    output: Path,
    sources: tuple[str, ...],
    sex: str,
    year: int | None,
    since: int | None,
    home: Home,
) -> None:
    """Write one page on the ageing of some places, given by code or name."""
    from yearsleft.pages import html, published_sources
    from yearsleft.pages.report import choosing, page, profiles

    # JPN,DEU is two places, and "Korea, Republic of" one.
    typed = [place for given in locations for place in re.split(r"(?<=[A-Z]),(?=[A-Z])", given)]
    with connect(home.root) as connection:
        known = published_sources.sources(connection)
        choices = choosing.choose(connection, known, typed, sources, sex)
        places = [choice.place for choice in choices]
        text = page.render(profiles.read_profiles(connection, places, known, sex, year, since))
    html.save(output, text.encode())
    for choice in choices:
        others = ", ".join(choice.other_sources)
        hint = f" (--source also takes {others})" if others else ""
        click.echo(printable(f"{choice.place.name}: {choice.place.source}{hint}"), err=True)
    click.echo(f"Wrote {output}", err=True)


@click.command(
    epilog=examples(
        "yearsleft reproduce --output papers",
        "yearsleft reproduce --source wpp2019 --output papers-on-wpp",
    )
)
@click.option(
    "--output",
    "-o",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for index.html, the tables and the figures.",
)
@click.option("--source", metavar="NAME", help="The source to use where the papers use HMD.")
@home_option
def reproduce(output: Path, source: str | None, home: Home) -> None:
    """Make the tables and figures of the five papers, with their numbers beside ours."""
    from yearsleft.pages import html
    from yearsleft.pages.reproduction import folder
    from yearsleft.pages.reproduction.paper_data import Data

    with connect(home.root) as connection:
        if (in_force := definitions.published(connection)) != definitions.Definitions():
            raise YearsleftError(
                f"In the papers, {definitions.Definitions()}. In this warehouse, {in_force}. "
                "Run `yearsleft define --reset` first, or use another home."
            )
        data = Data(connection, source)
        output.mkdir(parents=True, exist_ok=True)
        outcomes = []
        for paper in folder.PAPERS:
            own = [folder.make(paper, exhibit, data) for exhibit in paper.exhibits]
            counts = Counter(outcome.status for outcome in own)
            told = ", ".join(f"{count} {status}" for status, count in counts.most_common())
            click.echo(f"{paper.title}: {told}", err=True)
            outcomes.append((paper, own))
    for name, content in folder.files(outcomes).items():
        html.save(output / name, content)
    click.echo(f"Wrote {output / 'index.html'}", err=True)
