"""The forecasts of the Lee-Carter family, as the textbooks make them.

Each sex is fitted on its own, in the age groups that its tables share. Its k goes on as a random
walk with drift. Nothing keeps the ages or the sexes in order.
"""

import numpy as np

from yearsleft_udfs.ax import WEIGHT_OF_WOMEN
from yearsleft_udfs.batches import Indices, Matrix, Surface, Vector, lengths
from yearsleft_udfs.forecasting import lee_carter
from yearsleft_udfs.forecasting.lee_carter import Terms
from yearsleft_udfs.forecasting.records import AGES, EXACT_AGES, Course, History, Shocks
from yearsleft_udfs.forecasting.smoothing import smooth_log_rates
from yearsleft_udfs.from_rates import table_of
from yearsleft_udfs.graduation import YOUNGEST_SPLIT_OPEN_AGE
from yearsleft_udfs.life_table import life_table_rates

LEE_CARTER, LEE_MILLER, POISSON = "lee-carter", "lee-miller", "poisson"
# The usual cure for a zero rate adds deaths. In a small town it would take decades off e0.
MOST_LOST_BY_FILLING = 1.0


def fit(
    model: str, years: Vector, histories: list[History]
) -> tuple[str, list[Course], Shocks, str | None]:
    """The model that was used, its result, and why it is not quite the one asked for."""
    ages, fallbacks = _shared_ages(histories), []
    women = np.array([WEIGHT_OF_WOMEN[each.sex] for each in histories])
    mx = np.array([_rates(ages, each.lx, each.ex) for each in histories])
    terms = _poisson(histories, ages, mx) if model == POISSON else None
    if isinstance(terms, str):
        fallbacks.append(f"{terms}, so {LEE_CARTER} is used.")
        model = LEE_CARTER
    if not isinstance(terms, Terms):
        filled = lee_carter.without_zeros(mx)
        lost = (_e0(ages, mx, women) - _e0(ages, filled, women)).mean(axis=1).max()
        if lost > MOST_LOST_BY_FILLING:
            fallbacks.append(
                f"So many ages have no deaths that filling them in would lower e0 by {lost:.1f} "
                "years, so smoothed rates are fitted."
            )
            mx = filled = np.array([_smoothed(years, ages, each) for each in histories])
        terms = lee_carter.by_singular_vectors(filled)
    starts = terms.log_rates[:, -1]
    if model == LEE_MILLER:
        k = lee_carter.k_for_e0(terms, ages, _e0(ages, mx, women), women)
        if unsolved := np.count_nonzero(np.isnan(k)):
            fallbacks.append(
                f"No k gives the e0 of {unsolved} of {k.size} tables, which keep theirs."
            )
        terms, starts = terms._replace(k=np.where(np.isnan(k), terms.k, k)), np.log(filled[:, -1])

    drift, of_steps = random_walks(years, terms.k)
    by_single_age = terms.b[:, np.searchsorted(ages, AGES, side="right") - 1]
    courses = [
        Course(each.sex, EXACT_AGES[ages], starts[sex], pace, pace, np.outer(of_steps[:, sex], b))
        for sex, (each, b) in enumerate(zip(histories, by_single_age, strict=True))
        for pace in [drift[sex] * terms.b[sex]]
    ]
    none = np.zeros(len(of_steps))
    shocks = Shocks(none, none + 1, none, none + 1 / np.sqrt(np.ptp(years)), none + 1, 1)
    return model, courses, shocks, " ".join(fallbacks) or None


def random_walks(years: Vector, k: Matrix) -> tuple[Vector, Matrix]:
    """Each row's drift, and what independent shocks of size 1 add to each row's yearly step."""
    steps, drift = np.diff(years), (k[:, -1] - k[:, 0]) / np.ptp(years)
    surprises = (np.diff(k) - np.outer(drift, steps)) / np.sqrt(steps * (len(steps) - 1))
    # The sexes' steps keep their correlation, or both together would seem too certain.
    sizes, directions = np.linalg.eigh(surprises @ surprises.T)
    return drift, directions * np.sqrt(np.maximum(sizes, 0)) @ directions.T


def _shared_ages(histories: list[History]) -> Indices:
    is_shared = np.all([np.isin(AGES, own) for each in histories for own in each.group_ages], 0)
    return AGES[is_shared] if is_shared[YOUNGEST_SPLIT_OPEN_AGE:].any() else AGES


def _rates(ages: Indices, lx: Matrix, ex: Matrix) -> Matrix:
    """In these groups, from tables by single age."""
    starts = np.broadcast_to(EXACT_AGES[ages], (len(lx), len(ages)))
    return life_table_rates(starts, lx[:, ages], ex[:, ages]).mx


def _smoothed(years: Vector, ages: Indices, history: History) -> Matrix:
    mx = np.exp(smooth_log_rates(years, history.lx, history.ex))
    table = table_of(AGES, mx, np.full(len(mx), WEIGHT_OF_WOMEN[history.sex]))
    return _rates(ages, table.lx, table.ex)


def _e0(ages: Indices, mx: Surface, women: Vector) -> Matrix:
    tables = table_of(ages, mx.reshape(-1, len(ages)), np.repeat(women, mx.shape[1]))
    return tables.ex[:, 0].reshape(mx.shape[:2])


def _poisson(histories: list[History], ages: Indices, mx: Matrix) -> Terms | str:
    """The terms, or why there are none."""
    exposures = []
    for each in histories:
        if each.exposures is None or not lengths(each.exposures).all():
            return "Some of the fitted years have no deaths and exposures"
        for own, exposed in zip(each.group_ages, np.nan_to_num(each.exposures), strict=True):
            if not np.isin(ages, own).all():
                return "The deaths of the fitted years share no age groups"
            exposures.append(np.add.reduceat(exposed, np.searchsorted(own, ages)))
    # The smoothed rate of an age that nobody reached counts as one person's.
    exposed = np.reshape(exposures, mx.shape)
    exposed = np.where(exposed > 0, exposed, 1)
    terms = lee_carter.by_poisson_likelihood(mx * exposed, exposed)
    return "The Poisson likelihood has no maximum" if np.isnan(terms.k).any() else terms
