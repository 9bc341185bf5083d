"""What a user assumes, and what is wrong with it whatever the data."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from yearsleft.errors import YearsleftError
from yearsleft.home import PathLike

DEFAULT_UNTIL = 2100
LONGEST_YEARS = 500


@dataclass(frozen=True)
class Scenario:
    """Mortality from `start` on, by one assumption. The gain, shift and compression are yearly."""

    name: str
    base: str
    start: int
    until: int | None = None
    locations: Sequence[str] = ()  # none: all of the base's
    e0_gain: float | None = None
    e0_path: PathLike | None = None
    constant: bool = False
    shift: float | None = None
    compression: float | None = None
    base_mortality: bool = False

    def __post_init__(self) -> None:
        require_plain(self.name)
        if len(self._assumptions) != 1:
            raise YearsleftError(
                "Give one assumption: --e0-gain, --e0-path, --constant, --shift and "
                "--compression, or --base-mortality."
            )
        for number in (self.e0_gain, self.shift, self.compression):
            if number is not None and not math.isfinite(number):
                raise YearsleftError(f"{number} is not a yearly change.")
        if abs(self.compression or 0) >= 0.1:
            raise YearsleftError(
                f"A yearly compression of {self.compression} is not plausible. "
                "It is a fraction: 0.002 for 0.2% a year."
            )
        if not 0 < self.start < 10_000:
            raise YearsleftError(f"The start {self.start} is not a year.")
        if self.until is not None and not 0 <= self.until - self.start <= LONGEST_YEARS:
            raise YearsleftError(
                f"--until {self.until} must be from {self.start} to {self.start + LONGEST_YEARS}."
            )

    @property
    def assumption(self) -> str:
        return self._assumptions[0]

    @property
    def _assumptions(self) -> list[str]:
        given = {
            "e0_gain": self.e0_gain is not None,
            "e0_path": self.e0_path is not None,
            "constant": self.constant,
            "shift_compression": (self.shift, self.compression) != (None, None),
            "base_mortality": self.base_mortality,
        }
        return [name for name, is_given in given.items() if is_given]


def require_plain(name: str) -> None:
    if not re.fullmatch(r"\S(.*\S)?", name) or not name.isprintable():
        raise YearsleftError(f"The name {name!r} is empty or has spaces around it.")
