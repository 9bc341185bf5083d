"""The commands that fetch files from the providers."""

import os
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from yearsleft.cli.options import examples, home_option
from yearsleft.errors import YearsleftError
from yearsleft.home import Home

if TYPE_CHECKING:
    from yearsleft.downloads.fetching import Downloads
    from yearsleft.downloads.hmd_login import Credentials

Command = Callable[..., None]


@click.group(
    epilog=examples(
        "yearsleft download hmd SWE JPN",
        'yearsleft build "$(yearsleft download wpp --home warehouse)" --home warehouse',
    )
)
def download() -> None:
    """Fetch files from HMD or the UN, and print the folder that holds them."""


def _download_options(variable: str, address: str) -> Callable[[Command], Command]:
    options = (
        click.option(
            "--output",
            "-o",
            metavar="DIR",
            type=click.Path(file_okay=False, path_type=Path),
            help="Where the files go. Default: a folder in <home>/downloads.",
        ),
        click.option(
            "--refresh",
            is_flag=True,
            help="Ask the site again even for files that were checked in the last 12 hours.",
        ),
        click.option(
            "--timeout",
            metavar="SECONDS",
            type=click.FloatRange(0, 3600, min_open=True),
            default=60,
            help="How long the site may stay silent. Default: 60.",
        ),
        click.option(
            "--retries",
            metavar="N",
            type=click.IntRange(0, 100),
            default=5,
            help="How many times to try a file again after a failure. Default: 5.",
        ),
        click.option(
            "--site",
            "address",
            metavar="URL",
            envvar=variable,
            default=address,
            help=f"A mirror of the site. Default: ${variable}, else {address}",
        ),
        click.option("--quiet", is_flag=True, help="Report failures only."),
        home_option,
    )

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


@download.command(epilog=examples("yearsleft download hmd", "yearsleft download hmd SWE FRATNP"))
@click.argument("codes", metavar="[CODE]...", nargs=-1)
@_download_options("YEARSLEFT_HMD_SITE", "https://www.mortality.org")
def hmd(codes: tuple[str, ...], **options: Any) -> None:
    """Fetch populations from the Human Mortality Database; all of them if none is named.

    This needs a free account. Its e-mail address and password are read from HMD_USER and
    HMD_PASSWORD, or asked for. They are never stored.
    """
    from yearsleft.downloads.hmd import download

    with _downloading("hmd", **options) as downloads:
        download(downloads, codes, _credentials)


@download.command(
    epilog=examples("yearsleft download wpp", "yearsleft download wpp --revision 2019")
)
@click.option(
    "--revision",
    metavar="YEAR",
    type=click.IntRange(2017, 2099),
    default=2024,
    help="The revision to fetch. Default: 2024.",
)
@click.option(
    "--complete", is_flag=True, help="Fetch life tables by single age instead of abridged ones."
)
@click.option(
    "--january", is_flag=True, help="Fetch the population on 1 January instead of 1 July."
)
@_download_options("YEARSLEFT_WPP_SITE", "https://population.un.org")
def wpp(revision: int, complete: bool, january: bool, **options: Any) -> None:
    """Fetch life tables and populations of the UN's World Population Prospects."""
    from yearsleft.downloads.wpp import download

    with _downloading(f"wpp{revision}", **options) as downloads:
        download(downloads, revision, complete, january)


@contextmanager
def _downloading(
    name: str,
    output: Path | None,
    refresh: bool,
    timeout: float,
    retries: int,
    address: str,
    quiet: bool,
    home: Home,
) -> Iterator["Downloads"]:
    from yearsleft.downloads.fetching import downloading
    from yearsleft.downloads.site import Site
    from yearsleft.progress import Progress

    progress = Progress(quiet)
    folder = output.expanduser().absolute() if output else home.root / "downloads" / name
    with downloading(Site(address, timeout, retries, progress), folder, refresh) as downloads:
        yield downloads
    in_home = [] if home == Home.at() else ["--home", str(home.root)]
    command = shlex.join(["yearsleft", "build", str(folder), *in_home])
    progress.say(f"{downloads.summary} To load them: {command}")
    click.echo(folder)


def _credentials() -> "Credentials":
    from yearsleft.downloads.hmd_login import Credentials

    email, password = os.environ.get("HMD_USER"), os.environ.get("HMD_PASSWORD")
    if not (email and password) and not (sys.stdin and sys.stdin.isatty()):
        raise YearsleftError(
            "HMD needs an account, which is free at www.mortality.org. Set HMD_USER to its e-mail "
            "address and HMD_PASSWORD, or run this in a terminal to be asked."
        )
    try:
        return Credentials(
            email or click.prompt("E-mail address at HMD", err=True),
            password or click.prompt("Password", hide_input=True, err=True),
        )
    except click.Abort:
        raise KeyboardInterrupt from None


# A command that has a name in this module would be offered by itself too.
del hmd, wpp
