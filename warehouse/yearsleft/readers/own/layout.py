"""From a table's labels and the options to where each measure's numbers are, and of whom."""

import shlex
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from yearsleft.errors import InputError, YearsleftError
from yearsleft.readers import labels, wpp_revisions
from yearsleft.readers.cells import Cells, require_whole_last_number
from yearsleft.readers.contract import MEASURES, Options
from yearsleft.readers.inputs import InputFile
from yearsleft.readers.own import body, identities, roles
from yearsleft.readers.own.choosing import Rivals, Series, choose
from yearsleft.readers.own.contexts import Contexts
from yearsleft.readers.own.headings import PLACE_ROLES, column_meanings
from yearsleft.readers.own.labelling import Labelled, relabelled
from yearsleft.readers.own.meanings import NOTHING, Meaning, meaning_of
from yearsleft.readers.own.roles import Named
from yearsleft.readers.own.row_kinds import is_number, is_total
from yearsleft.readers.own.sheets import SPACES, Bulk, IrregularError
from yearsleft.readers.vocabulary import meaning_in, vocabulary

Roles = dict[str, list[Named]]
HEADER = "header"  # in --column location=header, the labels above the numbers
KEYS = ("age", "age_span", "is_open", "year", "last_year", "sex", "variant", "multiplier")
CARRIED = ("age", "year", "sex", "variant", "indicator", "other", "un_code", *PLACE_ROLES)


@dataclass(frozen=True)
class Problem:
    """Something that the user must settle, and the options that would."""

    cause: str
    flags: str = ""


@dataclass
class Layout:
    file: InputFile
    line: int
    sample: Cells  # the whole body, or the top of a long one
    bulk: Bulk | None
    keys: dict[str, str]  # the columns of labels, by role
    described: list[str]  # the columns whose labels say what a row's numbers are
    is_by_row: bool  # whether those labels name measures
    others: list[Named]  # the columns that are not understood
    series: list[Series]
    section_lines: NDArray[np.int64]
    contexts: list[Meaning]  # of each section
    day: str | None  # that the header gives a population
    asked_day: str | None  # that the user does
    has_uns_header: bool
    un_revision: int | None
    is_by_birth: bool
    unused_columns: list[str]
    problems: list[Problem]
    fallback: Meaning = NOTHING  # from the options and the file's name
    only: dict[str, set[str]] = field(default_factory=dict)  # the labels to keep, by column
    notes: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)

    @property
    def wanted(self) -> list[str]:
        names = [*self.keys.values(), *self.described, *self.only, *(s.name for s in self.series)]
        return list(dict.fromkeys(names))

    def sections_of(self, cells: Cells) -> NDArray[np.intp]:
        return np.searchsorted(self.section_lines, cells.lines, "right") - 1

    def blocks(self, is_sample: bool = False) -> Iterator[Cells]:
        sample = self.sample
        if self.bulk and not is_sample:
            yield from self.bulk(int(sample.lines[0]), sample.columns.column_names, self.wanted)
        else:
            yield replace(sample, columns=sample.columns.select(self.wanted))


def lay_out(labelled: Labelled, contexts: Contexts, options: Options) -> list[Layout]:
    """A layout for each panel: blocks side by side may each have their own column of ages."""
    if not labelled.header and len(labelled.columns) > 2:
        return []
    mapped_roles, mapped = _mapped(labelled.columns, options)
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
    if not values:
        return []
    series = _series(labelled, values, mapped, bool(found["age"]), options)
    series = [s for s in series if not any(text in options.ignore for text in s.texts)]
    if not series:
        return []
    starts = _panel_starts(found["age"], values)
    sheet, first = labelled.table.sheet, None
    if sheet.bulk and (len(starts) > 1 or len(labelled.table.runs) > 1):
        raise IrregularError
    layouts = []
    for start, end in pairwise([*starts, len(labelled.columns)]):
        own = (
            found if len(starts) == 1 else roles_among([c for c in columns if start <= c.at < end])
        )
        for role, named in (first or {}).items():
            own[role] = own[role] or named
        first = first or own
        panel = [each for each in series if start <= each.at < end]
        layouts += [_layout(labelled, own, panel, contexts, options)] if panel else []
    return layouts


def _mapped(
    columns: list[Named], options: Options
) -> tuple[dict[int, str], dict[int, list[Meaning]]]:
    found_roles: dict[int, str] = {}
    meanings: dict[int, list[Meaning]] = {}
    for ours, theirs in options.columns.items():
        role, meaning = meaning_in(vocabulary().terms(ours), "column"), meaning_of(ours)
        meaning = replace(meaning, quantity=meaning.quantity or meaning.hint)
        is_reversed = [any(c.is_called(n) for c in columns) for n in (ours, theirs)] == [
            True,
            False,
        ]
        is_reversed &= theirs in (*KEYS, *MEASURES, "location", "mx")
        if is_reversed or (not role and (meaning.rest or not (meaning.kinds or meaning.terms))):
            raise YearsleftError(
                f"--column {ours}={theirs}: the name before = must be ours, such as location, "
                "year, sex, age, mx, qx, lx, deaths, exposures, population or deaths_female."
            )
        # lx and Lx differ in nothing but case.
        exact = [each for each in columns if theirs in (each.name, *each.texts)]
        for each in exact or [each for each in columns if each.is_called(theirs)]:
            if role:
                found_roles[each.at] = role
            else:
                meanings.setdefault(each.at, []).append(meaning)
    return found_roles, meanings


def _has_values(each: Named) -> bool:
    """Under a measure's name, even a column that is mostly marks holds its numbers."""
    meaning = meaning_of(each.name)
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


def _series(
    labelled: Labelled,
    values: list[Named],
    mapped: dict[int, list[Meaning]],
    has_age_column: bool,
    options: Options,
) -> list[Series]:
    stacks = column_meanings(labelled.header, [c.at for c in values], partial(relabelled, options))
    series = []
    for each in values:
        texts, meaning, is_exact = stacks[each.at]
        is_plain = meaning.kinds & {"age", "time"} or (is_exact and each.column.is_filled)
        if each.column.holds in ("nothing", "gaps") and not is_plain and each.at not in mapped:
            continue
        if meaning.rest and options.columns.get("location") == HEADER:
            meaning = replace(meaning, place=meaning.rest[-1], rest=meaning.rest[:-1])
        if meaning.age and has_age_column:
            # One digit is a footnote's mark.
            is_footnote = meaning.age[0] < 10 and meaning.age[1] == labels.UNSTATED
            is_exact &= is_footnote or not meaning_of(each.name).age
            meaning = replace(meaning, age=None, rest=(*meaning.rest, str(meaning.age)))
        own = Series(each.name, meaning, each.at, is_exact, texts=tuple(texts))
        for told in mapped.get(each.at, []):
            facts = {name: getattr(told, name) for name in told.kinds}
            if told.quantity and meaning.quantity and told.quantity != meaning.quantity:
                facts["symbol"] = None
            if meaning.sex and told.sex not in (None, meaning.sex) and not meaning.is_total:
                cause = f"{each.name} is labelled {meaning.sex}, but --column says {told.sex}."
                raise labelled.table.sheet.file.error(cause, labelled.line)
            series.append(
                replace(own, meaning=replace(meaning, **facts), is_exact=True, is_mapped=True)
            )
        # A population may serve as the exposure too.
        if each.at not in mapped or (meaning.quantity == "population" and is_exact):
            series.append(own)
    return series


def _layout(
    labelled: Labelled, found: Roles, given: list[Series], contexts: Contexts, options: Options
) -> Layout:
    table, sheet = labelled.table, labelled.table.sheet
    keys = {role: found[role][0] for role in KEYS if found[role]}
    is_uns = roles.has_uns_header(labelled.columns)
    revision = wpp_revisions.REVISION.search(" ".join([*labelled.stacks[0], sheet.file.name]))
    of_places, two_places = roles.place_columns(found, is_uns and bool(revision))
    keys |= of_places
    keys |= {"remarks": c for c in found["remarks"] if any(map(is_total, c.column.labels[:9]))}
    sample = _sample(labelled, found, given, options)
    said = [contexts.of(sheet.file.sheet, lines) for lines in labelled.stacks]

    described = [meaning_of(text) for each in found["indicator"] for text in each.column.labels]
    is_by_row = any(each.quantity or each.hint == "rates" for each in described)
    is_named = is_by_row or options.measure or any(each.quantity for each in said)
    series, rivals = choose(_of_their_dimensions(given, keys, labelled), bool(is_named))
    if not any(each.meaning.quantity for each in series) and "age" in keys and not options.measure:
        if named := identities.life_table_columns(sample, keys["age"].name, given):
            series, rivals = choose(named, False)
    if not series and len(given) == 1 and (is_by_row or options.measure):
        series = [given[0].meaning_now(None)]

    for pair in [pair for pair in rivals if _are_the_same(sample, *pair)]:
        finer = max(pair, key=lambda each: len(labelled.columns[each.at].column.distinct))
        series = [finer if each == pair[0] else each for each in series]
        rivals.remove(pair)
    problems = _of_rivals(rivals)
    if two_places:
        whole, part = (each.name for each in two_places)
        cause = f"both {whole} and {part} may be the place. Choose one, as in"
        flags = f"--column {shlex.quote(f'location={part}')}"
        problems.append(Problem(f"{cause} {flags}.", flags))
        keys["location"] = two_places[1]
    read = {each.at for each in series}
    unused = [
        each for each in given if each.at not in read and labelled.columns[each.at].column.is_filled
    ]
    days = {meaning_of(text).day for each in keys.values() for text in each.texts}
    days = (days | {each.meaning.day for each in given}) - {None}
    terms = frozenset().union(*(each.terms for each in said))
    is_by_birth = "word.cohort" in terms and "word.period" not in terms
    if found["birth_year"] and "year" not in keys:
        is_by_birth |= 3 * len(found["birth_year"][0].column.distinct) <= len(sample.lines)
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
        is_by_birth=is_by_birth,
        unused_columns=list(dict.fromkeys(_shown(each, series) for each in unused)),
        problems=problems,
    )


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


def _of_their_dimensions(
    series: list[Series], keys: dict[str, Named], labelled: Labelled
) -> list[Series]:
    """Where columns are ages or years, one that is neither is a total or something else."""
    file = labelled.table.sheet.file
    if "age" not in keys and labelled.has_ages_across:
        for each in series:
            label = each.texts[-1] if each.texts else ""
            if not each.meaning.age and not each.is_mapped and labels.looks_like_a_date(label):
                raise file.error(
                    f"the column {label} is named by a date, as a spreadsheet makes of 1-4 or "
                    "10-14. Restore the name as text, or say what it was, as in "
                    f"--column '1-4={label}'.",
                    labelled.line,
                )
        series = [each for each in series if each.meaning.age]
    times = {each.meaning.time for each in series} - {None}
    if "year" in keys and len(times) > 1:
        return [each for each in series if not each.meaning.time]
    if "year" in keys:
        return [replace(each, meaning=replace(each.meaning, time=None)) for each in series]
    timed = {each.meaning.quantity for each in series if each.meaning.time}
    return [each for each in series if each.meaning.time or each.meaning.quantity not in timed]


def _are_the_same(sample: Cells, one: Series, other: Series) -> bool:
    """Two columns of values, of which one is the other rounded."""
    if one.meaning.kinds or other.meaning.kinds or one.meaning.rest or other.meaning.rest:
        return False
    with suppress(InputError):
        numbers = [sample.numbers(each.name) for each in (one, other)]
        return bool(np.allclose(numbers[0], numbers[1], rtol=1e-3, atol=0.005, equal_nan=True))
    return False


def _of_rivals(rivals: Rivals) -> list[Problem]:
    if not rivals:
        return []
    one, other = rivals[0]
    apart = [(a, b) for a, b in zip(one.texts, other.texts, strict=False) if a != b]
    ours = "_".join(filter(None, [one.meaning.quantity or "value", one.meaning.sex]))
    if apart and apart[0] != (one.texts[-1], other.texts[-1]):
        first, second = apart[0]
        cause = (
            f"nothing tells the columns under {first} from those under {second}. If these are "
            f"sexes or years, say which, as in --label {shlex.quote(f'{first}=SEX')}. If they "
            f"are places, pass --column location={HEADER}. Otherwise "
            f"leave one out with --ignore {shlex.quote(second)}."
        )
        return [Problem(cause)]
    if one.meaning.age or one.meaning.time or not apart:
        cure = f"Name each in the file, or leave one out with --ignore {shlex.quote(other.name)}."
    else:
        cure = f"Choose one, as in --column '{ours}={one.name}'."
    return [Problem(f"both {one.name} and {other.name} may hold {ours}. {cure}")]


def names_a_column(labelled: Labelled, name: str) -> bool:
    upper = (text for row in labelled.header for text in row.values())
    return any(each.is_called(name) for each in labelled.columns) or name in (HEADER, *upper)
