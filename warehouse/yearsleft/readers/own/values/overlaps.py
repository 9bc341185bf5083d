"""Age groups whose labels overlap: half-open ones, subtotals, and open groups without an age."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.labels import AFTER_THE_LAST, OPEN, OVER, UNSTATED
from yearsleft.readers.schedules import Rows

FOREVER = 1000
PENALTY_OF_A_GAP = 1000


class Group(NamedTuple):
    age: int
    span: int
    is_filled: bool


def without_overlaps(rows: Rows) -> tuple[Rows, list[str]]:
    """The finest groups that cover each table's ages once, and the labels of those left out."""
    rows = _half_open(_over_as_open(rows))
    ages, spans, has_next = rows.ages, rows.spans, ~rows.is_last
    next_ages = np.roll(ages, -1)
    overlaps = has_next & ((spans == OPEN) | ((spans > 1) & (next_ages < ages + spans)))
    overlaps |= has_next & (next_ages == ages) & (np.roll(spans, -1) != spans)
    overlaps |= ages == AFTER_THE_LAST
    if not overlaps.any():
        return rows, []
    starts, is_filled = rows.starts, ~np.isnan(rows.values["amounts"])
    ends, keep = np.append(starts[1:], len(ages)), np.ones(len(ages), bool)
    left_out: dict[str, None] = {}
    for table in np.unique(rows.schedules[overlaps]):
        own = slice(starts[table], ends[table])
        groups = zip(ages[own].tolist(), spans[own].tolist(), is_filled[own].tolist(), strict=True)
        ages[own], keep[own], subtotals = _finest(tuple(groups))
        left_out |= dict.fromkeys(subtotals)
    return _kept(rows, keep), list(left_out)


def _kept(rows: Rows, keep: NDArray[np.bool_]) -> Rows:
    is_first = np.diff(rows.schedules[keep], prepend=-1) > 0
    values = {name: column[keep] for name, column in rows.values.items()}
    return Rows(rows.lines[keep], rows.ages[keep], rows.spans[keep], is_first, rows.keys, values)


def _over_as_open(rows: Rows) -> Rows:
    """`Over 84` starts at 85 if the group before it takes in 84."""
    if not (is_over := rows.spans == OVER).any():
        return rows
    before, width = np.roll(rows.ages, 1), np.roll(rows.spans, 1)
    # After 80-85, the next age is 85 if the groups before it were half-open.
    is_half_open = (np.roll(before + width - 1, 1) == before) & ~np.roll(rows.is_first, 1)
    is_taken = ~rows.is_first & (before + np.maximum(width, 1) > rows.ages)
    is_taken &= ~(is_half_open & (width > 1))
    return replace(
        rows, ages=rows.ages + (is_over & is_taken), spans=np.where(is_over, OPEN, rows.spans)
    )


def _half_open(rows: Rows) -> Rows:
    """In 0-1, 1-5, 5-10, a group's second age is the first of the next."""
    ages, spans = rows.ages, rows.spans
    shares_its_end = ~rows.is_last & (spans > 1) & (ages + spans - 1 == np.roll(ages, -1))
    if not shares_its_end.any():
        return rows
    has_subtotals = np.logical_or.reduceat(~rows.is_last & (np.roll(ages, -1) == ages), rows.starts)
    shares_its_end &= ~has_subtotals[rows.schedules]
    shares_its_end |= rows.is_last & (spans > 1) & np.roll(shares_its_end, 1)
    return replace(rows, spans=spans - shares_its_end)


@lru_cache(1000)
def _finest(given: tuple[tuple[int, int, bool], ...]) -> tuple[list[int], list[bool], list[str]]:
    """Each group's first age, and whether it is kept. If no choice is sound, all are kept."""
    groups = [Group(*each) for each in given]
    bare = sorted({each.age for each in groups if each.span == UNSTATED})
    step = int(np.diff(bare)[-1]) if len(bare) > 1 else 1
    following = dict(pairwise(bare))
    is_labelled = any(each.span > 1 for each in groups)

    def end(group: Group) -> int:
        if group.span == UNSTATED:
            return group.age + 1 if is_labelled else following.get(group.age, group.age + step)
        return FOREVER if group.span == OPEN else group.age + group.span

    closed = [each for each in groups if each.span != OPEN]
    last = max(map(end, [each for each in closed if each.is_filled] or closed), default=0)
    groups = [each._replace(age=last) if each.age == AFTER_THE_LAST else each for each in groups]
    # From each age, the best way to the end: its score, and the positions of its groups.
    best: dict[int, tuple[int, list[int]]] = {max(map(end, groups)): (0, [])}
    for position, group in sorted(enumerate(groups), key=lambda each: -each[1].age):
        if end(group) in best:
            score, chain = best[end(group)]
            score += 1 if group.is_filled else -PENALTY_OF_A_GAP
            if group.age not in best or score > best[group.age][0]:
                best[group.age] = score, [position, *chain]
    chain = best.get(min(each.age for each in groups), (0, []))[1]
    starts = [groups[position].age for position in chain]
    others = [each for n, each in enumerate(groups) if n not in chain and each.is_filled]
    are_subtotals = all(any(each.age < age < end(each) for age in starts) for each in others)
    ages = [each.age for each in groups]
    if not chain or not are_subtotals:
        return ages, [True] * len(groups), []
    shown = [f"{e.age}+" if e.span == OPEN else f"{e.age}-{end(e) - 1}" for e in others]
    return ages, [position in chain for position in range(len(groups))], shown
