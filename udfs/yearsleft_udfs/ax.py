"""a(x), the years lived in an age group by those who die in it, where only the rates are known.

The SQL twins of these functions are in dbt_project/macros/life_tables/ax.sql.
"""

import numpy as np

from yearsleft_udfs.batches import Indices, Matrix, Texts, Vector

# For both sexes together, an estimate is the mean of women's and men's.
WEIGHT_OF_WOMEN = {"female": 1.0, "male": 0.0, "both": 0.5}
ADULT_GROUPS_FROM = 15


def weight_of_women(sex: Texts) -> Vector:
    """NaN for a sex that has no name here."""
    return np.select([sex == name for name in WEIGHT_OF_WOMEN], [*WEIGHT_OF_WOMEN.values()], np.nan)


def estimated_ax(ages: Indices, mx: Matrix, women: Vector) -> Matrix:
    """For tables that share their ages. It depends on no rates but a group's and its neighbours'.

    Twin: given_or_estimated_ax.
    """
    n, m = np.diff(ages), mx[:, :-1]
    ax = np.where((n == 1) & (m > 1), np.nan, n / 2)
    if (is_wide := (n > 1) & (ages[:-1] >= ADULT_GROUPS_FROM)).any():
        ax[:, is_wide] = _greville(n, m)[:, is_wide]
    if ages[0] == 0 and n[0] <= ADULT_GROUPS_FROM:
        ax[:, 0] = infant_ax(m[:, 0], women) if n[0] == 1 else _first_group(n[0], m[:, 0])
    if ages[:3].tolist() == [0, 1, 5]:
        ax[:, 1] = _children(m[:, 0], women)

    rows, groups = np.nonzero(~((ax >= 0) & (ax <= n) & (ax * m < 1)))
    ax[rows, groups] = n[groups] * constant_hazard_ax(n[groups] * m[rows, groups])
    return np.column_stack([ax, 1 / mx[:, -1]])


def constant_hazard_ax(hazard: Matrix) -> Matrix:
    """a(x) of a single age with this hazard. Twin: the dbt macro constant_hazard_ax."""
    # The closed form cancels for small hazards, where its series is exact.
    safe = np.clip(hazard, 1e-3, None)
    return np.where(hazard < 1e-3, 0.5 - hazard / 12, 1 + 1 / safe + 1 / np.expm1(-safe))


def infant_ax(m0: Vector, women: Vector) -> Vector:
    """Andreev and Kingkade (2015), with the coefficients of HMD's Methods Protocol v6."""
    female = np.where(m0 < 0.06891, 0.04667 + 3.88089 * m0, 0.31411)
    female = np.where(m0 < 0.01724, 0.14903 - 2.05527 * m0, female)
    male = np.where(m0 < 0.08307, 0.02832 + 3.26021 * m0, 0.29915)
    male = np.where(m0 < 0.023, 0.14929 - 1.99545 * m0, male)
    return women * female + (1 - women) * male


def _children(m0: Vector, women: Vector) -> Vector:
    """Ages 1 to 4, by Coale and Demeny's West model."""
    female = np.where(m0 < 0.107, 1.522 - 1.518 * m0, 1.361)
    male = np.where(m0 < 0.107, 1.651 - 2.816 * m0, 1.352)
    return women * female + (1 - women) * male


def _first_group(n: int, m: Vector) -> Vector:
    """Ages 0-4, 0-9 or so. The curve is fitted to WPP 2019's life tables, regrouped."""
    under_5 = np.clip(1.02 + 0.27 * np.log(np.maximum(m * n, 1e-9) / 0.175), 0.5, 1.18)
    return np.asarray(under_5 * min(n / 5, 1) + 0.14 * max(n - 5, 0))


def _greville(n: Indices, m: Matrix) -> Matrix:
    """n/2 - n²/12·(m - k), where k is the slope of ln m (Greville 1943)."""
    logs = np.full((len(m), len(n) + 2), np.nan)
    np.log(m, out=logs[:, 1:-1], where=m > 0)
    before, own, after = logs[:, :-2], logs[:, 1:-1], logs[:, 2:]
    slope = np.where(np.isnan(after), (own - before) / n, (after - before) / (2 * n))
    return np.where(n * m <= 3, n / 2 - n**2 / 12 * (m - np.nan_to_num(slope)), np.nan)
