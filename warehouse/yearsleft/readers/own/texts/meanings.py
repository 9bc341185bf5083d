"""What a text says about the numbers that it labels, wherever it stands."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from yearsleft.folding import DASHES, folded
from yearsleft.readers import labels
from yearsleft.readers.cells import REMARK
from yearsleft.readers.contract import MORTALITY
from yearsleft.readers.labels import Age, Time
from yearsleft.readers.vocabulary import Terms, Vocabulary, meaning_in, vocabulary

DIMENSIONS = ("quantity", "sex", "age", "time", "place")
QUANTITY_OF_LETTER = {"m": "rates", "q": "qx", "l": "lx", "a": "ax", "e": "ex", "d": "dx"}

SYMBOL = re.compile(
    r"(?<![^\W_])(?:[15]|1000|12)?(?P<n>[nN]_?)?(?P<letter>[mqladtpsnceMQLADTPSNCE])[°o0\u030a]?"
    r"(?: ?\( ?[xX] ?(?P<span>[,;][^)]{1,7})?\)|_?xn?(?![a-z])|_?XN?(?![A-Za-z]))"
)
YEARS = re.compile(
    rf"(?<![\d.,/-])(?:{labels.FULL_DATE})(?!\d)|(?<!\d)(?<!\d[-/.,])(?:1[6-9]|2[0-4])\d\d"
    r"(?:(?: ?[-/_] ?| (?:to|bis|à|a|al|tot|t/m|till?) )\d{4}|[-/]\d\d)?(?![\d]|[-/.,]\d)"
)
DAY_BESIDE_A_MONTH = r"\b\d\d?\.? [^\W\d]{3,} \d{4}|[^\W\d]{3,} \d\d?, \d{4}"
# A word ends where the case changes, as in PopMale and USPopulation.
WORD = re.compile(r"[^\W\d_]+|\d+|[,:;()\[\]|]| - ")
CASE_CHANGE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
# Case may be all that parted PopMale.
JOINED = re.compile(r"(?i)(?<=[^\W\d_]{2})(?=(?:female|(?<!fe)male|(?<!sub)total)s?\b)")
A_SEX = re.compile(r"(?i)(?<![^\W_])(?:(?:fe)?males?|(?:wo)?men|total|both|[fmw])(?![^\W_])")
SIGNS = {"%": " percent ", "\N{PER MILLE SIGN}": " per mille ", "©": " copyright "}
IN_NAMES_OF_PLACES = {"column.part", "column.country", "column.location"}  # United States
QUALIFIERS = ("word.note", "word.release", "word.cohort", "column.variant", *IN_NAMES_OF_PLACES)
LONGEST_LABEL = 400


@dataclass(frozen=True)
class Meaning:
    quantity: str | None = None
    sex: str | None = None
    age: Age | None = None
    time: Time | None = None
    place: str | None = None
    day: str | None = None
    per: float | None = None
    unit: float | None = None
    symbol: str | None = None  # its letter as written, since only case tells lx from Lx
    worded: str | None = None  # the quantity by the words beside a symbol
    hint: str | None = None  # the quantity, if nothing else names one
    is_total: bool = False
    is_year_end: bool = False  # HMDHFDplus's second population
    rest: tuple[str, ...] = ()  # the parts that were not understood
    terms: Terms = frozenset()

    @property
    def kinds(self) -> set[str]:
        """The dimensions that it names."""
        return {name for name in DIMENSIONS if getattr(self, name)}

    @property
    def is_exact(self) -> bool:
        """A measure with nothing beside it that may make it another, as in pop_source."""
        is_qualified = any(term.startswith(QUALIFIERS) for term in self.terms)
        return bool(self.quantity) and not self.rest and not is_qualified

    @property
    def is_bare(self) -> bool:
        """A label that is wholly understood."""
        return bool(self.kinds or self.is_total or self.hint) and not self.rest


NOTHING = Meaning()


def meaning_of(text: str) -> Meaning:
    """Reads mx, PopMale, `Deaths per 1,000, men`, 85+, POPESTIMATE2024 and whole titles."""
    return _meaning_of(vocabulary(), text[:LONGEST_LABEL]) if text else NOTHING


def first_of(meanings: Sequence[Meaning], name: str) -> Any:
    return next(filter(None, (getattr(each, name) for each in meanings)), None)


def stacked(meanings: Sequence[Meaning], texts: Sequence[str]) -> Meaning:
    """What labels say together, as those above one column do. The nearest comes first."""
    if len(meanings) < 2:
        return meanings[0] if meanings else NOTHING
    naming = next((each for each in meanings if each.symbol), None)
    naming = naming or next((each for each in meanings if each.quantity), None)
    if not naming:
        # A name may be wrapped over several rows.
        joined = meaning_of(" ".join(reversed(texts)))
        naming = joined if joined.quantity else NOTHING
    terms = frozenset().union(*(each.terms for each in meanings))
    facts = ("sex", "age", "time", "place", "day", "per", "unit", "hint", "is_total", "is_year_end")
    found = {name: first_of(meanings, name) for name in facts}
    quantity = naming.quantity
    if quantity == "deaths" and ("hint.rates" in terms or (found["per"] or 0) > 100):
        quantity = "rates"
    if quantity and "word.uncertainty" in terms:
        quantity = "other"
    above = meanings[meanings.index(naming) + 1 :] if naming in meanings else []
    found["is_total"] = bool(found["is_total"]) or any(each.hint == "population" for each in above)
    found["is_year_end"] = bool(found["is_year_end"])
    rest = tuple(part for each in meanings for part in each.rest)
    return replace(naming, **found, quantity=quantity, rest=rest, terms=terms)


def is_note(text: str) -> bool:
    words = re.findall(r"[^\W\d_]+", folded(text[:40]))[:2]
    starts = next(vocabulary().phrases(words, "word.note"), None)
    return bool(REMARK.match(text) or re.match(r"\s*(---|___)", text) or (starts and starts[2]))


@lru_cache(20_000)
def _meaning_of(words: Vocabulary, text: str) -> Meaning:
    text = " ".join(labels.unmarked(text).split())
    terms = words.terms(text)
    if unit := meaning_in(terms, "unit"):
        return Meaning(unit=float(unit), terms=terms)
    if time := labels.time(text):
        return Meaning(time=time, day=time.day)
    if age := labels.any_age(text):
        return Meaning(age=age, terms=terms)
    # HMDHFDplus has Female1 for 1 January, and Female2 for 31 December.
    if found := re.fullmatch(r"(female|male|total)[ _]?([12])", text.lower()):
        sex, is_year_end = found[1].replace("total", "both"), found[2] == "2"
        day = "december" if is_year_end else "january"
        return Meaning("population", sex, day=day, is_year_end=is_year_end)
    reading = _Reading(words, text)
    if terms and not reading.symbols and not re.fullmatch(r"[a-zA-Z]\d+", text):
        reading.terms, reading.rest = set(terms), []
    elif reading.rest and meaning_in(named := words.terms(A_SEX.sub("", _plain(text))), "measure"):
        # A name that counts only alone still does beside a sex.
        reading.terms |= named
        reading.rest = [part for part in reading.rest if A_SEX.fullmatch(part)]
        reading.rest += re.findall(r"(?i)(?<![^\W_])[fmw](?![^\W_])", text) * (not reading.rest)
    return reading.meaning()


class _Reading:
    """One text, from which symbols, years and phrases are taken in turn."""

    def __init__(self, words: Vocabulary, text: str) -> None:
        self.terms: set[str] = set()
        self.rest: list[str] = []
        self.symbols: list[re.Match[str]] = []
        self.times: set[Time | None] = set()
        self.per: float | None = None
        self.is_released = False  # what follows is about the release
        self.text = text
        text = _plain(text)
        parts = re.split(r"(?<=[,:;])(?= )(?![^()]*\))", text)
        for part in parts:
            self._read(words, part)

    def _read(self, words: Vocabulary, text: str) -> None:
        self.symbols += SYMBOL.finditer(text)
        text = SYMBOL.sub(lambda found: " 1000 " if found[0][:4] == "1000" else " ", text)
        times = [found[0] for found in YEARS.finditer(text)]
        # Without a day, a month and a year are those of the release.
        text = re.sub(r"(?i)(?<!1 )(?<!1st )\b(?:january|july) (?=\d{4})", " ", text)
        text = CASE_CHANGE.sub(" ", YEARS.sub(" ", text))
        found = list(WORD.finditer(text))
        plain = [folded(match[0]) if match[0].isalnum() else "" for match in found]
        spoken = [position for position, word in enumerate(plain) if word]
        phrases = [
            (spoken[start], spoken[end - 1], terms)
            for start, end, terms in words.phrases([plain[each] for each in spoken])
        ]
        self.is_released |= any("word.release" in terms for _, _, terms in phrases)
        if not self.is_released:
            self.times |= {labels.time(each) for each in times}
        unknown: list[int] = []
        is_after_per, previous = False, frozenset[str]()
        for start, _, terms in phrases:
            word = plain[start]
            if "word.per" in previous and re.fullmatch(r"10{2,6}", word):
                self.per, is_after_per = float(word), True
            elif per := meaning_in(terms, "per"):
                self.per, is_after_per = float(per), True
            elif is_after_per and terms & {"measure.population", "hint.population"}:
                pass  # of `per 1,000 population`
            elif terms and not (terms <= IN_NAMES_OF_PLACES and unknown[-1:] == [start - 1]):
                is_about_release = self.is_released and meaning_in(terms, "day")
                self.terms |= set() if is_about_release else terms
            else:
                unknown.append(start)
            previous = terms
        self._keep_unknown(text, found, unknown)

    def _keep_unknown(self, text: str, found: list[re.Match[str]], unknown: list[int]) -> None:
        """From the first unknown word to the last, between two marks of punctuation."""
        first = last = None
        for position, word in enumerate([*found, None]):
            if position in unknown and word:
                first, last = first or word, word
            elif first and last and not (word and word[0].isalnum()):
                self.rest.append(text[first.start() : last.end()])
                first = last = None

    def meaning(self) -> Meaning:
        terms = frozenset(self.terms)
        quantity, worded = self._quantity(terms)
        rest = self.rest
        if quantity in ("rates", "qx") and (scale := {"1000", "100000"} & set(rest)):
            self.per, rest = float(min(scale)), [part for part in rest if part not in scale]
        sexes = _all_in(terms, "sex")
        if (quantity or any(char.isdigit() for char in self.text)) and not sexes:
            sexes, rest = _sex_by_letter(rest)
        age = labels.age_within(YEARS.sub(" ", _plain(self.text))) if _has_digits(rest) else None
        if age:
            rest = [bare for part in rest if (bare := re.sub(r"[\d\W_]+", " ", part).strip())]
        days = _all_in(terms, "day") | {time.day for time in self.times if time and time.day}
        time = self.times.pop() if len(self.times) == 1 else None
        if not (quantity or days or sexes) and re.search(DAY_BESIDE_A_MONTH, self.text):
            time = None
        unit = meaning_in(terms, "unit")
        return Meaning(
            quantity=quantity,
            sex=None if len(sexes) != 1 else min(sexes),
            age=age,
            time=time,
            day=min(days) if len(days) == 1 else None,
            per=self.per,
            unit=float(unit) if unit else None,
            symbol=self.symbols[0]["letter"] if self.symbols else None,
            worded=worded,
            hint=meaning_in(terms, "hint"),
            is_total="word.total" in terms or len(sexes) > 1,
            rest=tuple(part for part in rest if not re.fullmatch(r"[\d\W]+", part)),
            terms=terms,
        )

    def _quantity(self, terms: Terms) -> tuple[str | None, str | None]:
        """By the symbol if there is one, and by the words."""
        named = _all_in(terms, "measure")
        if named & {*MORTALITY, "ex"}:
            named -= {"life_table", "population"}
        if named == {"deaths"} and ("hint.rates" in terms or (self.per or 0) > 100):
            named = {"rates"}
        worded = "other" if "other" in named or len(named) > 1 else min(named, default=None)
        quantity = worded
        if self.symbols:
            symbol = self.symbols[0]
            quantity = QUANTITY_OF_LETTER.get(symbol["letter"].lower(), "other")
            is_years_lived = symbol["n"] or symbol["span"] or worded == "nlx"
            if symbol[0].startswith("12") or (quantity == "lx" and is_years_lived):
                quantity = "other"
        return "other" if quantity and "word.uncertainty" in terms else quantity, worded


def _plain(text: str) -> str:
    """With signs as words, 1,000 as 1000, and a dash between words as a mark of its own."""
    text = unicodedata.normalize("NFKC", text).replace("ė", "e")
    text = DASHES.sub("-", re.sub(r"(?<!\d)[–—]", " - ", text))  # noqa: RUF001
    for sign, word in SIGNS.items():
        text = text.replace(sign, word)
    text = re.sub(
        r"(?<![\d.,])10{0,2}(?:[ ,.']000)+(?!\d)", lambda n: re.sub(r"\D", "", n[0]), text
    )
    text = re.sub(r"(?<![\d])['(]000\b", " 000s ", text)
    text = re.sub(r"\b31\.12\.(?!\d)", " 31 December ", text)
    text = re.sub(r"\bx ?\+ ?[15n]\b", "x", text)
    return JOINED.sub(" ", text)


def _all_in(terms: Terms, section: str) -> set[str]:
    return {term.partition(".")[2] for term in terms if term.startswith(f"{section}.")}


def _has_digits(parts: Sequence[str]) -> bool:
    return any(char.isdigit() for part in parts for char in part)


def _sex_by_letter(rest: list[str]) -> tuple[set[str], list[str]]:
    """In popF, mx_m and f85, one letter is all that is left."""
    letters = re.sub(r"[\d\W_]+", "", "".join(rest))
    sex = meaning_in(vocabulary().terms(letters), "sex")
    sex = sex if sex != "both" else None
    return ({sex}, [part.replace(letters, "") for part in rest]) if sex else (set(), rest)
