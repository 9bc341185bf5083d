"""How much each age's death rate contributes to the difference between two life tables."""

import numpy as np

from yearsleft_udfs.ax import weight_of_women
from yearsleft_udfs.batches import Indices, Matrix, Texts, Vector, row_sums
from yearsleft_udfs.from_rates import per_survivor, sound_tables, table_of
from yearsleft_udfs.life_table import sum_onwards
from yearsleft_udfs.sensitivity import Indicator, Tables, indicator_named

# Finer steps are taken where the parts miss the total by more than this share of their own size.
STEPS, LARGEST_RESIDUAL = (20, 160, 1280), 0.001
ROUNDING = 1e-10
# Arrays of about this size stay in the processor's cache.
CELLS_AT_ONCE = 40_000


def decompose(
    ages: Matrix,
    from_mx: Matrix,
    to_mx: Matrix,
    sex: Texts,
    indicator: Texts,
    *,
    working_age: float = 20,
    old_age: float = 65,
    remaining_years: float = 15,
) -> Matrix:
    """What each age's death rate contributes to a change in an indicator, in order of age.

    `indicator` is e0, e65, old_age_threshold, e_dagger, oadr or poadr, and any other is an error.
    The two ratios are those of the stationary population. Both tables are made as by life_table.
    On a connection to a warehouse, its definitions of ageing apply. With no warehouse, and in dbt
    models, working age starts at 20, and old age at 65 or with 15 years left.

    The method is that of Horiuchi, Wilmoth and Pletcher (2008). The straight line from one set of
    rates to the other is cut into 20 steps. At the middle of each step, one rate at a time moves
    half a step each way, and the effects of its moves add up to its contribution.

    What the sum misses of the total change is spread over the ages in proportion to their
    contributions. If that is over 0.1% of them, finer steps are tried. The result is NaN if the sum
    still misses by over 0.1% of the indicator itself, as when the threshold jumps, or if a table on
    the way has no value of the indicator.
    """
    definitions = (np.full(len(ages), each) for each in (working_age, old_age, remaining_years))
    return decompose_with(ages, from_mx, to_mx, sex, indicator, *definitions)


def decompose_with(
    ages: Matrix,
    from_mx: Matrix,
    to_mx: Matrix,
    sex: Texts,
    indicator: Texts,
    working_age: Vector,
    old_age: Vector,
    remaining_years: Vector,
) -> Matrix:
    """The same as decompose, under these definitions of ageing."""
    chosen = {name: indicator_named(name) for name in set(indicator) - {None}}
    women, parts = weight_of_women(sex), np.full(ages.shape, np.nan)
    settings = np.column_stack([women, working_age, old_age, remaining_years])
    for sound, own in sound_tables(ages, women, from_mx, to_mx):
        for name, measured in chosen.items():
            if (rows := sound[indicator[sound] == name]).size:
                start, end = from_mx[rows, : len(own)], to_mx[rows, : len(own)]
                parts[rows, : len(own)] = _adding_up(measured, own, start, end, settings[rows])
    return parts


def _adding_up(
    indicator: Indicator, ages: Indices, start: Matrix, end: Matrix, settings: Matrix
) -> Matrix:
    """The contributions in as few steps as will do, with what they miss spread over them."""
    before, after = (indicator.value(_tables(ages, mx, settings)) for mx in (start, end))
    parts, pending = np.full(start.shape, np.nan), np.flatnonzero(~np.isnan(after - before))
    # Finer steps do not always help: beside a rate of zero, a wide group's ax jumps.
    least_missed = LARGEST_RESIDUAL * np.maximum(before, after)
    for steps in STEPS:
        if not pending.size:
            break
        batches = min(1 + pending.size * steps * len(ages) // CELLS_AT_ONCE, pending.size)
        found = np.concatenate(
            [
                _horiuchi(indicator, ages, start[few], end[few], settings[few], steps)
                for few in np.array_split(pending, batches)
            ]
        )
        residual, size = (after - before)[pending] - row_sums(found), row_sums(np.abs(found))
        found += np.abs(found) * (residual / np.where(size > 0, size, 1))[:, None]
        is_best = np.abs(residual) <= least_missed[pending]
        parts[pending[is_best]] = found[is_best]
        least_missed[pending[is_best]] = np.abs(residual[is_best])
        is_close = is_best & (np.abs(residual) <= LARGEST_RESIDUAL * size + ROUNDING)
        pending = pending[~is_close & ~np.isnan(residual)]
    return parts


def _horiuchi(
    indicator: Indicator, ages: Indices, start: Matrix, end: Matrix, settings: Matrix, steps: int
) -> Matrix:
    """A rate's move changes only its own group and its neighbours, per person who enters them. The
    indicator's derivatives give the effect of that, so no move needs a life table of its own.
    """
    path = start + (end - start) * np.linspace(0, 1, steps + 1)[:, None, None]
    path[-1] = end
    behind, ahead = path[:-1].reshape(-1, len(ages)), path[1:].reshape(-1, len(ages))
    middle, settings = (behind + ahead) / 2, np.tile(settings, (steps, 1))
    per_year_lived, per_risk = _effects(indicator, _tables(ages, middle, settings))

    # A wide group's ax depends on its neighbours' rates, so there only every third moves at once.
    stride, parts = 1 if (np.diff(ages) == 1).all() else 3, np.empty(middle.shape)
    for first in range(stride):
        is_moved = np.arange(len(ages)) % stride == first
        (_, risk_behind, lived_behind), (_, risk_ahead, lived_ahead) = (
            per_survivor(ages, np.where(is_moved, mx, middle), settings[:, 0])
            for mx in (behind, ahead)
        )
        own = per_year_lived * (lived_ahead - lived_behind) + per_risk * (risk_ahead - risk_behind)
        if stride > 1:
            beside = np.pad(own, ((0, 0), (1, 1)))
            own += beside[:, :-2] + beside[:, 2:]
        parts[:, first::stride] = own[:, first::stride]
    return np.asarray(parts.reshape(steps, *start.shape).sum(axis=0))


def _effects(indicator: Indicator, tables: Tables) -> tuple[Matrix, Matrix]:
    """The indicator's derivatives by each group's L(x) / l(x), and by its q(x).

    Years gained in a group add to e(x) at all ages up to it. Those who die in it lose their
    e(x + n), and are missing from l(x) at all later ages.
    """
    (by_lx, by_ex), lx = indicator.derivatives(tables), tables.lx
    per_year_lived = lx * np.cumsum(by_ex / lx, axis=1)
    through_survivors = sum_onwards(by_lx * lx)[:, 1:] * lx[:, :-1] / lx[:, 1:]
    per_risk = np.zeros(lx.shape)
    per_risk[:, :-1] = -per_year_lived[:, :-1] * tables.ex[:, 1:] - through_survivors
    return per_year_lived, per_risk


def _tables(ages: Indices, mx: Matrix, settings: Matrix) -> Tables:
    women, *definitions = settings.T
    table = table_of(ages, mx, women)
    return Tables(table.age, table.lx, table.ex, *definitions)
