"""Whether a row holds a table's numbers, or is a title, a header or a note."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from yearsleft.readers import labels, notation
from yearsleft.readers.files.frames import as_text
from yearsleft.readers.labels import UNSTATED
from yearsleft.readers.vocabulary import vocabulary

Row = list[Any]  # texts, numbers and dates; an empty cell is an empty text
_BARE = "|".join(pattern.strip("^$") for pattern in notation.NUMBER.values())
NUMBER = re.compile(
    rf"[\u2212\uff0d]?(?:{_BARE})(?:{notation.FLAG}|[{labels.SUPERSCRIPTS}]+\)?)?".replace(
        notation.SPACERS, rf"\s{notation.SPACERS}"
    ).replace(r"\.", "[.\uff0e]")
)
YEAR = re.compile(rf"(?:1[6-9]|2[0-4])\d\d(?:[.,][05]0*)?(?:{notation.FLAG}|[^\x00-\x7f]+\)?)?")
NO_LABEL = re.compile(r"\d{1,3}[.,]\d*[1-9]\d*|(?:\d{5,}|[3-9]\d{3}|[2-8]\d\d)(?:[.,]\d+)?")
GAP = re.compile(r"[-.:\u2013\u2014\u2026]+|: ?[a-z@]+|#?N/?A|NaN|NULL", re.IGNORECASE)
LEAST_BARE_AGES, LEAST_LABELLED_AGES = 8, 3
ALL_AGES_CODE = "999"


def is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(NUMBER.fullmatch(cell.strip()))
    return type(cell) in (int, float)


def is_year(cell: object) -> bool:
    return bool(YEAR.fullmatch(as_text(cell)))


def is_no_label(text: str) -> bool:
    """A quick test for most numbers that can be neither an age nor a year."""
    return bool(NO_LABEL.fullmatch(text))


def filled(row: Row) -> list[tuple[int, str]]:
    """The position and text of each cell that has any."""
    return [(at, text) for at, cell in enumerate(row) if cell != "" and (text := text_of(cell))]


def text_of(cell: object) -> str:
    return " ".join(as_text(cell).replace("\0", "").split())


def is_total(text: str) -> bool:
    return text == ALL_AGES_CODE or "word.total" in vocabulary().terms(text)


def has_numbers(row: Row) -> bool:
    """Years and ages alone make a header. A number that starts a row is a label too."""
    # Most rows show at once that they are no header.
    for at in range(len(row) - 1, 0, -1):
        cell = row[at]
        if (type(cell) is float and 0 < cell < 1) or is_no_label(str(cell)):
            if row[0] != "" or any(each != "" for each in row[:at]):
                return True
            break
    cells = filled(row)
    if len(cells) < 2:
        return False
    numbers = []
    for _, text in reversed(cells[1:]):
        if NUMBER.fullmatch(text):
            if not YEAR.fullmatch(text) and text != ALL_AGES_CODE and not labels.any_age(text):
                return True
            numbers.append(text)
    texts = [text for _, text in cells]
    if are_ages(texts) or counts_from_one(texts):
        return False
    if not all(map(YEAR.fullmatch, numbers)) or not _may_head_columns(numbers):
        return True
    has_age = any(labels.age_group(text) for text in texts if not YEAR.fullmatch(text))
    if numbers or is_number(texts[0]):
        return has_age and (bool(numbers) or _ends_in_gaps(texts) or _has_age_after(texts))
    return _ends_in_gaps(texts)


def _may_head_columns(texts: list[str]) -> bool:
    """Years in a header come in order, or lie close together. Counts near 2,000 do neither."""
    years = [int(text[:4]) for text in dict.fromkeys(texts)]
    steps = [later - earlier for earlier, later in pairwise(years)]
    is_in_order = all(step > 0 for step in steps) or all(step < 0 for step in steps)
    return is_in_order or max(years) - min(years) <= 2 * len(years) + 10


def last_label(row: Row) -> tuple[int, str] | None:
    """The last text that has only numbers after it, or else the first number."""
    cells = filled(row)
    last = max((n for n, (_, text) in enumerate(cells) if not is_number(text)), default=0)
    return cells[last] if last < len(cells) - 1 else None


def _has_age_after(texts: list[str]) -> bool:
    return any(map(labels.age_group, texts[1:]))


def _ends_in_gaps(texts: list[str]) -> bool:
    gaps = [bool(GAP.fullmatch(text)) for text in texts]
    return gaps[-1] and not gaps[0] and gaps == sorted(gaps)


def are_ages(texts: Sequence[str]) -> bool:
    """Whether these labels run through the ages, as a header or a column does."""
    groups = list(dict.fromkeys(filter(None, map(labels.age_group, texts))))
    if len({age for age, span in groups if span != UNSTATED}) >= LEAST_LABELLED_AGES:
        return True
    steps = [later[0] - earlier[0] for earlier, later in pairwise(groups)]
    if len(groups) < LEAST_BARE_AGES:
        return False
    # A code, such as that of the sex or the country, may come before the ages.
    usual = max(steps.count(step) for step in (1, 5, 10, -1, -5))
    return usual >= 0.8 * len(steps) - 1 and max(groups)[0] >= 15


def counts_from_one(texts: list[str]) -> bool:
    """As a row that numbers the columns does, perhaps after a letter."""
    numbers = texts[1:] if texts and not texts[0].isdigit() else texts
    return len(numbers) >= 3 and numbers == [str(n + 1) for n in range(len(numbers))]


def continues(row: Row, neighbour: Row) -> bool:
    """Whether a row that shows no numbers of its own belongs to the body beside it."""
    cells = filled(row)
    beside = dict(filled(neighbour))
    for order, (at, text) in enumerate(cells):
        if labels.any_age(beside.get(at, "")):
            after = [each for _, each in cells[order + 1 :]]
            if labels.any_age(text) and (order == 0 or not are_ages([t for _, t in cells])):
                return not any(len(each) > 15 for each in after) and not are_ages(after)
            if is_total(text) and after and all(map(is_number, after)):
                return True
    return False
