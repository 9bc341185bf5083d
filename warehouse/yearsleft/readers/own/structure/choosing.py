"""Which of a table's columns, or of the measures in its rows, are read."""

from collections import defaultdict
from dataclasses import dataclass, replace

from yearsleft.readers.contract import COUNTS, MORTALITY
from yearsleft.readers.files.frames import without_position
from yearsleft.readers.own.texts.meanings import Meaning

READ = (*MORTALITY, *COUNTS, "ax", "ex")


@dataclass(frozen=True)
class Series:
    """A column of numbers, or the rows that have one label."""

    name: str
    meaning: Meaning
    at: int
    is_exact: bool = True  # no word beside its measure is unknown
    is_mapped: bool = False  # the user has said what it is
    texts: tuple[str, ...] = ()  # above a column, from the top down

    @property
    def label(self) -> str:
        return without_position(self.name)

    def meaning_now(self, quantity: str | None) -> "Series":
        return replace(self, meaning=replace(self.meaning, quantity=quantity))


Rivals = list[tuple[Series, Series]]


def choose(given: list[Series], is_named_elsewhere: bool) -> tuple[list[Series], Rivals]:
    """The series to read, and pairs of which nothing tells the one that is meant."""
    series = _by_hints(given, is_named_elsewhere)
    named = [each for each in series if each.meaning.quantity in (*READ, "dx")]
    unnamed = [each for each in series if not each.meaning.quantity and _is_labelled(each.meaning)]
    # A column of values, or one for each sex, goes before a name such as deaths_covid.
    is_plain = any(each.is_exact or (each.meaning.symbol and " " in each.label) for each in named)
    if named and (is_plain or all(each.meaning.rest for each in unnamed)):
        series = _understood(_told_apart(series))
    else:
        series = unnamed
    series = [each for each in series if not _is_a_share(each.meaning)]
    alike = defaultdict(list)
    for each in _with_sexes(series):
        m = each.meaning
        alike[m.quantity, m.sex, m.age, m.time, m.place, m.day].append(each)
    best = [_best(candidates) for candidates in alike.values()]
    return [each[0] for each in best], [(each[0], each[1]) for each in best if len(each) > 1]


def _by_hints(series: list[Series], is_named_elsewhere: bool) -> list[Series]:
    """`Rate` is a death rate, and `Persons` a population unless it is the unit of a title."""

    def hinted(each: Series) -> Series:
        meaning = each.meaning
        is_a_unit = meaning.hint == "population" and is_named_elsewhere and not has_names
        if meaning.quantity or meaning.rest or not meaning.hint or is_a_unit:
            return each
        return replace(each.meaning_now(meaning.hint), is_exact=True)

    has_names = any(each.meaning.quantity or each.meaning.hint == "rates" for each in series)
    found = list(map(hinted, series))
    # Columns such as `Sex ratio` do not make the others nameless.
    if all(each.meaning.quantity in (None, "other", "life_table") for each in found):
        kept = [each for each in found if each.meaning.quantity != "other"]
        return [each.meaning_now(None) for each in kept]
    return found


def _is_labelled(meaning: Meaning) -> bool:
    return bool(meaning.kinds or meaning.is_total or meaning.hint) or (
        not meaning.rest and bool(meaning.unit or meaning.per or "word.value" in meaning.terms)
    )


def _is_a_share(meaning: Meaning) -> bool:
    return bool(meaning.per) and meaning.quantity in COUNTS


def _told_apart(series: list[Series]) -> list[Series]:
    """Settle the symbols that only case tells apart, since case is often lost."""
    present = {each.meaning.quantity for each in series}
    letters = {each.meaning.symbol for each in series}
    # Beside rates, only a capital letter makes Ex the exposure.
    is_life_table = bool(present & {"qx", "lx", "ax", "nlx"} or letters & {"t", "T"}) or (
        "rates" in present
        and any(e.meaning.quantity == "ex" and e.meaning.symbol != "E" for e in series)
    )
    is_exposed = bool(present & {"exposures", "population"})
    found = []
    for each in series:
        quantity, worded = each.meaning.quantity, each.meaning.worded
        if each.is_mapped:
            pass
        elif is_life_table:
            quantity = "dx" if quantity == "deaths" and not is_exposed else quantity
        elif worded in COUNTS and quantity in ("dx", "ex", "other") and each.meaning.symbol:
            quantity = worded
        elif quantity == "dx" and each.meaning.symbol and (is_exposed or "ex" in present):
            quantity = "deaths"
        elif quantity == "ex" and each.meaning.symbol and "dx" in present:
            quantity = "exposures"
        found.append(each.meaning_now(quantity))
    return [each for each in found if each.meaning.quantity in READ]


def _understood(series: list[Series]) -> list[Series]:
    """A name with unknown words, such as pop_urban, serves only where no measure is plain."""
    plain = {each.meaning.quantity for each in series if each.is_exact or each.meaning.symbol}
    if not plain - {"ax", "ex"}:
        return series
    return [
        each
        for each in series
        if each.is_exact
        or (each.meaning.symbol and (each.meaning.worded or " " in each.label))
        or (
            each.meaning.quantity in ("qx", "lx", "ex")
            and plain & set(MORTALITY)
            and " " in each.label
        )
    ]


def _with_sexes(series: list[Series]) -> list[Series]:
    """Beside columns for the sexes, one that is not understood is of no known sex."""
    sexed = {each.meaning.quantity for each in series if each.meaning.sex in ("female", "male")}
    return [
        each
        for each in series
        if each.meaning.sex
        or each.is_mapped
        or each.meaning.quantity not in sexed
        or not set(each.meaning.rest) - _shared_rest(series, each)
    ]


def _shared_rest(series: list[Series], own: Series) -> set[str]:
    alike = (each.meaning for each in series if each.meaning.quantity == own.meaning.quantity)
    return {part for meaning in alike if meaning.sex for part in meaning.rest}


def _best(candidates: list[Series]) -> list[Series]:
    """Of several series for one thing, those that nothing speaks against."""
    least = set.intersection(*(set(each.meaning.rest) for each in candidates))
    for is_better in (
        lambda each: each.is_mapped,
        lambda each: not (each.meaning.symbol or "").isupper(),
        lambda each: set(each.meaning.rest) == least,
        lambda each: each.meaning.is_total,
        lambda each: each.is_exact,
        lambda each: "word.filler" not in each.meaning.terms,
        lambda each: not each.meaning.per or each.meaning.quantity is not None,
    ):
        candidates = list(filter(is_better, candidates)) or candidates
    if len(candidates) == 2 and candidates[0].meaning.quantity == "lx":
        one, other = (each.meaning for each in candidates)
        if one.symbol and one.rest == other.rest:
            return candidates[:1]  # the other is Lx, which comes later in every life table
    return candidates
