"""What the identities of a life table tell about its columns."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yearsleft.errors import InputError
from yearsleft.readers.cells import Cells
from yearsleft.readers.medians import median
from yearsleft.readers.own.structure.body import age_of
from yearsleft.readers.own.structure.choosing import Series
from yearsleft.readers.parts import Columns, Parts
from yearsleft.readers.schedules import Rows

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
        gaps = {
            each: _gap(Parts.of(_high_ratios(values[:-1], qx))) for each, values in columns.items()
        }
        closest = min(gaps, key=gaps.__getitem__)
        beside = {"qx": closest} if gaps[closest] < 0.003 else {}
        for each, values in columns.items():
            ex = (lived.sum() + lx[-1] * values[-1]) / lx[0]
            if 0 < values[-1] < values[0] < 130 and abs(values[0] - ex) < 0.3:
                beside.setdefault("ex", each)
        for quantity, each in (beside | {"lx": survivors}).items() if beside else ():
            found.append(replace(each.meaning_now(quantity), is_exact=True))
    return found


def _high_ratios(printed: Floats, implied: Floats) -> Floats:
    """Where mortality is high."""
    is_telling = (implied > 0.02) & (implied < 0.9) & (printed > 0)
    return printed[is_telling] / implied[is_telling]


def _gap(ratios: Parts[Floats]) -> float:
    """The typical relative gap, on the scale that fits best."""
    if sum(map(len, ratios)) < 3:
        return np.inf
    scale = _power_of_ten(median(ratios))
    return median(ratios.map(lambda part: abs(part / scale - 1)))


def _power_of_ten(ratio: float) -> float:
    return float(10 ** np.round(np.log10(ratio)))


def falls_with_age(rates: Parts[Columns]) -> bool:
    """The commutation column M(x) does. No death rate does."""
    sums, counts = np.zeros(2), np.zeros(2)
    for rows in rates:
        ages, amounts = rows["age"], rows["amounts"]
        groups = [amounts[(amounts >= 0) & (ages >= low) & (ages < low + 20)] for low in (30, 70)]
        sums += [each.sum() for each in groups]
        counts += [each.size for each in groups]
    middle, old = sums / np.maximum(counts, 1)
    return bool(counts.all() and old < middle)


def is_no_ax(parts: Parts[Rows]) -> bool:
    """Those who die in a group cannot live longer in it than it is wide. An annuity a(x) does."""
    judged = too_high = 0
    for rows in parts:
        is_judged = ~rows.is_last & ~np.isnan(rows.values["ax"])
        widths = np.roll(rows.ages, -1) - rows.ages
        judged += int(is_judged.sum())
        too_high += int((rows.values["ax"] > widths)[is_judged].sum())
    return 2 * too_high > judged


def _implied(rows: Rows, measure: str) -> Floats:
    """q(x) or m(x) as l(x) gives them."""
    lx, widths = rows.values["lx"], np.roll(rows.ages, -1) - rows.ages
    with np.errstate(all="ignore"):
        surviving = np.where(rows.is_last, np.nan, np.roll(lx, -1) / lx)
        return np.asarray(1 - surviving if measure == "qx" else -np.log(surviving) / widths)


def per_by_survivors(parts: Parts[Rows], name: str, measure: str) -> float:
    """How many people the rates or probabilities are per, if l(x) tells."""

    def ratios(rows: Rows) -> Floats:
        printed, implied = rows.values[name], _implied(rows, measure)
        is_telling = (implied > 0.001) & (implied < 0.5) & (printed > 0)
        return np.asarray(printed[is_telling] / implied[is_telling])

    ratio = median(parts.map(ratios).stored())
    per = _power_of_ten(ratio)
    return per if per >= 100 and abs(ratio / per - 1) < 0.1 else 1


def are_probabilities(parts: Parts[Rows]) -> bool:
    """Actuaries call q(x) the mortality rate."""

    def ratios(measure: str, rows: Rows) -> Floats:
        return _high_ratios(rows.values["amounts"], _implied(rows, measure))

    gaps = {name: _gap(parts.map(partial(ratios, name)).stored()) for name in ("qx", "rates")}
    return gaps["qx"] < min(0.003, gaps["rates"] / 3)


class _Compared(NamedTuple):
    printed: Floats
    exact: Floats
    has_gaps: bool  # whether a rate that the counts give is not printed


def _compared(rates: Floats, deaths: Floats, exposures: Floats) -> _Compared:
    with np.errstate(all="ignore"):
        exact = deaths / exposures
    is_known = np.isfinite(exact) & (exact > 0)
    is_printed = is_known & (rates >= 0)
    return _Compared(rates[is_printed], exact[is_printed], bool((is_known & ~is_printed).any()))


def are_rounded_from(rates: Parts[Floats], deaths: Parts[Floats], exposures: Parts[Floats]) -> bool:
    """Whether the rates are these counts' own, but lose by their rounding or hide their scale."""
    parts = rates.map(_compared, deaths, exposures).stored()
    if not any((each.printed > 0).any() for each in parts):
        return False
    ratios = parts.map(lambda each: (each.printed / each.exact)[each.printed > 0]).stored()
    per = _power_of_ten(median(ratios))

    def is_rounded_to(digits: int) -> bool:
        return all(
            np.allclose(each.printed, each.printed.round(digits), 0, 1e-13) for each in parts
        )

    digits = next(filter(is_rounded_to, range(12)), 12)
    count, agreeing, loses = 0, 0, per != 1
    for printed, exact, has_gaps in parts:
        error = abs(printed - exact * per)
        count += len(error)
        agreeing += int((error <= 0.51 * 10.0**-digits + 1e-4 * printed).sum())
        loses = loses or has_gaps or bool((error > 0.02 * exact).any())
    return agreeing / count > 0.99 and loses
