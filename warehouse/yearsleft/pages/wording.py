"""Numbers and changes as a reader sees them."""

import math
from collections.abc import Iterable

from yearsleft.query.listing import listed

PEOPLE = {"both": "people", "female": "women", "male": "men"}


def number(value: float | None, form: str = ".1f") -> str:
    """With a true minus sign, and a dash for no value."""
    if value is None or math.isnan(value):
        return "\N{EN DASH}"
    return format(value, form).replace("-", "\N{MINUS SIGN}")


def rounds_to_zero(value: float) -> bool:
    return round(value, 1) == 0


def moved(change: float, is_projection: bool) -> str:
    """What a measure did."""
    future, past = ("rise", "rose") if change > 0 else ("fall", "fell")
    return f"is projected to {future}" if is_projection else past


def pushed(change: float, is_projection: bool) -> str:
    """What several causes did to a measure."""
    present, past = ("raise", "raised") if change > 0 else ("lower", "lowered")
    return present if is_projection else past


def year_ranges(years: Iterable[int]) -> str:
    """Such as "1914 to 1918 and 2021"."""
    known = set(years)
    starts = sorted(year for year in known if year - 1 not in known)
    ends = sorted(year for year in known if year + 1 not in known)
    return listed(str(a) if a == b else f"{a} to {b}" for a, b in zip(starts, ends, strict=True))
