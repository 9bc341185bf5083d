"""What a user asks to have forecast, and what is wrong with it whatever the data."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral

from yearsleft.errors import YearsleftError
from yearsleft.query import suggestions
from yearsleft.scenarios.definition import require_plain

# yearsleft_udfs/forecasting/fitting.py fits them.
MODELS = ("trend", "lee-carter", "lee-miller", "poisson")
DEFAULT_MODEL, DEFAULT_PATHS, DEFAULT_SEED = MODELS[0], 1000, 1
YEARS, PATHS, SEEDS = range(1, 10_000), range(10, 20_001), range(2**63)
YEAR_OR_RANGE = re.compile(r"\s*(\d{1,4})\s*(?:[-:\N{EN DASH}]\s*(\d{1,4})\s*)?")


@dataclass(frozen=True)
class Forecast:
    name: str
    base: str
    model: str
    locations: Sequence[str]  # none: all of the base's
    fit_from: int | None
    fit_until: int | None
    skipped_years: Sequence[int]
    until: int
    paths: int
    seed: int

    def __post_init__(self) -> None:
        require_plain(self.name)
        if self.model not in MODELS:
            raise YearsleftError(suggestions.about_name("model", str(self.model), list(MODELS)))
        for option, year in (("--fit-from", self.fit_from), ("--fit-until", self.fit_until)):
            if year is not None:
                _require_within(option, year, YEARS)
        _require_within("--until", self.until, YEARS)
        _require_within("--paths", self.paths, PATHS)
        _require_within("--seed", self.seed, SEEDS)
        if self.fit_from and self.fit_until and self.fit_from > self.fit_until:
            raise YearsleftError(
                f"--fit-from {self.fit_from} is after --fit-until {self.fit_until}."
            )


def years_of(given: int | str | Iterable[int | str]) -> list[int]:
    """From years, and from texts such as "2020-2022" or "1918,2020"."""
    years: set[int] = set()
    for text in map(str, [given] if isinstance(given, str | Integral) else given):  # type: ignore[arg-type]
        for part in text.split(","):
            found = YEAR_OR_RANGE.fullmatch(part)
            if not found or int(found[1]) > int(found[2] or found[1]):
                raise YearsleftError(
                    f"--skip-years {part!r} is not a year or a range of years such as 2020-2022."
                )
            years.update(range(int(found[1]), int(found[2] or found[1]) + 1))
    return sorted(years)


def _require_within(option: str, number: object, allowed: range) -> None:
    if not isinstance(number, Integral) or int(number) not in allowed:
        raise YearsleftError(
            f"{option} {number} must be a whole number from {allowed[0]} to {allowed[-1]}."
        )
