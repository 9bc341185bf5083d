"""The definitions that govern a warehouse's measures of ageing."""

from dataclasses import asdict, dataclass, fields

import duckdb


@dataclass(frozen=True)
class Definitions:
    """The defaults are the papers', which a file without the view `definitions` has too."""

    working_age: int = 20
    old_age: int = 65
    remaining_years: float = 15
    standard_year: int = 2000

    def __str__(self) -> str:
        return self.fill(
            "working age starts at {working_age}, old age starts at {old_age} or with "
            "{remaining_years} years left, and the standard year is {standard_year}"
        )

    def fill(self, text: str) -> str:
        """Put the values in place of the names in braces. Twin: the dbt macro with_definitions."""
        for name, value in asdict(self).items():
            text = text.replace(f"{{{name}}}", f"{value:.15g}")
        return text


NAMES = tuple(field.name for field in fields(Definitions))


def published(connection: duckdb.DuckDBPyConnection) -> Definitions:
    try:
        [values] = connection.execute(f"select {', '.join(NAMES)} from main.definitions").fetchall()
    except duckdb.CatalogException:
        return Definitions()
    return Definitions(*values)
