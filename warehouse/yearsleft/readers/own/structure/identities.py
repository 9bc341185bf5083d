"""What the identities of a life table tell about its columns."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yearsleft.errors import InputError
from yearsleft.readers.cells import Cells
from yearsleft.readers.own.structure.body import age_of
from yearsleft.readers.own.structure.choosing import Series
from yearsleft.readers.schedules import Columns, Rows

Floats = NDArray[np.float64]
RADIXES = 10.0 ** np.arange(3, 8)
LEAST_AGES = 15


def life_table_columns(sample: Cells, age_column: str, given: list[Series]) -> list[Series]:
    """l(x), q(x) and e(x) under names that say nothing, from the first table's numbers.

    l(x) starts at a radix and never rises. It counts only if another column follows from it.
    """
    texts, codes = sample.distinct(age_column)
    ages = np.array([(age_of(text) or (-1,))[0] for text in texts])[codes]
    ends = np.flatnonzero(np.diff(ages) <= 0)
    size = ends[0] + 1 if ends.size else len(ages)
    if size < LEAST_AGES or ages[0] < 0:
        return []
    first, widths = sample.where(np.arange(len(ages)) < size), np.diff(ages[:size])
    columns = {}
    for each in given:
        with suppress(InputError):
            columns[each] = first.numbers(each.name)
    found = []
    for survivors, lx in columns.items():
        if lx[0] not in RADIXES or not (np.diff(lx) <= 0).all() or not (lx > 0).sum() > LEAST_AGES:
            continue
        with np.errstate(all="ignore"):
            qx, lived = 1 - lx[1:] / lx[:-1], widths * (lx[1:] + lx[:-1]) / 2
        # A death rate is close to q(x) too, but not as close.
        gaps = {each: _gap(values[:-1], qx) for each, values in columns.items()}
        closest = min(gaps, key=gaps.__getitem__)
        beside = {"qx": closest} if gaps[closest] < 0.003 else {}
        for each, values in columns.items():
            ex = (lived.sum() + lx[-1] * values[-1]) / lx[0]
            if 0 < values[-1] < values[0] < 130 and abs(values[0] - ex) < 0.3:
                beside.setdefault("ex", each)
        for quantity, each in (beside | {"lx": survivors}).items() if beside else ():
            found.append(replace(each.meaning_now(quantity), is_exact=True))
    return found


def _gap(printed: Floats, implied: Floats) -> float:
    """The typical relative gap where mortality is high, on the scale that fits best."""
    is_telling = (implied > 0.02) & (implied < 0.9) & (printed > 0)
    if is_telling.sum() < 3:
        return np.inf
    ratios = printed[is_telling] / implied[is_telling]
    return float(np.median(abs(ratios / _power_of_ten(ratios) - 1)))


def _power_of_ten(ratios: Floats) -> float:
    return float(10 ** np.round(np.log10(np.median(ratios))))


def falls_with_age(rates: Columns) -> bool:
    """The commutation column M(x) does. No death rate does."""
    ages, amounts = rates["age"], rates["amounts"]
    is_known = amounts >= 0
    middle, old = (amounts[is_known & (ages >= low) & (ages < low + 20)] for low in (30, 70))
    return bool(middle.size and old.size and old.mean() < middle.mean())


def is_no_ax(rows: Rows) -> bool:
    """Those who die in a group cannot live longer in it than it is wide. An annuity a(x) does."""
    is_judged = ~rows.is_last & ~np.isnan(rows.values["ax"])
    widths = np.roll(rows.ages, -1) - rows.ages
    return bool(2 * (rows.values["ax"] > widths)[is_judged].sum() > is_judged.sum())


def _implied(rows: Rows, measure: str) -> Floats:
    """q(x) or m(x) as l(x) gives them."""
    lx, widths = rows.values["lx"], np.roll(rows.ages, -1) - rows.ages
    with np.errstate(all="ignore"):
        surviving = np.where(rows.is_last, np.nan, np.roll(lx, -1) / lx)
        return np.asarray(1 - surviving if measure == "qx" else -np.log(surviving) / widths)


def per_by_survivors(rows: Rows, name: str, measure: str) -> float:
    """How many people the rates or probabilities are per, if l(x) tells."""
    printed, implied = rows.values[name], _implied(rows, measure)
    is_telling = (implied > 0.001) & (implied < 0.5) & (printed > 0)
    if not is_telling.any():
        return 1
    ratios = printed[is_telling] / implied[is_telling]
    per = _power_of_ten(ratios)
    return per if per >= 100 and abs(np.median(ratios) / per - 1) < 0.1 else 1


def are_probabilities(rows: Rows) -> bool:
    """Actuaries call q(x) the mortality rate."""
    gaps = {name: _gap(rows.values["amounts"], _implied(rows, name)) for name in ("qx", "rates")}
    return gaps["qx"] < min(0.003, gaps["rates"] / 3)


def are_rounded_from(rates: Floats, deaths: Floats, exposures: Floats) -> bool:
    """Whether the rates are these counts' own, but lose by their rounding or hide their scale."""
    with np.errstate(all="ignore"):
        exact: Any = deaths / exposures
    is_known = np.isfinite(exact) & (exact > 0)
    is_printed = is_known & (rates >= 0)
    if not (rates[is_printed] > 0).any():
        return False
    printed, exact = rates[is_printed], exact[is_printed]
    per = _power_of_ten((printed / exact)[printed > 0])
    digits = next((n for n in range(12) if np.allclose(printed, printed.round(n), 0, 1e-13)), 12)
    error = abs(printed - exact * per)
    agrees = np.mean(error <= 0.51 * 10.0**-digits + 1e-4 * printed) > 0.99
    loses = per != 1 or (error > 0.02 * exact).any() or is_printed.sum() < is_known.sum()
    return bool(agrees and loses)
