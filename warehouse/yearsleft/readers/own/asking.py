"""One refusal with all that a file leaves open, and the command that would settle it."""

import shlex
from contextlib import suppress
from dataclasses import replace

from yearsleft.errors import InputError
from yearsleft.readers.contract import Options
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import Time
from yearsleft.readers.own import tables
from yearsleft.readers.own.settling import IF_UNSAID, Settled
from yearsleft.readers.own.structure.layout import Problem
from yearsleft.readers.own.structure.sheets import IrregularError
from yearsleft.resources import FRAME_PATH


def require_settled(file: InputFile, settled: list[Settled], options: Options) -> None:
    problems = {
        problem: each.layout
        for each in reversed(settled)
        for problem in [*each.layout.problems, *(IF_UNSAID[name] for name in each.lacking)]
    }
    if not problems:
        return
    first, listed = next(iter(problems.values())), list(problems)
    if all(each in IF_UNSAID.values() and each != IF_UNSAID["quantity"] for each in listed):
        listed += _of_the_numbers(file, settled, options)
    causes = [each.cause for each in listed]
    cause = (
        causes[0] if len(causes) == 1 else "\n  - ".join(["several things are unclear:", *causes])
    )
    if all(each.flags for each in listed) and file.is_named_by_user and file.path != FRAME_PATH:
        given = options.flags("source", *options.given)
        words = [options.command, shlex.quote(file.path), given, *(each.flags for each in listed)]
        cause += f"\nFill in the words in capitals, and run:\n  {' '.join(filter(None, words))}"
    raise first.file.error(cause, first.line)


def _of_the_numbers(file: InputFile, settled: list[Settled], options: Options) -> list[Problem]:
    """What reading would ask next, found by reading with stand-ins."""
    layouts = [replace(each.layout, bulk=None) for each in settled]
    for each in layouts:
        said = each.fallback
        time, place = said.time or Time(2000, 2000), said.place or "the place"
        each.fallback = replace(said, sex=said.sex or "both", time=time, place=place)
    try:
        with suppress(IrregularError):
            tables.read(file, layouts, options)
    except InputError as error:
        for flag, word in (("--per", "N"), ("--unit", "N"), ("--decimal", "MARK")):
            if flag in error.cause:
                return [Problem(error.cause, f"{flag} {word}")]
        if "--sheet" in error.cause:
            return [Problem(error.cause, "--sheet NAME")]
    return []
