"""How a file is to be read: the layouts of its tables, or all that stands in the way."""

from dataclasses import dataclass, replace
from functools import partial

from yearsleft.folding import squeezed
from yearsleft.readers.contract import MEASURES, Options, UnusedFileError
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.own.asking import require_settled
from yearsleft.readers.own.settling import SECTION, Settled
from yearsleft.readers.own.structure import contexts
from yearsleft.readers.own.structure.labelling import Labelled, labelled_tables, relabelled
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.own.structure.panels import lay_out
from yearsleft.readers.own.structure.series import HEADER, names_a_column
from yearsleft.readers.own.structure.sheets import IrregularError, Sheet, sheets_of
from yearsleft.readers.providers import hmd_titles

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
    laid_out = _laid_out(found, options)
    if not any(laid_out):
        return None
    _require_named_columns(file, found, options)
    # Only the tables by age tell which titles differ.
    by_age = [each for each, own in zip(found, laid_out, strict=True) if own]
    laid_out = _laid_out(by_age, options) if len(by_age) < len(found) else laid_out
    layouts = [layout for own in laid_out for layout in own]

    names = {squeezed(each.name) for each in by_age[0].columns}
    of_name = contexts.of_file_name(file, names >= HMDS_COLUMNS)
    if any(context.place for layout in layouts for context in layout.contexts):
        of_name = replace(of_name, place=None)  # or one place would get two names
    every = [Settled(layout, of_name, options) for layout in layouts if layout.series]
    settled = _with_a_measure(file, every, layouts)
    _name_places(settled, options)
    for each in settled:
        each.tell_rows_apart()
    require_settled(file, settled, options)
    unused = _unused(sheets, found, [each.layout for each in settled])
    return Plan(settled, unused, any(sheet.file.sheet for sheet in sheets))


def _laid_out(found: list[Labelled], options: Options) -> list[list[Layout]]:
    stacks = [(each.table.sheet.file.sheet, lines) for each in found for lines in each.stacks]
    # HMD's code in a path is as good as one that the user gives.
    code = options.location or hmd_titles.from_path(found[0].table.sheet.file.path).place
    said = contexts.Contexts(stacks, replace(options, location=code), partial(relabelled, options))
    return [lay_out(each, said, options) for each in found]


def _unused(sheets: list[Sheet], found: list[Labelled], read: list[Layout]) -> list[str]:
    headers = {(layout.file.sheet, layout.line) for layout in read}
    used = {name for name, _ in headers}
    unused = _listed("the sheet", [str(s.file.sheet) for s in sheets if s.file.sheet not in used])
    for each in found:
        sheet, body = each.table.sheet, each.table.body
        if sheet.file.sheet in used and (sheet.file.sheet, each.line) not in headers:
            where = f" of the sheet {sheet.file.sheet}" if sheet.file.sheet else ""
            unused.append(f"the lines {sheet.lines[body[0]]} to {sheet.lines[body[-1]]}{where}")
    unused += _listed("the column", [name for layout in read for name in layout.unused_columns])
    # A column may say that these are only the married, in words that we do not know.
    unread = [
        f"{each.name} ({', '.join(each.column.labels[:2])[:40]})"
        for layout in read
        for each in layout.unread_labels
        if each.name not in layout.wanted
    ]
    return unused + _listed("the labels in the column", unread)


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
