"""Whether a table's slices were all read as the whole of it would be.

The reader takes some decisions by the most, or by all, of a file's numbers: their scale, their
decimal mark, whether the last age is open. What all slices decide alike holds for the whole.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import pyarrow.compute as pc

from yearsleft.readers.contract import Contents
from yearsleft.readers.files.inputs import InputFile

# The reader remarks on each decision. These remarks are about single tables instead, so any
# other one that it may come to make counts as a decision.
OF_SINGLE_TABLES = re.compile(
    r"^left out |tables of \w+ with no numbers|^the subtotals of ages|are read as two places"
    r"|^the last age, |^the rows (?!of rates,)|^the other quarters|^the tables beside"
)
OPEN_AGE = re.compile(r"the last age, (\d+),")


@dataclass(frozen=True)
class Decided:
    remarks: frozenset[str]
    mark: str | None
    # These three are by measure and age.
    opened: frozenset[tuple[str, int]]  # a last age that was read as "and over"
    continued: frozenset[tuple[str, int]]  # a last single age, before an empty open group
    ends: Counter[tuple[str, str, int]]  # how many tables have it as their first or last


def decided(contents: Contents, mark: str | None) -> Decided:
    remarks = [*contents.notes, *contents.unused]
    assumed = {int(found[1]) for found in map(OPEN_AGE.match, remarks) if found}
    opened, continued, ends = set(), set(), Counter[tuple[str, str, int]]()
    found = (part.tables.get("schedules", ()) for part in (contents, *contents.variants.values()))
    for rows in filter(len, chain(*found)):
        ages, amounts = (rows[name].combine_chunks() for name in ("ages", "amounts"))
        starts = ages.offsets.to_numpy()
        lasts = amounts.offsets.to_numpy()[1:] - 1
        for measure, first, last, is_empty in zip(
            rows["measure"].to_pylist(),
            ages.values.take(starts[:-1]).to_pylist(),
            ages.values.take(starts[1:] - 1).to_pylist(),
            pc.is_null(amounts.values.take(lasts)).to_pylist(),
            strict=True,
        ):
            ends.update([(measure, "first", first), (measure, "last", last)])
            if is_empty:
                continued.add((measure, last - 1))
            elif last in assumed:
                opened.add((measure, last))
    decisions = frozenset(each for each in remarks if not OF_SINGLE_TABLES.search(each))
    return Decided(decisions, mark, frozenset(opened), frozenset(continued - opened), ends)


def require_the_same(file: InputFile, slices: Sequence[Decided], rows: int) -> None:
    remarks = [each.remarks for each in slices]
    opened = frozenset().union(*(each.opened for each in slices))
    if differing := frozenset().union(*remarks) - frozenset.intersection(*remarks):
        cause = f'only of some is it true that "{min(differing).rstrip(".")}"'
    elif len({each.mark for each in slices} - {None}) > 1:
        cause = "some have a decimal point and others a decimal comma"
    elif ages := [age for each in slices for _, age in each.continued & opened]:
        cause = (
            f"in some the last age, {ages[0]}, looks like an open group, and in others like one "
            f"year. If it is open, pass --label '{ages[0]}={ages[0]}+'"
        )
    else:
        return
    raise file.error(
        f"it is read in {len(slices)} slices of its places, which do not read alike: {cause}. Give "
        f"each kind of table a file of its own, or read it whole with --share-rows {rows}."
    )


def has_a_lone_table(slices: Iterable[Decided]) -> bool:
    """Whether one table alone starts or ends at an age, and yet was kept."""
    counts: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
    for each in slices:
        for (measure, end, age), count in each.ends.items():
            counts[measure, end][age] += count
    return any(
        count == 1 and age != (min(ages) if end == "first" else max(ages))
        for (_, end), ages in counts.items()
        for age, count in ages.items()
    )
