"""The columns that identify a row of each view."""

from dataclasses import dataclass

from yearsleft.query.catalog import View


@dataclass(frozen=True)
class Key:
    columns: tuple[str, ...]
    # Rows of periods have no birth_year, and rows of cohorts may have no year.
    has_nulls: bool = False


PLACE = ("source", "location")
YEARLY = (*PLACE, "sex", "year")
BY_AGE = Key((*YEARLY, "age"))

KEYS = {
    "ageing": Key(YEARLY),
    "cohort_life_tables": Key((*PLACE, "sex", "birth_year", "age")),
    "data_issues": Key((*YEARLY, "birth_year", "view_name", "issue"), has_nulls=True),
    "exposure_durations": Key(
        (*YEARLY, "basis", "birth_year", "rate_from", "rate_to"), has_nulls=True
    ),
    "life_expectancy_intervals": BY_AGE,
    "life_table_ageing": Key(YEARLY),
    "life_tables": BY_AGE,
    "lifespan_variation": Key(YEARLY),
    "locations": Key(PLACE),
    "modal_age": Key((*YEARLY, "basis", "birth_year"), has_nulls=True),
    "model_life_table_ageing": Key(("source", "family", "sex", "e0")),
    "population": BY_AGE,
    "population_by_years_left": Key((*YEARLY, "years_left")),
    "remaining_lifespan": BY_AGE,
    "scenarios": Key(("source",)),
    "shift_compression": Key(YEARLY),
    "single_age_life_tables": BY_AGE,
    "single_age_population": BY_AGE,
    "sources": Key(("source", "contents", "checksum")),
}


def key_of(view: View) -> Key | None:
    """None for a view of the user's own, whose key the file does not state."""
    key = KEYS.get(view.name)
    return key if key and all(map(view.has, key.columns)) else None
