"""What a reader is given, and what it gives back."""

import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date

import pyarrow as pa

from yearsleft.errors import YearsleftError
from yearsleft.readers.parts import Parts

SEXES = ("female", "male", "both")
MORTALITY = ("rates", "qx", "lx")  # in the order of preference
COUNTS = ("deaths", "exposures", "population")
MEASURES = (*MORTALITY, *COUNTS)
DECIMAL_MARKS = {"point": ".", "comma": ","}
REFERENCE_DATES = {"january": "01-01", "july": "07-01", "december": "12-31"}


@dataclass(frozen=True)
class Options:
    """The source to file data under, and what files leave unsaid or say in words of their own."""

    source: str | None = None
    location: str | None = None
    sex: str | None = None
    year: int | None = None
    measure: str | None = None  # of the columns whose names do not tell
    columns: Mapping[str, str] = field(default_factory=dict)  # our name: the file's
    labels: Mapping[str, str] = field(default_factory=dict)  # a cell's text: what to read instead
    decimal: str | None = None
    per: float | None = None  # rates and qx are per so many people
    unit: float | None = None  # counts are in so many people
    reference_date: str | None = None
    sheet: str | None = None
    ignore: Sequence[str] = ()  # columns
    only: Mapping[str, str] = field(default_factory=dict)  # a column: the label of the rows to read
    # How to start a command that a refusal proposes.
    command: str = field(default="yearsleft build", compare=False)

    def __post_init__(self) -> None:
        for option, choices in (
            ("sex", SEXES),
            ("measure", MEASURES),
            ("decimal", tuple(DECIMAL_MARKS)),
            ("reference_date", tuple(REFERENCE_DATES)),
        ):
            if (given := getattr(self, option)) not in (None, *choices):
                listed = f"{', '.join(choices[:-1])} or {choices[-1]}"
                raise YearsleftError(f"The {option} must be {listed}, not {given!r}.")
        if self.year is not None and self.year not in range(1000, 10_000):
            raise YearsleftError(f"The year must be a number of four digits, not {self.year!r}.")
        for option, scale in (("per", self.per), ("unit", self.unit)):
            if scale is not None and not (isinstance(scale, int | float) and 0 < scale <= 1e9):
                raise YearsleftError(f"--{option} must be a number such as 1000, not {scale!r}.")
        for option, pairs in (
            ("columns", self.columns),
            ("labels", self.labels),
            ("only", self.only),
        ):
            if not isinstance(pairs, Mapping):
                raise YearsleftError(f"The {option} must be a dict, not {pairs!r}.")
            texts = {str(key).strip(): str(value).strip() for key, value in pairs.items()}
            object.__setattr__(self, option, texts)
        ignored = [self.ignore] if isinstance(self.ignore, str) else self.ignore
        object.__setattr__(self, "ignore", tuple(str(name).strip() for name in ignored))
        for option, name in (("source", self.source), ("location", self.location)):
            if name is not None and not re.fullmatch(r"\S(.*\S)?", name):
                raise YearsleftError(f"The {option} {name!r} is empty or has spaces around it.")

    def described(self, *names: str) -> list[str]:
        """Those of these options that are set. A file read in another way is another load."""
        settings = {name.replace("_", " "): getattr(self, name) for name in names}
        return [f"{name} {_described(value)}" for name, value in settings.items() if value]

    @property
    def given(self) -> list[str]:
        """The names of the options that are set and say how to read a file."""
        names = (option.name for option in fields(self))
        return [name for name in names if getattr(self, name) and name not in ("source", "command")]

    def agreeing(self, **stated: object) -> frozenset[str]:
        """The options that a provider's file is read by: these, where it says the same."""
        same = {name for name, value in stated.items() if getattr(self, name) == value}
        return frozenset({"labels", "decimal", *same})

    def flags(self, *names: str) -> str:
        """These options as they are typed."""
        words = []
        for name in names:
            flag = {"columns": "--column", "labels": "--label"}.get(name, f"--{name}")
            value = getattr(self, name)
            if isinstance(value, Mapping):
                value = tuple(f"{key}={each}" for key, each in value.items())
            for each in value if isinstance(value, tuple) else [value] * bool(value):
                words += [flag.replace("_", "-"), _described(each)]
        return shlex.join(words)


def _described(value: object) -> str:
    if isinstance(value, Mapping):
        return " ".join(f"{key}={each}" for key, each in sorted(value.items()))
    if isinstance(value, tuple):
        return " ".join(value)
    return f"{value:g}" if isinstance(value, int | float) else str(value)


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
    is_update: bool | None = None


@dataclass(frozen=True)
class Contents:
    """Rows for the raw tables, by table name and without their ids."""

    tables: dict[str, Parts[pa.Table]]
    notes: list[str] = field(default_factory=list)
    variants: dict[str, "Contents"] = field(default_factory=dict)  # each a source of its own
    unused: list[str] = field(default_factory=list)  # columns, rows, sheets and years of the file
    origins: Parts[pa.Table] | None = None  # a row for each schedule, with schedules.ORIGIN


@dataclass(frozen=True)
class Recognised:
    """A file that is known from its first lines, and read in full only if it is new."""

    provenance: Provenance
    read: Callable[[], Contents]
    heeded: frozenset[str] = frozenset()  # the options that it is read by, or that agree with it


class UnusedFileError(Exception):
    """A sound file of a kind that we do not use. The message is the kind, in the plural."""
