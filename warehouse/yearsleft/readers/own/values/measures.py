"""From a sheet's numbers to its measures: which stand alone, and which are kept beside others."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from yearsleft.readers.contract import COUNTS, MORTALITY, Options
from yearsleft.readers.labels import HIGHEST_AGE
from yearsleft.readers.own.structure import identities
from yearsleft.readers.own.values import keys
from yearsleft.readers.own.values.numbers import Numbers
from yearsleft.readers.parts import Columns

BESIDE = {
    "rates": ("ax", "ex", "qx", "lx"),
    "qx": ("ax", "ex", "qx", "lx"),
    "lx": ("ax", "ex"),
    "deaths": ("ax", "ex"),
}


def measures_of(found: dict[str, Numbers], options: Options) -> dict[str, Numbers]:
    _set_aside_what_is_misnamed(found, options)
    measures = _best_mortality(found, options)
    has_mortality = bool(measures)
    measures |= {name: found[name] for name in COUNTS if name in found}
    for measure, numbers in measures.items():
        extras = BESIDE.get(measure, ()) if measure in MORTALITY or not has_mortality else ()
        beside = {
            name: keys.looked_up(found[name].rows, numbers.rows)
            for name in extras
            if name in found and not (name == "lx" and is_written_as_years_lived(found[name]))
        }
        measures[measure] = numbers.having(
            numbers.rows.map(partial(_with, list(beside)), *beside.values())
        )
    if "population" in measures:
        _pair_population(measures, has_mortality)
    return measures


def _with(names: list[str], rows: Columns, *columns: NDArray[np.float64]) -> Columns:
    return rows | dict(zip(names, columns, strict=True))


def is_written_as_years_lived(numbers: Numbers) -> bool:
    return "Lx" in numbers.series.name.replace("(", "") and not numbers.series.is_mapped


def _leave_out(found: dict[str, Numbers], name: str, why: str) -> None:
    numbers = found.pop(name)
    numbers.layout.unused.append(f"{_called(numbers, name)}, {why}")


def _called(numbers: Numbers, name: str) -> str:
    series = numbers.series
    return f"the column {series.name}" if series.meaning.quantity else f"the rows of {name}"


def _set_aside_what_is_misnamed(found: dict[str, Numbers], options: Options) -> None:
    ex, rates = found.get("ex"), found.get("rates")
    is_in_doubt = ex and not ex.series.is_mapped and ex.series.name in ("Ex", "EX")
    if ex and is_in_doubt and any((rows["amounts"] > HIGHEST_AGE).any() for rows in ex.rows):
        del found["ex"]
        ex.layout.notes.append(
            f"the column {ex.series.name} is too high for e(x), and is ignored. If it holds "
            f"exposures, load the file with --column 'exposures={ex.series.name}'."
        )
    if not rates or rates.series.is_mapped or options.measure == "rates":
        return
    if found.keys() & {"qx", "lx"}:
        if identities.falls_with_age(rates.rows):
            _leave_out(found, "rates", "which falls with age and so is no death rate")
        return
    people = found.get("exposures") or found.get("population")
    if "deaths" not in found or not people or options.per:
        return
    if all(_may_be_exposure(rows).all() for rows in people.rows):
        exposed, deaths = people.rows.map(keys.without_days), found["deaths"].rows
        printed, exposures = (keys.looked_up(each, deaths) for each in (rates.rows, exposed))
        if identities.are_rounded_from(
            printed, deaths.map(lambda rows: rows["amounts"]), exposures
        ):
            _leave_out(found, "rates", "since the counts give the same rates without rounding")


def _best_mortality(found: dict[str, Numbers], options: Options) -> dict[str, Numbers]:
    """For each table, the first of rates, q(x) and l(x) that has numbers."""
    order = sorted(
        found.keys() & {*MORTALITY}, key=lambda n: (n != options.measure, MORTALITY.index(n))
    )
    if len(order) < 2:
        return {name: found[name] for name in order}
    first, *others = (found[name].rows for name in order)
    owned = first.map(_tables_of_each, *others).stored()
    best = {}
    for position, name in enumerate(order):
        if any(tables[position].size for tables in owned):
            best[name] = found[name].having(found[name].rows.map(partial(_own, position), owned))
        elif name == "rates":
            found[name].layout.unused.append(_called(found[name], name))
    return best


def _tables_of_each(*in_order: Columns) -> list[NDArray[np.int64]]:
    """The keys of the tables for which each is the first to have numbers."""
    owned, taken = [], np.zeros(0, np.int64)
    for rows in in_order:
        filled = np.unique(_without_repeats(rows["key"][~np.isnan(rows["amounts"])]))
        owned.append(np.setdiff1d(filled, taken))
        taken = np.union1d(taken, filled)
    return owned


def _own(position: int, rows: Columns, owned: list[NDArray[np.int64]]) -> Columns:
    if position:
        return keys.where(rows, np.isin(rows["key"], owned[position]))
    # A table that has none of them is kept, so that its values are NULL with a reason.
    return keys.where(rows, ~np.isin(rows["key"], np.concatenate(owned[1:])))


def _without_repeats(key: np.ndarray) -> np.ndarray:
    return np.asarray(key[np.diff(key, prepend=-1) != 0])


def _may_be_exposure(people: Columns) -> np.ndarray:
    return np.asarray(keys.field(people["key"], "day") != keys.JANUARY)


def _pair_population(measures: dict[str, Numbers], has_mortality: bool) -> None:
    """A period's population is no population of any year, but it may be its deaths' exposure.

    Unless the user has said that it is, it stays a population, which dbt uses with a warning.
    """
    people = measures["population"]
    name, notes = people.series.name, people.layout.notes
    of_years = people.rows.map(lambda rows: keys.where(rows, ~keys.is_of_a_period(rows)))
    if "exposures" in measures:
        measures["population"] = people.having(of_years)
    elif "deaths" not in measures and people.first_line_of_a_period:
        raise people.layout.file.error(
            "a population is for one year, not for a period. If it is the person-years of that "
            f"period's deaths, pass --column 'exposures={name}'.",
            people.first_line_of_a_period,
        )
    elif "deaths" in measures and not has_mortality:
        if not any(_may_be_exposure(rows).any() for rows in people.rows):
            notes.append(
                f"{name} is not for mid-year, so it is not used as the exposure of the deaths. "
                f"--column 'exposures={name}' uses it all the same."
            )
            return
        called = name if people.series.meaning.quantity else "the population"
        notes.append(f"{called} is used as the exposure of the deaths.")
        exposed = of_years.map(lambda rows: keys.where(rows, _may_be_exposure(rows)))
        measures["exposures"] = people.having(exposed.map(keys.without_days))
