"""What a reader is given, and what it gives back."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

import pyarrow as pa

from yearsleft.errors import YearsleftError

SEXES = ("female", "male", "both")


@dataclass(frozen=True)
class Options:
    """The source to file data under, and a location and sex for files that state none."""

    source: str | None = None
    location: str | None = None
    sex: str | None = None

    def __post_init__(self) -> None:
        if self.sex not in (None, *SEXES):
            raise YearsleftError(f"The sex must be female, male or both, not {self.sex!r}.")
        for option, name in (("source", self.source), ("location", self.location)):
            if name is not None and not re.fullmatch(r"\S(.*\S)?", name):
                raise YearsleftError(f"The {option} {name!r} is empty or has spaces around it.")


@dataclass(frozen=True)
class Provenance:
    """A reader's part of a file's row in the load log."""

    source: str
    contents: str
    provider: str | None = None
    release_date: date | None = None
    licence: str | None = None
    citation: str | None = None
    last_estimate_year: int | None = None
    ex_tolerance: float | None = None


@dataclass(frozen=True)
class Contents:
    """Rows for the raw tables, by table name and without their ids."""

    tables: dict[str, pa.Table]
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Recognised:
    """A file that is known from its first lines, and read in full only if it is new."""

    provenance: Provenance
    read: Callable[[], Contents]


class UnusedFileError(Exception):
    """A sound file of a kind that we do not use. The message is the kind, in the plural."""
