"""Notes on what reads without a fault, but looks like a slip of the pen."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

from yearsleft.readers.labels import squeezed
from yearsleft.readers.own import names
from yearsleft.readers.own.layout import Layout

# Shorter names, such as mx and dx, all look alike.
LONG_NAMES = {name: kind for name, kind in names.QUANTITY_OF_NAME.items() if len(name) > 4}
WORTH_A_NOTE = {"rates", "qx", "lx", "deaths", "exposures", "population"}
LIKENESS = 0.8


def ignored_columns(layout: Layout) -> list[str]:
    """Unknown names that are nearly those of a missing measure, or that leave deaths alone."""
    grid, measures = layout.grid, {series.measure for series in layout.series}
    unknown = [
        column
        for column in grid.columns
        if column not in grid.header.mapped
        and not (names.key_of(column) or names.values_of(column))
    ]
    notes = []
    for column in unknown:
        for near in get_close_matches(squeezed(column), LONG_NAMES, 1, LIKENESS):
            if (measure := LONG_NAMES[near]) in WORTH_A_NOTE - measures:
                notes.append(
                    f"the column {column} is ignored. If it holds {measure}, load the file with "
                    f"--column '{measure}={column}'."
                )
    if not notes and unknown and measures == {"deaths"}:
        notes.append(
            f"deaths need exposures, and these columns are ignored: {', '.join(unknown[:8])}. "
            "If one holds them, load the file with --column exposures=NAME."
        )
    return notes


def places_spelled_twice(locations: Iterable[str]) -> list[str]:
    first_spellings: dict[str, str] = {}
    notes = []
    for location in locations:
        plain = unicodedata.normalize("NFKC", location).casefold().rstrip(".")
        if (first := first_spellings.setdefault(plain, location)) != location:
            notes.append(
                f"{first} and {location} are read as two places. If they are one, unload the file "
                f"and load it with --label '{location}={first}'."
            )
    return notes
