"""Numbers as a file writes them: with a decimal point or comma, and marks between thousands."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from yearsleft.readers.labels import SUPERSCRIPTS

POINT, COMMA = ".", ","
OTHER = {POINT: COMMA, COMMA: POINT}
EITHER = "either"  # the provider prints three decimals, so a lone mark is the decimal one
SPACERS = " '\N{RIGHT SINGLE QUOTATION MARK}"
EXPONENT = r"(?:[eE][+-]?\d+)"
AMBIGUOUS = r"^[+-]?[1-9]\d{0,2}[.,]\d{3}$"
# Letters such as p for provisional. k and m are not among them, since they may be multipliers.
FLAG = r"(?: +[bcdefinprsuzEPR]{1,3}|[prE]| *[*†‡]+| *[(\[](?:[a-z]|\d|Unreliable)[)\]])"
FLAGGED = rf"(\d){FLAG}$|^(:) *[a-z@]+$"
SAMPLE_ROWS = 200
# If so many had three decimals, with trailing zeros dropped, some would show fewer.
CONVINCING_COUNT = 50


def _pattern(mark: str) -> str:
    decimal, spacer = re.escape(mark), f"[{OTHER[mark]}{SPACERS}]"
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{spacer}\d{{3}})+)"
    return rf"^[+-]?(?:{whole}(?:{decimal}\d*)?|{decimal}\d+){EXPONENT}?$"


NUMBER = {mark: _pattern(mark) for mark in OTHER}


@dataclass
class Notation:
    """One file's decimal mark, kept from the first numbers that can be read in only one way."""

    mark: str | None = None
    presumed: str | None = None  # where no number tells

    def learn(self, columns: Sequence[pa.ChunkedArray]) -> None:
        texts = [column for column in columns if pa.types.is_string(column.type)]
        self.prove([text[:SAMPLE_ROWS] for text in texts])
        texts = [] if self.mark else list(filter(has_marks, texts))
        self.prove(texts)
        for text in map(tidied, [] if self.mark else texts):
            self.mark = self.mark or self._likely_mark(text)

    def prove(self, columns: Sequence[pa.ChunkedArray]) -> None:
        """Learn only from numbers that can be read in one way, such as 7,927,276."""
        chunks = [
            chunk for each in columns if pa.types.is_string(each.type) for chunk in each.chunks
        ]
        if chunks and not self.mark:
            self.mark = _proven_mark(tidied(pa.chunked_array(chunks, pa.string())))

    def _likely_mark(self, text: pa.ChunkedArray) -> str | None:
        ambiguous = text.filter(pc.match_substring_regex(text, AMBIGUOUS))
        if not len(ambiguous):
            return None
        seen = COMMA if COMMA in ambiguous[0].as_py() else POINT
        if self.presumed:
            return seen if self.presumed == EITHER else self.presumed
        if _count(text, r"^\d{4,}$"):
            return seen
        is_grouped = len(ambiguous) >= CONVINCING_COUNT and _count(text, r"^[1-9]\d{0,2}$")
        return OTHER[seen] if is_grouped else None


def has_marks(text: pa.ChunkedArray) -> bool:
    """False only if no cell can have a decimal mark. This looks at bytes, and is very fast."""
    stored = (chunk.buffers()[2] for chunk in text.chunks)
    contents = (each.to_pybytes() for each in stored if each)
    return any(b"." in each or b"," in each or not each.isascii() for each in contents)


def tidied(text: pa.ChunkedArray) -> pa.ChunkedArray:
    """Without padding, flags and footnote marks, and with plain digits, spaces and minus signs."""
    if not pc.all(pc.string_is_ascii(text)).as_py():
        text = pc.replace_substring_regex(text, f"[{SUPERSCRIPTS}]+\\)?", "")
        text = pc.replace_substring(pc.utf8_normalize(text, "NFKC"), "\N{MINUS SIGN}", "-")
    return pc.replace_substring_regex(pc.ascii_trim_whitespace(text), FLAGGED, r"\1\2")


def plain(text: pa.ChunkedArray, mark: str) -> pa.ChunkedArray:
    """Valid numbers, as a cast reads them."""
    bare = pc.replace_substring_regex(text, f"[{OTHER[mark]}{SPACERS}]", "")
    return pc.replace_substring(bare, COMMA, POINT) if mark == COMMA else bare


def _proven_mark(text: pa.ChunkedArray) -> str | None:
    fits = {mark: pc.match_substring_regex(text, NUMBER[mark]) for mark in OTHER}
    votes = {mark: pc.sum(pc.and_not(fits[mark], fits[OTHER[mark]])).as_py() or 0 for mark in OTHER}
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def _count(text: pa.ChunkedArray, pattern: str) -> int:
    return pc.sum(pc.match_substring_regex(text, pattern)).as_py() or 0
