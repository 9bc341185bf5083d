"""Labels of sex, age and time as tables spell them. Each parser gives None for any other text."""

import re
from functools import lru_cache
from typing import NamedTuple

from yearsleft.folding import folded
from yearsleft.readers.contract import SEXES
from yearsleft.readers.vocabulary import Vocabulary, meaning_in, vocabulary

Age = tuple[int, int]  # the first age of a group, and its span
OPEN = -1  # the span of the last age group
OVER = -2  # the span of `over 84`, which the group before it tells from 85+
UNSTATED = 0  # the span of a group that is labelled by its first age alone
HIGHEST_AGE = 130
UNKNOWN_AGE = HIGHEST_AGE + 1  # stands for it until such counts are set apart
AFTER_THE_LAST = HIGHEST_AGE + 2  # stands for the start of an open group that names no age

SEX_OF_NUMBER = {1: "male", 2: "female", 3: "both"}  # ISO 5218, and the UN's total
A_SEX = "male (1), female (2) or total (3)"

MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mai|mrz|okt|dez|ene|abr|avr|dic"
DATE = rf"\d+[-/.]\d+[-/.]\d+.*|\d+/\d+|\d+\W*(?:{MONTH}).*|(?:{MONTH})\w*\W*\d+.*|[34]\d{{4}}"
# By the two numbers beside the year, in either order. 30 June ends where 1 July starts.
DAY_OF_DATE = {(1, 1): "january", (1, 7): "july", (6, 30): "july", (12, 31): "december"}
FULL_DATE = r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[ T]00:00:00)?|(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})"

SUPERSCRIPTS = "¹²³⁰⁴-⁹⁽⁾ᵃ-ᵛ"
FOOTNOTE = re.compile(
    rf"[{SUPERSCRIPTS}]+\)?|(?<=\S)\s*(?:[*†‡]+|[(\[](?:(?:note )?\d|[a-eprs])[)\]])(?=\W*$)"
)
SIGN_OF_AGE_WORD = {
    "age.word": "",
    "age.to": "-",
    "age.under": "<",
    "age.up_to": "<=",
    "age.over": "+",
    "age.at_least": ">=",
}
# Over the signs that `_age_signs` gives.
AGE = re.compile(
    r"(?P<bound><=?|>=?|\+)?(?P<first>\d+(?:[.,]\d+)?)"
    r"(?:(?P<link>-*<|-+)(?P<last>\d+)|(?P<end>-?[+>]+|<|-$))?"
)


class Time(NamedTuple):
    first: int
    last: int
    day: str | None = None  # january, july or december
    is_left_out: bool = False  # as the old territory is


def unmarked(label: str) -> str:
    """Without the marks of footnotes."""
    if not re.search(r"[(\[]", label):
        label = re.sub(r"(?<=\S) \d\)$", "", label)
    return FOOTNOTE.sub("", label).strip()


@lru_cache(20_000)
def whole_number(label: str) -> int | None:
    found = re.fullmatch(r"(\d{1,9})(?:[.,]0+)?|(\d(?:\.\d+)?[eE]\+?0?[0-8])", label)
    number = float(found[1] or found[2]) if found else None
    return int(number) if number is not None and number.is_integer() else None


def sex_position(label: str) -> int | None:
    """The sex's position in SEXES."""
    terms = vocabulary().terms(label)
    sex = SEX_OF_NUMBER.get(whole_number(label) or 0) or meaning_in(terms, "sex")
    if not sex and terms & {"word.total", "hint.population"}:
        sex = "both"
    return SEXES.index(sex) if sex else None


def age_group(label: str) -> Age | None:
    """Reads 0, <1, 1-4, 5 to 9, 5 to under 10, [5,10), Y_GE85, 85+, 85 and over."""
    group = any_age(label)
    return group if group and group[0] <= HIGHEST_AGE else None


def any_age(label: str) -> Age | None:
    """An age group, or the label of unknown ages or of an open group that names no age."""
    return _any_age(vocabulary(), label) if len(label) < 60 else None


@lru_cache(20_000)
def _any_age(words: Vocabulary, label: str) -> Age | None:
    label = unmarked(label)
    if (age := whole_number(label)) is not None:
        return (age, UNSTATED) if age <= HIGHEST_AGE else None
    terms = words.terms(label)
    if terms & {"age.infant", "age.open"}:
        return (0, 1) if "age.infant" in terms else (AFTER_THE_LAST, OPEN)
    text = folded(label)
    if found := re.fullmatch(r"\[(\d+)(?:\.0)?, ?(?:(\d+)(?:\.0)?\)|inf[)\]])", text):
        text = f"{found[1]}<{found[2]}" if found[2] else f"{found[1]}+"
    # R puts an X before a number. After a number p means plus, and before it nothing.
    signs = _age_signs(words, re.sub(r"^[xa](?=\d)", "", re.sub(r"^p(?=\d)", "n", text)))
    if signs == "unknown":
        return UNKNOWN_AGE, OPEN
    # A code may stand before its label, as in `5 5 years`.
    found = AGE.fullmatch(re.sub(r"^0*(\d+) (?=\1\b)", "", signs))
    return _group(found) if found else None


def age_within(text: str) -> Age | None:
    """The one age group that a longer text names."""
    found = list(AGE.finditer(_age_signs(vocabulary(), folded(text))))
    return _group(found[0]) if len(found) == 1 else None


def _age_signs(words: Vocabulary, text: str) -> str:
    """`de 5 a 9 años` as 5-9. A word that is not about ages becomes a question mark."""
    text = text.replace("\N{GREATER-THAN OR EQUAL TO}", ">=")
    text = re.sub(r"(?<=\d)_(?=\d)", "-", text.replace("\N{LESS-THAN OR EQUAL TO}", "<="))
    text = re.sub(r"(?<=\w)[-/](?=[^\W\d])", " ", text)
    parts = re.findall(r"\d+(?:[.,]\d+)*|[^\W\d_]+|[-+<>=/%]", text)
    signs = []
    for start, _, terms in words.phrases(parts, "age."):
        known = [sign for term, sign in SIGN_OF_AGE_WORD.items() if term in terms]
        if known or "age.unknown" in terms:
            signs.append(known[0] if known else "unknown")
        else:
            signs.append("?" if parts[start].isalpha() else parts[start])
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(filter(None, signs)))


def _group(found: re.Match[str]) -> Age | None:
    first, bound, end = whole_number(found["first"]), found["bound"], found["end"]
    if first is None or first > HIGHEST_AGE:
        return None
    if found["last"]:
        last = int(found["last"])
        span = last - first + ("<" not in found["link"])
        if bound not in (None, ">=") or span < 1:
            return None
        return first, OPEN if last > HIGHEST_AGE + 1 else span
    if bound in ("<", "<=") or end == "<":
        span = first + (bound != "<")
        return (0, span) if span else None
    if bound or end:
        return first, OVER if bound in ("+", ">") and not end else OPEN
    return first, UNSTATED


def looks_like_a_date(label: str) -> bool:
    """What a spreadsheet makes of 1-4, 5-9 and 10-14, down to its serial number."""
    return bool(re.fullmatch(DATE, folded(label)))


def years(label: str) -> tuple[int, int, bool] | None:
    """Reads 1914, 1751-1754, 2022/24, and 1914- and 1914+ for the old and the new territory."""
    if (year := whole_number(label)) is not None:
        return (year, year, False) if 1000 <= year <= 9999 else None
    text = folded(label)
    if found := re.fullmatch(r"(\d{4}) ?([^\W\d][\w/ ]*?) ?(\d{4})", text):
        terms = vocabulary().terms(found[2])
        last = int(found[3]) - ("word.until" in terms)
        text = f"{found[1]}-{last}" if "age.to" in terms else text
    pattern = r"([1-9]\d{3})(?:\s*(?:-+|[/_:])\s*(\d{4}|\d\d)|([+-])|[.,]50*|jj00)?"
    if not (found := re.fullmatch(pattern, text)):
        return None
    first, last = int(found[1]), int(found[2] or found[1])
    if last < 100:
        last += first - first % 100 + (100 if first % 100 >= 90 and last < 10 else 0)
    return (first, last, found[3] == "-") if last >= first else None


def time(label: str) -> Time | None:
    """A year, a period, or a date at the start, the middle or the end of a year."""
    if period := years(label):
        day = "july" if re.fullmatch(r"\d{4}[.,]50*", label) else None
        return Time(period[0], period[1], day, period[2])
    if not (found := re.fullmatch(FULL_DATE, label)):
        return None
    low, high, year = sorted(int(number) for number in found.groups() if number)
    day = DAY_OF_DATE.get((low, high))
    is_seventh = bool(found[1]) and int(found[3]) == 7
    return Time(year, year, day) if day and year >= 1000 and not is_seventh else None
