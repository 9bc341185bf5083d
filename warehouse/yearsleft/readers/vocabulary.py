"""The words of vocabulary.toml, with those of the user's own file, and how to find them in text."""

import hashlib
import os
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from yearsleft.errors import InputError
from yearsleft.folding import squeezed

BUNDLED = Path(__file__).with_suffix(".toml")
VARIABLE = "YEARSLEFT_VOCABULARY"
LONGEST_PHRASE = 6  # words
DIGRAPHS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "å": "aa", "ø": "oe", "æ": "ae"})

Terms = frozenset[str]  # such as sex.female
NO_TERMS: Terms = frozenset()


class Vocabulary:
    def __init__(self, own: Path | None) -> None:
        self.missing: list[str] = []
        self.checksum: str | None = None  # of the user's file
        self._within: dict[str, Terms] = defaultdict(frozenset)
        self._whole: dict[str, Terms] = defaultdict(frozenset)
        self._terms: set[str] = set()
        self._add(tomllib.loads(BUNDLED.read_text("utf-8")), BUNDLED)
        if own:
            try:
                text = own.read_text("utf-8-sig")
                self._add(tomllib.loads(text), own)
            except OSError as error:
                raise InputError(
                    str(own), f"{VARIABLE} names it, but: {error.strerror}."
                ) from error
            except (ValueError, AttributeError, TypeError) as error:
                cause = f"this vocabulary is not of the same form as {BUNDLED} ({error})."
                raise InputError(str(own), cause) from error
            self.checksum = hashlib.sha256(text.encode()).hexdigest()[:12]

    def _add(self, sections: dict[str, Any], path: Path) -> None:
        marks = sections.pop("marks", {}).get("missing", [])
        self.missing += map(str, [marks] if isinstance(marks, str) else marks)
        for section, meanings in sections.items():
            for meaning, languages in meanings.items():
                term = f"{section}.{meaning}"
                if path != BUNDLED and term not in self._terms:
                    raise InputError(str(path), f"{BUNDLED} has no [{term}] to add words to.")
                self._terms.add(term)
                for language, phrases in languages.items():
                    listed = phrases.split(",") if isinstance(phrases, str) else phrases
                    spelled = [*listed, *(each.lower().translate(DIGRAPHS) for each in listed)]
                    for phrase in filter(None, map(squeezed, spelled)):
                        self._whole[phrase] |= {term}
                        if language != "alone":
                            self._within[phrase] |= {term}

    def terms(self, label: str) -> Terms:
        """What a whole label means."""
        return _looked_up(self._whole, squeezed(label))

    def meaning(self, term: str) -> list[str]:
        """The phrases that have this meaning, squeezed."""
        return [phrase for phrase, terms in self._whole.items() if term in terms]

    def phrases(self, words: Sequence[str], section: str = "") -> Iterator[tuple[int, int, Terms]]:
        """Folded words in runs, each a phrase or one unknown word: its start, end and terms."""
        start = 0
        while start < len(words):
            for end in range(min(start + LONGEST_PHRASE, len(words)), start, -1):
                found = _looked_up(self._within, "".join(words[start:end]))
                if terms := frozenset(term for term in found if term.startswith(section)):
                    break
            yield start, end, terms
            start = end


def _looked_up(phrases: dict[str, Terms], phrase: str) -> Terms:
    is_plural = len(phrase) > 2 and phrase.endswith("s")
    return phrases.get(phrase, NO_TERMS) | phrases.get(phrase[:-1] if is_plural else "", NO_TERMS)


def meaning_in(terms: Terms, section: str) -> str | None:
    """`female`, where the terms have sex.female and the section is `sex`."""
    found = (term.partition(".") for term in sorted(terms))
    return next((meaning for own, _, meaning in found if own == section), None)


@cache
def vocabulary() -> Vocabulary:
    own = os.environ.get(VARIABLE)
    return Vocabulary(Path(own) if own else None)


def renew_if_changed() -> None:
    """The user's file may change between two builds of one Python process."""
    if os.environ.get(VARIABLE) or vocabulary().checksum:
        vocabulary.cache_clear()
