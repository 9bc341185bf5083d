"""A table's columns of numbers, as their labels and the option --column say what they hold."""

import shlex
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from yearsleft.errors import InputError, YearsleftError
from yearsleft.readers import labels
from yearsleft.readers.cells import Cells
from yearsleft.readers.contract import MEASURES, Options
from yearsleft.readers.own.structure import identities
from yearsleft.readers.own.structure.choosing import Rivals, Series, choose
from yearsleft.readers.own.structure.headings import column_meanings
from yearsleft.readers.own.structure.labelling import Labelled, relabelled
from yearsleft.readers.own.structure.layout import Problem
from yearsleft.readers.own.structure.roles import Named
from yearsleft.readers.own.texts.meanings import DIMENSIONS, Meaning, meaning_of
from yearsleft.readers.vocabulary import meaning_in, vocabulary

HEADER = "header"  # in --column location=header, the labels above the numbers
OUR_COMMON_NAMES = ("location", "year", "sex", "age", "mx", *MEASURES)


def mapped_columns(
    columns: list[Named], options: Options
) -> tuple[dict[int, str], dict[int, list[Meaning]]]:
    found_roles: dict[int, str] = {}
    meanings: dict[int, list[Meaning]] = {}
    for ours, theirs in options.columns.items():
        role, meaning = meaning_in(vocabulary().terms(ours), "column"), meaning_of(ours)
        meaning = replace(meaning, quantity=meaning.quantity or meaning.hint)
        has_ours, has_theirs = (any(c.is_called(name) for c in columns) for name in (ours, theirs))
        is_reversed = has_ours and not has_theirs and theirs in OUR_COMMON_NAMES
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


def names_a_column(labelled: Labelled, name: str) -> bool:
    upper = (text for row in labelled.header for text in row.values())
    return any(each.is_called(name) for each in labelled.columns) or name in (HEADER, *upper)


def series_of(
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
            is_exact &= is_footnote or not meaning_of(each.label).age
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
    return [each for each in series if not any(text in options.ignore for text in each.texts)]


def series_to_read(
    labelled: Labelled,
    given: list[Series],
    keys: dict[str, Named],
    sample: Cells,
    is_told: bool,
    is_titled: bool,
) -> tuple[list[Series], list[Problem]]:
    """The measure is told by the user or in the rows, or may be in a title."""
    series, rivals = choose(_of_their_dimensions(given, keys, labelled), is_told or is_titled)
    is_unknown = not is_told and not any(each.meaning.quantity for each in series)
    if is_unknown and "age" in keys:
        named = identities.life_table_columns(sample, keys["age"].name, given)
        series, rivals = choose(named, False) if named else (series, rivals)
    if not series and is_told and [each.meaning.quantity for each in given] == [None]:
        series = given
    for pair in [pair for pair in rivals if _are_the_same(sample, *pair)]:
        finer = max(pair, key=lambda each: len(labelled.columns[each.at].column.distinct))
        series = [finer if each == pair[0] else each for each in series]
        rivals.remove(pair)
    return [*series, *_continuing(series, given, sample)], _of_rivals(rivals)


def _continuing(chosen: list[Series], given: list[Series], sample: Cells) -> list[Series]:
    """Projections may have columns of their own, filled only where the estimates' are empty."""

    def facts(each: Series) -> tuple[object, ...]:
        return *(getattr(each.meaning, name) for name in DIMENSIONS), each.meaning.rest

    by_facts = {facts(each): each for each in chosen if each.meaning.age}
    found = []
    for each in given:
        if (first := by_facts.get(facts(each))) and first.at != each.at:
            with suppress(InputError):
                if np.isnan(sample.numbers(first.name) + sample.numbers(each.name)).all():
                    found.append(each)
    return found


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
