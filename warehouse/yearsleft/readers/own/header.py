"""Which columns of a header are keys, and which hold numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from yearsleft.errors import YearsleftError
from yearsleft.readers.own import names
from yearsleft.readers.own.names import Values

LEAST_AGE_COLUMNS = 8


@dataclass(frozen=True)
class Header:
    keys: list[tuple[str, str]]  # the key, and the column that has it
    values: list[tuple[Values, str]]
    mapped: set[str]  # the columns that the user has named

    @property
    def is_by_age(self) -> bool:
        """A column per age."""
        return any(meaning.age for meaning, _ in self.values)

    @property
    def is_a_table(self) -> bool:
        return bool(self.values) and (self.is_by_age or "age" in dict(self.keys))

    @property
    def size(self) -> int:
        return len(self.keys) + len(self.values)


def read_header(given: Sequence[str], columns: Sequence[str], mapping: Mapping[str, str]) -> Header:
    """`given` are the names as written, and `columns` the same made distinct."""
    keys, values, mapped = _mapped(columns, mapping)
    taken = {key for key, _ in keys} | {meaning for meaning, _ in values}
    if "location" in taken:
        taken |= {"country_code", "country", "part"}
    for name, column in zip(given, columns, strict=True):
        if key := names.key_of(name):
            keys += [(key, column)] * (key not in taken and column not in mapped)
        elif (meaning := names.values_of(name)) and meaning not in taken:
            # A population may serve as the exposure too.
            is_free = column not in mapped or meaning.quantity == "population"
            values += [(meaning, column)] * is_free

    ages = [each for each in values if each[0].age]
    if "age" not in dict(keys) and len(ages) >= LEAST_AGE_COLUMNS:
        return Header(keys, ages, mapped)
    years = [each for each in values if each[0].year]
    if years and "year" not in dict(keys):
        # R writes a matrix's ages as row names, under no name.
        keys += [("age", columns[0])] * ("age" not in dict(keys) and not given[0])
        return Header(keys, years, mapped)
    named = [each for each in values if each not in ages and each not in years]
    return Header(keys, _told_apart(named, mapped), mapped)


def _mapped(
    columns: Sequence[str], mapping: Mapping[str, str]
) -> tuple[list[tuple[str, str]], list[tuple[Values, str]], set[str]]:
    keys, values = [], []
    by_folded = {column.casefold(): column for column in columns}
    for ours, theirs in mapping.items():
        key, meaning = names.key_of(ours), names.values_of(ours)
        if not key and not meaning:
            raise YearsleftError(
                f"--column {ours}={theirs}: the name before = must be ours, such as location, "
                "year, sex, age, mx, qx, lx, deaths, exposures, population or deaths_female."
            )
        if column := theirs if theirs in columns else by_folded.get(theirs.casefold()):
            if key:
                keys.append((key, column))
            elif meaning:
                values.append((meaning, column))
    return keys, values, {column for _, column in [*keys, *values]}


def _told_apart(values: list[tuple[Values, str]], mapped: set[str]) -> list[tuple[Values, str]]:
    """Settle the names that only case tells apart, since case is often lost."""
    present = {meaning.quantity for meaning, _ in values}
    is_life_table = bool(present & {"qx", "lx", "ax", "tx"}) or (
        # Beside rates, only a capital letter makes Ex the exposure.
        "rates" in present and any(each.quantity == "ex" and "E" not in n for each, n in values)
    )
    # Outside a life table, Dx and Ex are deaths and exposures.
    counts = {"dx": "deaths", "ex": "exposures"} if {"dx", "ex"} <= present else {}
    kept = []
    for meaning, column in values:
        quantity = meaning.quantity or ""
        if column in mapped:
            kept.append((meaning, column))
        elif quantity in counts and not is_life_table:
            kept.append((replace(meaning, quantity=counts[quantity]), column))
        elif quantity == "lx":
            # The other is Lx, which comes later in every life table.
            twins = [name for other, name in values if other == meaning]
            small = [name for name in twins if "lx" in name]
            if len(twins) != 2 or column == (small[0] if len(small) == 1 else twins[0]):
                kept.append((meaning, column))
        elif quantity == "deaths" and is_life_table and not present & {"exposures", "population"}:
            continue  # the table's own
        elif quantity not in ("dx", "tx"):
            kept.append((meaning, column))
    is_named = any(meaning.quantity for meaning, _ in kept)
    return [each for each in kept if each[0].quantity or not is_named]
