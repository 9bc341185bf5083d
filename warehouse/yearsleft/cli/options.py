"""What every command's interface shares."""

from collections.abc import Callable

import click

from yearsleft.home import DEFAULT_HOME, Home


def examples(*lines: str) -> str:
    return "\n  ".join(["\b\nExamples:", *lines])


home_option = click.option(
    "--home",
    metavar="DIR",
    callback=lambda _context, _option, value: Home.at(value),
    help=f"The warehouse's folder. Default: $YEARSLEFT_HOME, else ./{DEFAULT_HOME}",
)


def scheduling_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        click.option(
            "--wait",
            type=click.FloatRange(min=0),
            metavar="SECONDS",
            help="How long to wait if another command is at work in the warehouse. Default: no "
            "limit.",
        ),
        click.option(
            "--verbose", is_flag=True, help="Report success even if the output is not a terminal."
        ),
        click.option(
            "--json",
            "as_json",
            is_flag=True,
            help="Print a summary as JSON, whether the build succeeds or fails.",
        ),
    ):
        command = option(command)
    return command
