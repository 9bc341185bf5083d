"""Notes on what reads without a fault, but looks like a slip of the pen."""

from collections.abc import Iterable
from difflib import get_close_matches

from yearsleft.folding import folded, squeezed
from yearsleft.readers.contract import MEASURES, MORTALITY
from yearsleft.readers.own.structure.layout import Layout
from yearsleft.readers.vocabulary import vocabulary

LIKENESS = 0.8


def ignored_columns(layout: Layout, measures: set[str]) -> list[str]:
    """Unknown names that are nearly those of a missing measure, or that leave deaths alone."""
    has_mortality = measures & {*MORTALITY}
    missing = {*MEASURES} - measures - ({*MORTALITY, "deaths"} if has_mortality else set())
    # Shorter names, such as mx and dx, all look alike.
    names = {
        phrase: measure
        for measure in missing
        for phrase in vocabulary().meaning(f"measure.{measure}")
        if len(phrase) > 4
    }
    unknown = layout.unused_columns
    notes = [
        f"the column {column} is ignored. If it holds {names[near]}, load the file with "
        f"--column '{names[near]}={column}'."
        for column in unknown
        for near in get_close_matches(squeezed(column), names, 1, LIKENESS)
        if near[0] == squeezed(column)[0]
    ]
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
        plain = folded(location).rstrip(".")
        if (first := first_spellings.setdefault(plain, location)) != location:
            notes.append(
                f"{first} and {location} are read as two places. If they are one, unload the file "
                f"and load it with --label '{location}={first}'."
            )
    return notes
