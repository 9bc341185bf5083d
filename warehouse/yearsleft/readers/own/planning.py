"""How a file is to be read: the layouts of its tables, or all that stands in the way."""

import shlex
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from yearsleft.errors import InputError
from yearsleft.readers import hmd_titles
from yearsleft.readers.contract import MEASURES, Options, UnusedFileError
from yearsleft.readers.inputs import InputFile
from yearsleft.readers.labels import Time
from yearsleft.readers.own import contexts, tables
from yearsleft.readers.own.labelling import Labelled, labelled_tables, relabelled
from yearsleft.readers.own.layout import HEADER, Layout, Problem, lay_out, names_a_column
from yearsleft.readers.own.settling import IF_UNSAID, SECTION, Settled
from yearsleft.readers.own.sheets import IrregularError, Sheet, sheets_of
from yearsleft.readers.vocabulary import squeezed

HMDS_COLUMNS = {"year", "age", "female", "male", "total"}
MOST_LISTED = 12


@dataclass(frozen=True)
class Plan:
    settled: list[Settled]
    unused: list[str]  # sheets and tables
    has_sheets: bool

    @property
    def layouts(self) -> list[Layout]:
        return [each.layout for each in self.settled]


def plan(file: InputFile, options: Options, whole: bool = False) -> Plan | None:
    """None if the file has no table by age."""
    try:
        return _plan(file, options, whole)
    except IrregularError:
        return _plan(file, options, whole=True)


def _plan(file: InputFile, options: Options, whole: bool) -> Plan | None:
    sheets = sheets_of(file, options, partial(_has_ages, options=options), whole)
    found = [each for sheet in sheets for each in labelled_tables(sheet, options)]
    if not found:
        return None
    if len(found) > len(sheets) and any(sheet.bulk for sheet in sheets):
        raise IrregularError
    stacks = [(each.table.sheet.file.sheet, lines) for each in found for lines in each.stacks]
    said = contexts.Contexts(stacks, options, partial(relabelled, options))
    laid_out = [lay_out(each, said, options) for each in found]
    if not any(laid_out):
        return None
    _require_named_columns(file, found, options)
    # Only the tables by age tell which titles differ.
    found, others = _split(found, laid_out)
    if others:
        stacks = [(each.table.sheet.file.sheet, lines) for each in found for lines in each.stacks]
        said = contexts.Contexts(stacks, options, partial(relabelled, options))
        laid_out = [lay_out(each, said, options) for each in found]

    names = {squeezed(each.name) for each in found[0].columns}
    of_name = contexts.of_file_name(file, names >= HMDS_COLUMNS)
    every = [
        Settled(layout, of_name, options) for own in laid_out for layout in own if layout.series
    ]
    settled = _with_a_measure(file, every, [layout for own in laid_out for layout in own])
    _name_places(settled, options)
    for each in settled:
        each.tell_rows_apart()
    _require_settled(file, settled, options)

    used = {each.layout.file.sheet for each in settled}
    lines = {(each.layout.file.sheet, each.layout.line) for each in settled}
    unused = _listed("the sheet", [str(s.file.sheet) for s in sheets if s.file.sheet not in used])
    for each in [*found, *others]:
        sheet, body = each.table.sheet, each.table.body
        if sheet.file.sheet in used and (sheet.file.sheet, each.line) not in lines:
            where = f" of the sheet {sheet.file.sheet}" if sheet.file.sheet else ""
            unused.append(f"the lines {sheet.lines[body[0]]} to {sheet.lines[body[-1]]}{where}")
    unused += _listed("the column", [n for each in settled for n in each.layout.unused_columns])
    return Plan(settled, unused, any(sheet.file.sheet for sheet in sheets))


def _split(found: list[Labelled], laid_out: list[list[Layout]]) -> tuple[list[Labelled], ...]:
    pairs = list(zip(found, laid_out, strict=True))
    return [each for each, own in pairs if own], [each for each, own in pairs if not own]


def _has_ages(sheet: Sheet, options: Options) -> bool:
    """Whether a text's first lines, split in this way, show a table by age."""
    named = [theirs for ours, theirs in options.columns.items() if squeezed(ours) == "age"]
    return any(
        each.has_ages_across
        or len(each.stacks) > 7
        or any(
            column.column.holds == "age"
            or "age" in column.roles_named
            or column.is_packed
            or any(map(column.is_called, named))
            for column in each.columns
        )
        for each in labelled_tables(sheet, options)
    )


def _listed(kind: str, names: list[str]) -> list[str]:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - MOST_LISTED} more" if len(names) > MOST_LISTED else ""
    plural = "s" * (len(names) > 1)
    return [f"{kind}{plural} {', '.join(names[:MOST_LISTED])}{more}"] * bool(names)


def _require_named_columns(file: InputFile, found: list[Labelled], options: Options) -> None:
    only = [name for name in options.only if name != SECTION]
    for flag, names in (
        ("column", options.columns.values()),
        ("ignore", options.ignore),
        ("only", only),
    ):
        for name in names:
            if not any(names_a_column(each, name) for each in found):
                listed = ", ".join(each.name for each in found[0].columns[:20])
                raise file.error(
                    f"--{flag} names {name}, but the header has {listed}.", found[0].line
                )


def _with_a_measure(file: InputFile, every: list[Settled], layouts: list[Layout]) -> list[Settled]:
    """Beside tables that we can use, those that do not say what they count are left out."""
    if cohort := next((layout for layout in layouts if layout.is_by_birth), None):
        every = [each for each in every if not each.layout.is_by_birth]
    is_named_so = (hmd_titles.from_path(file.path).measure or "").startswith("cohort")
    if is_named_so or (cohort and not every):
        cause = "this table is by year of birth. Cohorts load from HMD's text files."
        raise layouts[0].file.error(cause, layouts[0].line)
    if usable := [each for each in every if set(each.measures) & set(MEASURES)]:
        return usable
    unnamed = [each for each in every if "quantity" in each.lacking]
    if not file.is_named_by_user:
        raise UnusedFileError(
            "tables that do not say what they count" if unnamed else "other files"
        )
    if not unnamed:
        first = layouts[0]
        names = ", ".join([*first.unused_columns, *(each.name for each in first.series)][:20])
        unused = "".join(f" Not used: {each}." for each in dict.fromkeys(first.unused))
        raise first.file.error(
            "no column holds mx, qx, lx, deaths, exposures or population. If one of these does, "
            f"say so, as in --column qx=NAME: {names}. If they are sexes, say which with --label, "
            f"and if places, pass --column location={HEADER}.{unused}",
            first.line,
        )
    return unnamed


def _name_places(settled: list[Settled], options: Options) -> None:
    unplaced = [each for each in settled if "place" in each.unsaid]
    said = [context for each in settled for context in each.layout.contexts]
    names = [each.place or (each.rest[0] if each.rest else None) for each in said]
    is_all_that_lacks = all(each.unsaid == ["place"] for each in unplaced)
    if (
        unplaced
        and is_all_that_lacks
        and all(names)
        and len(set(names)) > 1
        and not options.location
    ):
        for each in unplaced:
            each.name_places_by_sections()
        listed = ", ".join(map(str, list(dict.fromkeys(names))[:MOST_LISTED]))
        settled[0].layout.notes.append(f"these are read as places: {listed}.")


def _require_settled(file: InputFile, settled: list[Settled], options: Options) -> None:
    """One refusal has all that is missing, and the command to fill in."""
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
    if all(each.flags for each in listed) and file.is_named_by_user and file.path.startswith("/"):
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
