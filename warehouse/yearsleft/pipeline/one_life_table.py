"""One life table from a column of rates, checked and derived with no warehouse."""

import warnings
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from yearsleft.errors import ArgumentError
from yearsleft.readers import labels
from yearsleft.readers.contract import SEXES
from yearsleft_udfs import ax, from_rates, old_age
from yearsleft_udfs.batches import OLDEST_AGE, Indices, Vector

# Twins: the dbt macro is_impossible_lifespan, and the finding implausible_level.
LONGEST_LIFESPAN, LOWEST_E0 = 120, 15
DOUBTFUL_YEARS_ADDED = 0.5
CLOSE_EARLIER = (
    "End the table at an earlier age, or load it with yearsleft.build, which can close it with a "
    "fitted curve."
)


def life_table(ages: Iterable[Any], mx: Iterable[Any], sex: str) -> pd.DataFrame:
    """The period life table of these death rates, as a DataFrame. It needs no warehouse.

    `ages` are the whole years at which the age groups start, or labels such as `1-4` and `85+`.
    The last group is open. `mx` is in deaths per person and year. `sex` is female, male or both,
    and decides how early in their age group infants and children die.

    The columns are age, age_span, mx, ax, qx, lx, dx, nlx, tx and ex, as in the view life_tables.
    Input that makes no life table raises `ArgumentError`. A doubtful table gives a `UserWarning`,
    as when an age seems to be missing, or the last group seems not to be open.
    """
    women = ax.WEIGHT_OF_WOMEN[_sex(sex)]
    given_ages, given_rates = _column("ages", ages), _column("mx", mx)
    if len(given_ages) != len(given_rates):
        raise ArgumentError(f"There are {len(given_ages)} ages, but {len(given_rates)} rates.")
    if len(given_ages) < 2:
        raise ArgumentError("A life table needs at least two age groups.")
    groups = np.array([_age_group(each) for each in given_ages])
    order = np.argsort(groups[:, 0], kind="stable")
    starts, spans = groups[order].T
    _check_groups(starts, spans)
    rates = np.array([_rate(given_rates[row], groups[row, 0]) for row in order])
    _check_rates(starts, rates)

    table = from_rates.table_of(starts, rates[None], np.array([women]))
    if doubts := " ".join(_doubts(starts, spans, table)):
        warnings.warn(doubts, stacklevel=2)
    columns = {name: values[0] for name, values in table._asdict().items()}
    return pd.DataFrame(columns | {"age": starts})


def _sex(given: object) -> str:
    position = labels.sex_position(given) if isinstance(given, str) else None
    if position is None:
        raise ArgumentError(f"sex is {given!r}, but must be 'female', 'male' or 'both'.")
    return SEXES[position]


def _column(name: str, given: Iterable[Any]) -> list[Any]:
    # A dict or a DataFrame would give its keys, and a set has no order.
    is_ordered = isinstance(given, Iterable) and not isinstance(given, str | bytes | dict | set)
    if not is_ordered or getattr(given, "ndim", 1) != 1:
        raise ArgumentError(f"{name} must be one column, such as a list, an array or a Series.")
    return list(given)


def _age_group(given: Any) -> labels.Age:
    try:
        age = float(given)
    except (TypeError, ValueError):
        group = labels.age_group(str(given))
        if group and group[1] != labels.OVER:
            return group
    else:
        if age.is_integer() and 0 <= age <= OLDEST_AGE:
            return int(age), labels.UNSTATED
    raise ArgumentError(
        f"The age {given} is neither a whole number from 0 to {OLDEST_AGE} nor a label such as "
        "1-4 or 85+. Give the age at which each group starts."
    )


def _check_groups(starts: Indices, spans: Indices) -> None:
    widths = np.append(np.diff(starts), labels.OPEN)
    if (repeated := starts[widths == 0]).size:
        raise ArgumentError(
            f"The age {repeated[0]} comes more than once. Give one place, sex and year at a time."
        )
    if (odd := starts[(spans != labels.UNSTATED) & (spans != widths)]).size:
        raise ArgumentError(
            f"The last age group, from {odd[0]}, is not open. A life table needs the rate of all "
            "who are older too. yearsleft.build can close such a table with a fitted curve."
            if odd[0] == starts[-1]
            else f"The age group from {odd[0]} does not end where the next one starts."
        )


def _rate(given: Any, age: int) -> float:
    try:
        rate = float(given)
    except (TypeError, ValueError):
        rate = np.nan
    if not rate >= 0:
        cure = f" {CLOSE_EARLIER}" if np.isnan(rate) and age >= 80 else ""
        raise ArgumentError(f"The rate at age {age} is {given}, not a number from 0 up.{cure}")
    return rate


def _check_rates(ages: Indices, rates: Vector) -> None:
    if (high := np.flatnonzero(from_rates.is_too_high(ages, rates[None])[0])).size:
        raise ArgumentError(
            f"The rate at age {ages[high[0]]} is {rates[high[0]]:g}, which is too high to be "
            "deaths per person and year. Divide rates per 1,000 by 1,000."
        )
    if rates[-1] < from_rates.LOWEST_OPEN_RATE:
        raise ArgumentError(
            f"The rate of the open age group, from {ages[-1]}, is zero, so nobody in it would ever "
            f"die. {CLOSE_EARLIER}"
        )


def _doubts(ages: Indices, spans: Indices, table: from_rates.LifeTable) -> Iterator[str]:
    first_ex = table.ex[0, 0]
    if ages[0] + first_ex > LONGEST_LIFESPAN or (ages[0] == 0 and first_ex < LOWEST_E0):
        yield (
            f"e({ages[0]}) is {first_ex:.1f}, which is outside what real populations show. Check "
            "that the rates are deaths per person and year."
        )
    if table.mx[0, -1] == 1:
        yield "The last rate is exactly 1, as in a column of qx. Check that these are death rates."
    if spans[-1] == labels.UNSTATED and _rests_on_last_group(table):
        yield (
            f"The rate at age {ages[-1]} is used for all who are older too, which matters here. "
            f"If that is right, label it {ages[-1]}+. If not, load the table with yearsleft.build."
        )
    if ages[0] == 1:
        yield "The table starts at age 1. Check that age 0 is not missing."
    # Groups widen in childhood. After the last closed one, none tells what is usual.
    widths = np.diff(ages)
    following = np.append(widths[2:], 0 if ages[-2] > ax.ADULT_GROUPS_FROM else OLDEST_AGE)
    is_wider = (widths[1:] > widths[:-1]) & (widths[1:] > following)
    for group in 1 + np.flatnonzero(is_wider & (spans[1:-1] == labels.UNSTATED)):
        yield (
            f"The rate at age {ages[group]} is used for all ages up to {ages[group + 1] - 1}, a "
            "wider group than those beside it. Check that no age is missing."
        )


def _rests_on_last_group(table: from_rates.LifeTable) -> bool:
    """Whether it starts early, or adds much more to e(x) than if the rates below it carried on."""
    [fitted_ex], lx = old_age.kannisto_open_ex(table.age, table.mx), table.lx[0]
    added = lx[-1] / lx[0] * (table.ex[0, -1] - fitted_ex)
    return bool(table.age[0, -1] < old_age.FIRST_FITTED_AGE or added > DOUBTFUL_YEARS_ADDED)
