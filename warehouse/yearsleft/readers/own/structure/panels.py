"""Parting a table's labels from its numbers, in each of the blocks that stand side by side."""

import shlex
from itertools import pairwise

import numpy as np

from yearsleft.readers.cells import Cells, require_whole_last_number
from yearsleft.readers.contract import MORTALITY, Options
from yearsleft.readers.own.structure import body, roles
from yearsleft.readers.own.structure.choosing import Series
from yearsleft.readers.own.structure.contexts import Contexts
from yearsleft.readers.own.structure.headings import PLACE_ROLES
from yearsleft.readers.own.structure.labelling import Labelled
from yearsleft.readers.own.structure.layout import Layout, Problem
from yearsleft.readers.own.structure.roles import Named
from yearsleft.readers.own.structure.series import mapped_columns, series_of, series_to_read
from yearsleft.readers.own.structure.sheets import SPACES, IrregularError
from yearsleft.readers.own.texts.meanings import Meaning, meaning_of
from yearsleft.readers.own.texts.row_kinds import is_number, is_total
from yearsleft.readers.providers import wpp_revisions
from yearsleft.readers.vocabulary import meaning_in

Roles = dict[str, list[Named]]
KEYS = ("age", "age_span", "is_open", "year", "last_year", "sex", "variant", "multiplier")
CARRIED = ("age", "year", "sex", "variant", "indicator", "other", "un_code", *PLACE_ROLES)


def lay_out(labelled: Labelled, contexts: Contexts, options: Options) -> list[Layout]:
    """A layout for each panel: blocks side by side may each have their own column of ages."""
    if not labelled.header and len(labelled.columns) > 2:
        return []
    mapped_roles, mapped = mapped_columns(labelled.columns, options)
    columns = [c for c in labelled.columns if not any(map(c.is_called, options.ignore))]
    has_ages_across = labelled.has_ages_across

    def roles_among(some: list[Named]) -> Roles:
        # A column that the user has named as numbers is no label, whatever it looks like.
        free = [c for c in some if c.at in mapped_roles or not (c.at in mapped or _has_values(c))]
        return roles.roles_of(free, mapped_roles, has_ages_across, options)

    found = roles_among(columns)
    if not found["age"] and not has_ages_across and not _has_ages_elsewhere(labelled, found):
        return []
    labels_at = {each.at for named in found.values() for each in named}
    values = [c for c in columns if c.at not in labels_at and (c.texts or c.column.is_filled)]
    series = series_of(labelled, values, mapped, bool(found["age"]), options) if values else []
    if not series:
        return []
    starts = _panel_starts(found["age"], values)
    if labelled.table.sheet.bulk and (len(starts) > 1 or len(labelled.table.runs) > 1):
        raise IrregularError
    layouts = []
    first: Roles = {}
    for start, end in pairwise([*starts, len(labelled.columns)]):
        own = (
            found if len(starts) == 1 else roles_among([c for c in columns if start <= c.at < end])
        )
        for role, named in first.items():
            own[role] = own[role] or named
        first = first or own
        panel = [each for each in series if start <= each.at < end]
        layouts += [_layout(labelled, own, panel, contexts, options)] if panel else []
    return layouts


def _has_values(each: Named) -> bool:
    """Under a measure's name, even a column that is mostly marks holds its numbers."""
    meaning = meaning_of(each.label)
    is_named = meaning.is_bare and meaning.quantity and not meaning_in(meaning.terms, "column")
    return bool(is_named) and (
        each.column.holds == "numbers" or any(map(is_number, each.column.labels))
    )


def _has_ages_elsewhere(labelled: Labelled, found: Roles) -> bool:
    """In the labels of sections, or packed with other labels."""
    texts = [text for each in found["indicator"] for text in each.column.labels]
    texts += [lines[-1] for lines in labelled.stacks if lines]
    return len({age for text in texts if (age := meaning_of(text).age)}) >= 8


def _panel_starts(ages: list[Named], values: list[Named]) -> list[int]:
    """A panel starts after the last numbers of the one before, with its labels."""
    starts, filled = [0], [each.at for each in values if each.column.is_filled]
    ages = sorted(ages, key=lambda each: each.at)
    for before, age in pairwise(ages):
        between = [at for at in filled if before.at < at < age.at]
        is_alike = "age" in age.roles_named or age.texts[-1:] == ages[0].texts[-1:]
        if between and is_alike and filled[-1] > age.at:
            starts.append(between[-1] + 1)
    return starts


def _layout(
    labelled: Labelled, found: Roles, given: list[Series], contexts: Contexts, options: Options
) -> Layout:
    table, sheet = labelled.table, labelled.table.sheet
    keys = {role: found[role][0] for role in KEYS if found[role]}
    is_uns = roles.has_uns_header(labelled.columns)
    revision = wpp_revisions.REVISION.search(" ".join([*labelled.stacks[0], sheet.file.name]))
    of_places, two_places = roles.place_columns(found, is_uns and bool(revision))
    keys |= of_places
    # In a column of notes, some publishers mark the rows that are totals.
    for each in found["remarks"]:
        if any(map(is_total, each.column.labels)):
            keys["remarks"] = each
    sample = _sample(labelled, found, given, options)
    said = [contexts.of(sheet.file.sheet, lines) for lines in labelled.stacks]

    described = [meaning_of(text) for each in found["indicator"] for text in each.column.labels]
    is_by_row = any(each.quantity or each.hint == "rates" for each in described)
    is_told = is_by_row or bool(options.measure)
    is_titled = any(each.quantity for each in said)
    series, problems = series_to_read(labelled, given, keys, sample, is_told, is_titled)
    if two_places:
        whole, part = (each.name for each in two_places)
        cause = f"both {whole} and {part} may be the place. Choose one, as in"
        flags = f"--column {shlex.quote(f'location={part}')}"
        cause += (
            f" {flags}, or keep the rows of the whole with --only {shlex.quote(f'{part}=LABEL')}."
        )
        problems.append(Problem(cause, flags))
        keys["location"] = two_places[1]
    read = {each.at for each in series}
    unused = [
        each for each in given if each.at not in read and labelled.columns[each.at].column.is_filled
    ]
    days = {meaning_of(text).day for each in keys.values() for text in each.texts}
    days = (days | {each.meaning.day for each in given}) - {None}
    return Layout(
        file=sheet.file,
        line=labelled.line,
        sample=sample,
        bulk=sheet.bulk,
        keys={role: each.name for role, each in keys.items()},
        described=[each.name for each in found["indicator"]],
        is_by_row=any(each.quantity or each.hint for each in described),
        others=[*found["other"], *found["indicator"], *(labelled.columns[e.at] for e in unused)],
        series=series,
        section_lines=np.array([sheet.lines[run.body[0]] for run in table.runs]),
        contexts=said,
        day=days.pop() if len(days) == 1 else None,
        asked_day=options.reference_date,
        has_uns_header=is_uns or any(each.is_called("LocID") for each in labelled.columns),
        un_revision=int(revision[1]) if revision and is_uns else None,
        is_by_birth=_is_by_birth(found, said, series),
        unused_columns=list(dict.fromkeys(_shown(each, series) for each in unused)),
        problems=problems,
        unread_labels=[each for each in found["other"] if _is_a_label(each)],
    )


def _is_by_birth(found: Roles, said: list[Meaning], series: list[Series]) -> bool:
    """A year of birth that goes with each age is no cohort's. It only restates the age."""
    if found["birth_year"] and not found["year"]:
        column = found["birth_year"][0].column
        return 3 * len(column.distinct) <= len(column.values)
    terms = frozenset().union(*(each.terms for each in said))
    quantities = {each.quantity for each in [*said, *(own.meaning for own in series)]}
    is_mortality = bool(quantities & {*MORTALITY}) or "measure.life_table" in terms
    return is_mortality and "word.cohort" in terms and "word.period" not in terms


def _is_a_label(each: Named) -> bool:
    return bool(each.texts) and each.is_before_numbers and each.column.holds == "text"


def _shown(unused: Series, read: list[Series]) -> str:
    if not unused.texts:
        return f"no. {unused.at + 1}"
    is_namesake = any(each.label == unused.label for each in read)
    return " ".join(unused.texts) if is_namesake else unused.label


def _sample(labelled: Labelled, found: Roles, series: list[Series], options: Options) -> Cells:
    table, sheet = labelled.table, labelled.table.sheet
    if labelled.misfit:
        raise sheet.file.error(labelled.misfit, sheet.lines[table.body[0]])
    used = [each.at for role in KEYS for each in found[role]] + [each.at for each in series]
    body.require_whole_rows(table, body.usual_width(table), max(used) + 1)
    first_value = min(
        (each.at for each in series if each.meaning.terms or each.meaning.kinds), default=0
    )
    wanted = sorted(each.at for role in CARRIED for each in found[role])
    wanted = [at for at in wanted if at < first_value or labelled.columns[at] not in found["other"]]
    columns = [each.column for each in labelled.columns]
    carried = body.carried_down(table, columns, wanted)
    if carried and sheet.bulk:
        raise IrregularError
    names = [each.name for each in labelled.columns]
    sample = body.as_cells(table, carried or columns, names, options)
    if sample.is_unterminated and sheet.delimiter == SPACES and len(sample.lines) > 1:
        require_whole_last_number(sample, names[-1])
    return sample
