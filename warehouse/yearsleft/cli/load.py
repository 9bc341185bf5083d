"""The commands that put files in and take them out."""

import json
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from yearsleft.cli.options import examples, home_option
from yearsleft.home import Home

if TYPE_CHECKING:
    from yearsleft.pipeline.loading import LoadSummary

Command = TypeVar("Command", bound=Callable[..., None])


def _pairs(
    _context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> dict[str, str]:
    # A label such as >=85 holds the sign itself.
    split = str.rpartition if option.name == "labels" else str.partition
    parts = [split(pair, "=") for pair in given]
    if not all(sign for _, sign, _ in parts):
        raise click.BadParameter(f"write it as {option.metavar}.")
    return {key: value for key, _, value in parts}


def _choice(*choices: str) -> click.Choice[str]:
    return click.Choice(choices, case_sensitive=False)


READING_OPTIONS = (
    click.option(
        "--source", metavar="NAME", help="The name of the source that the data will belong to."
    ),
    click.option(
        "--location",
        metavar="CODE",
        help="Sets the place of tables that state none. Otherwise, reads only this place.",
    ),
    click.option(
        "--sex",
        type=_choice("female", "male", "both"),
        help="Sets the sex of tables that state none. Otherwise, reads only this sex.",
    ),
    click.option(
        "--year",
        type=int,
        metavar="YEAR",
        help="Sets the year of tables that state none. Otherwise, reads only this year.",
    ),
    click.option(
        "--measure",
        type=_choice("rates", "qx", "lx", "deaths", "exposures", "population"),
        help="What the numbers are, if the file does not say. If it does, the measure to read.",
    ),
    click.option(
        "--column",
        "columns",
        metavar="OURS=YOURS",
        multiple=True,
        callback=_pairs,
        help="Say what a column holds, as in age=Alder. Can be repeated.",
    ),
    click.option(
        "--label",
        "labels",
        metavar="TEXT=MEANING",
        multiple=True,
        callback=_pairs,
        help="Say what a label means, as in K=female, or Sex:0=male for one column only. Can "
        "be repeated.",
    ),
    click.option(
        "--decimal",
        type=_choice("point", "comma"),
        help="The decimal mark, if the numbers could be read either way.",
    ),
    click.option("--per", type=float, metavar="N", help="Your rates or qx are per N people."),
    click.option("--unit", type=float, metavar="N", help="Your counts are in units of N people."),
    click.option(
        "--reference-date",
        type=_choice("january", "july", "december"),
        help="Whether the population was counted on 1 January, 1 July or 31 December.",
    ),
    click.option(
        "--sheet",
        metavar="NAME",
        help="Read only this sheet of a workbook, or this object of an R file.",
    ),
    click.option(
        "--ignore",
        metavar="COLUMN",
        multiple=True,
        help="Leave out a column, or all those under a heading. Can be repeated.",
    ),
    click.option(
        "--only",
        metavar="COLUMN=LABEL",
        multiple=True,
        callback=_pairs,
        help="Read only the rows that have this label in this column. Can be repeated.",
    ),
)


def reading_options(command: Command) -> Command:
    for option in reversed(READING_OPTIONS):
        command = option(command)
    return command


@click.command(epilog=examples("yearsleft load SWE/ NOR/ && yearsleft publish"))
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@reading_options
@home_option
def load(paths: tuple[str, ...], home: Home, **options: Any) -> None:
    """Load files, folders and zips, without publishing."""
    from yearsleft.pipeline import building
    from yearsleft.readers.contract import Options

    files = building.load(home, paths, Options(**options, command=this_command(home)))
    say_loaded(files)
    if files.loaded:
        click.echo("Run `yearsleft publish` to see them in the views.", err=True)


@click.command(
    epilog=examples(
        "yearsleft inspect life_tables.xlsx",
        "yearsleft inspect table.csv --location SWE --sex female --json",
    )
)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@reading_options
@click.option("--json", "as_json", is_flag=True, help="Describe every table, as JSON.")
@home_option
def inspect(paths: tuple[str, ...], as_json: bool, home: Home, **options: Any) -> None:
    """Show how files would be read, and load nothing."""
    from yearsleft.pipeline import inspection
    from yearsleft.readers.contract import Options

    given = Options(**options, command=this_command(home))
    report = inspection.inspect(paths, given, None if as_json else inspection.TABLES_SHOWN)
    click.echo(json.dumps(report, indent=2) if as_json else inspection.as_text(report))


def this_command(home: Home) -> str:
    """The running command without its files, for a refusal to complete."""
    words = ["yearsleft", str(click.get_current_context().info_name)]
    return shlex.join(words if home == Home.at(None) else [*words, "--home", str(home.root)])


@click.command(epilog=examples("yearsleft unload wpp2024_sample", "yearsleft unload downloads/SWE"))
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@home_option
def unload(names: tuple[str, ...], home: Home) -> None:
    """Take out a source or files, without publishing.

    A name is a source, a path, a file name or a checksum. What the files had replaced comes back.
    """
    from yearsleft.pipeline import building

    count = len(building.unload(home, names))
    click.echo(f"Unloaded {_files(count)}. Run `yearsleft publish` to update the views.", err=True)


def say_loaded(files: "LoadSummary") -> None:
    lines = [f"Loaded {_files(len(set(files.loaded.values())))}."]
    if files.already_loaded:
        lines[0] += f" Already loaded: {_files(len(files.already_loaded))}."
    for kind, paths in files.passed_over.items():
        names = ", ".join(sorted({Path(path).name for path in paths})[:3])
        lines.append(f"Passed over {_files(len(paths))}: {kind}, such as {names}.")
    click.echo("\n".join(lines + files.notes), err=True)


def _files(count: int) -> str:
    return f"{count:,} file{'' if count == 1 else 's'}"
