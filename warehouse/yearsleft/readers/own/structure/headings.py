"""The rows above a table's body: which are titles, and which labels each column gets."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from yearsleft.readers.own.texts import places
from yearsleft.readers.own.texts.meanings import Meaning, is_note, meaning_of, stacked
from yearsleft.readers.own.texts.row_kinds import Row, counts_from_one, filled
from yearsleft.readers.own.texts.sexes import sexes_among
from yearsleft.readers.vocabulary import meaning_in, vocabulary

Texts = dict[int, str]  # a row's cells that are not empty, by column
PLACE_ROLES = ("location", "country", "country_code", "part", "location_name")


@dataclass(frozen=True)
class Heading:
    titles: list[str]
    header: list[Texts]  # from the top down
    position: int | None  # of the header's last row, among the rows that were given


def role_named(text: str) -> str | None:
    """The labels that a column of this name holds. `Age group 3 6` has two footnotes."""
    for name in (text, text.partition("\\")[0], re.sub(r"(?: \d\d?)+$", "", text)):
        if role := meaning_in(vocabulary().terms(name), "column"):
            return role
    return None


def as_line(row: Row) -> str:
    """A row of text as one title. A cell that names the next one is set off by a colon."""
    texts = [text for _, text in filled(row)]
    if len(set(texts[1:])) == 1 and role_named(texts[0]):
        return f"{texts[0].rstrip(':')}: {texts[1]}"
    return ", ".join(dict.fromkeys(texts))


def split_heading(rows: Sequence[Row], numeric: Collection[int]) -> Heading:
    """`numeric` are the columns of the body that seem to hold its numbers."""
    cells = [dict(filled(row)) for row in rows]
    start = min(numeric, default=0)
    over = [[at for at in row if at >= start] for row in cells]
    lowest = _lowest_header_row(cells, over, len(numeric))
    if lowest is None:
        return Heading(list(map(as_line, rows)), [], None)
    has_measures = any(
        len({meaning_of(row[at]).quantity for at in own} - {None}) > 1
        for row, own in zip(cells, over, strict=True)
    )
    is_header = [False] * len(rows)
    for position, (row, own) in enumerate(zip(cells, over, strict=True)):
        stub = [text for at, text in row.items() if at < start]
        if position == lowest or (not own and any(is_header) and any(map(role_named, stub))):
            is_header[position] = not (len(stub) == 2 and not own and meaning_of(stub[1]).kinds)
            is_header[position] |= position == lowest
        elif len(own) > 1 or (own and _are_alike([meaning_of(text) for text in row.values()])):
            is_header[position] = position > lowest or _spans_columns(stub, [row[at] for at in own])
        elif own and any(is_header):
            # One cell within the header is about its own column, where columns differ in measure.
            is_label = meaning_of(row[own[0]]).kinds & {"sex", "time"} and position > lowest
            is_header[position] = has_measures and not is_label
    titles = [as_line(row) for row, is_in in zip(rows, is_header, strict=True) if not is_in]
    header = [row for row, is_in in zip(cells, is_header, strict=True) if is_in]
    return Heading(titles, [row for row in header if not _numbers_the_columns(row)], lowest)


def _lowest_header_row(cells: list[Texts], over: list[list[int]], numeric: int) -> int | None:
    usable = [n for n, row in enumerate(cells) if over[n] and not is_note(row[over[n][0]] + " ")]
    usable = [n for n in usable if not _numbers_the_columns(cells[n])]
    wide = [n for n in usable if len(over[n]) > 1 and len(set(cells[n].values())) > 1]
    wide = wide or [n for n in range(len(cells)) if len(over[n]) > 1]
    named = [n for n in usable if len(cells[n]) > 1]
    return max(wide or named or (usable if numeric == 1 else []), default=None)


def _numbers_the_columns(row: Texts) -> bool:
    """A row that counts further is one of ages."""
    numbers = [text.strip("()[]-") for text in row.values()]
    return counts_from_one(numbers) and int(numbers[-1]) < 30


def _are_alike(meanings: list[Meaning]) -> bool:
    """Labels of one dimension, such as Males and Females."""
    kinds = {frozenset(each.kinds) for each in meanings if each.kinds}
    return len(meanings) > 1 and len(kinds) == 1 and all(each.is_bare for each in meanings)


def _spans_columns(stub: list[str], over: list[str]) -> bool:
    """Whether an upper row labels columns, or is a title that has several cells."""
    meanings = list(map(meaning_of, over))
    if not stub:
        return not is_note(over[0])
    if is_note(stub[0]) and not role_named(stub[0]):
        return False
    is_a_name = any(meaning_in(meaning_of(text).terms, "column") for text in stub)
    is_prose = meaning_of(stub[0]).quantity and len(stub[0].split()) > 1
    is_mixed = len({frozenset(each.kinds) for each in meanings if each.kinds}) > 1
    return _are_alike(meanings) or not (is_prose or (is_mixed and not is_a_name))


def column_meanings(
    header: list[Texts], numeric: Sequence[int], relabelled: Callable[[str], str]
) -> dict[int, tuple[list[str], Meaning, bool]]:
    """For each column of numbers: its labels from the top down, and what they say together.

    The third is whether the label that names the measure was understood in full.
    """
    rows = _carried_across(header, numeric)
    read = [
        _read_row({at: relabelled(text) for at, text in row.items()}, _names_places(given, numeric))
        for row, given in zip(rows, header, strict=True)
    ]
    found = {}
    for at in numeric:
        texts = [row[at] for row in rows if at in row]
        meanings = [row[at] for row in reversed(read) if at in row]
        is_exact = any(each.is_exact for each in meanings)
        found[at] = texts, stacked(meanings, texts[::-1]), is_exact
    return found


def _names_places(row: Texts, numeric: Sequence[int]) -> bool:
    """As in `Geography | Canada | Ontario`. In the last row, that name is the first column's."""
    stub = [text for at, text in row.items() if at < numeric[0]]
    is_named = bool(stub) and role_named(stub[-1].rpartition("\\")[2]) in PLACE_ROLES
    over = [meaning_of(row[at]) for at in numeric if at in row]
    return is_named and not any(each.kinds - {"age"} or not each.rest for each in over[1:] or over)


def _read_row(row: Texts, names_places: bool) -> dict[int, Meaning]:
    """Each label in the light of those beside it."""
    meanings = {text: meaning_of(text) for text in set(row.values())}
    known = sum(bool(each.rest and places.is_known(text)) for text, each in meanings.items())
    if names_places or (known and 2 * known >= len(meanings)):
        return {at: Meaning(place=text) for at, text in row.items()}
    sexes = sexes_among(list(meanings))
    for text, each in meanings.items():
        is_everyone = (each.is_total or each.hint == "population") and not each.rest
        if sexes.get(text) and not each.kinds - {"sex"}:
            meanings[text] = Meaning(sex=sexes[text])
        elif is_everyone and not each.sex and any(other.sex for other in meanings.values()):
            meanings[text] = replace(each, sex="both", hint=None)
    return {at: meanings[text] for at, text in row.items()}


def _carried_across(header: list[Texts], numeric: Sequence[int]) -> list[Texts]:
    """A label that is written once stands for the columns to its right, up to the next label."""
    rows: list[Texts] = []
    starts: set[int] = set()  # where a label of a row above begins
    columns = set(numeric)
    for depth, given in enumerate(header):
        below = header[depth + 1 :]
        row: Texts = {}
        label = None
        for at in range(numeric[-1] + 1):
            if at in given:
                is_name = at not in columns and not meaning_of(given[at]).is_bare
                is_name |= at not in columns and bool(role_named(given[at]))
                label = (
                    None if is_name and (at < numeric[0] or role_named(given[at])) else given[at]
                )
            elif at in starts:
                label = None
            if label and at in columns and (at in given or any(at in each for each in below)):
                row[at] = label
        rows.append(_centred(given, below, numeric) or row if numeric[0] not in row else row)
        starts |= {at for at in given if given[at] != given.get(at - 1)}
    return rows


def _centred(given: Texts, below: list[Texts], numeric: Sequence[int]) -> Texts | None:
    """Where the names below repeat in blocks, one label anywhere above a block is the block's."""
    names = max(below, key=len, default={})
    blocks: list[list[int]] = [[]]
    for at in numeric:
        if at in names and names[at] in {names.get(each) for each in blocks[-1]}:
            blocks.append([])
        blocks[-1].append(at)
    own = [[given[at] for at in given if block[0] <= at <= block[-1]] for block in blocks]
    if len(blocks) < 2 or any(len(texts) != 1 for texts in own):
        return None
    return {at: texts[0] for block, texts in zip(blocks, own, strict=True) for at in block}
