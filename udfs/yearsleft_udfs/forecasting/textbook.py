"""The forecasts of the Lee-Carter family, as the textbooks make them.

Each sex is fitted on its own, in the age groups that its tables share. Its k goes on as a random
walk with drift. Nothing keeps the ages or the sexes in order.
"""

import numpy as np

from yearsleft_udfs.ax import WEIGHT_OF_WOMEN
from yearsleft_udfs.batches import Indices, Matrix, Vector, lengths
from yearsleft_udfs.forecasting import lee_carter
from yearsleft_udfs.forecasting.lee_carter import Terms
from yearsleft_udfs.forecasting.records import AGES, Course, History, Shocks
from yearsleft_udfs.graduation import YOUNGEST_SPLIT_OPEN_AGE
from yearsleft_udfs.life_table import life_table_rates

LEE_CARTER, LEE_MILLER, POISSON = "lee-carter", "lee-miller", "poisson"


def fit(
    model: str, years: Vector, histories: list[History]
) -> tuple[str, list[Course], Shocks, str | None]:
    """The model that was used, its result, and why it is not quite the one asked for."""
    ages = _shared_ages(histories)
    mx = np.array([_rates(each, ages) for each in histories])
    filled = lee_carter.without_zeros(mx)
    terms, fallback = lee_carter.by_singular_vectors(filled), None
    if model == POISSON:
        if isinstance(found := _poisson(histories, ages, mx), Terms):
            terms = found
        else:
            model, fallback = LEE_CARTER, f"{found}, so {LEE_CARTER} is used."
    if model == LEE_MILLER:
        women = np.array([WEIGHT_OF_WOMEN[each.sex] for each in histories])
        k = lee_carter.k_for_e0(terms, ages, mx, women)
        if unsolved := np.count_nonzero(np.isnan(k)):
            fallback = f"In {unsolved} of {k.size} tables no k gives the e0, so k is not adjusted."
        terms = terms._replace(k=np.where(np.isnan(k), terms.k, k))
    starts = np.log(filled[:, -1]) if model == LEE_MILLER else terms.log_rates[:, -1]

    drift, of_steps = random_walks(years, terms.k)
    by_single_age = terms.b[:, np.searchsorted(ages, AGES, side="right") - 1]
    courses = [
        Course(each.sex, ages * 1.0, starts[sex], pace, pace, np.outer(of_steps[:, sex], b))
        for sex, (each, b) in enumerate(zip(histories, by_single_age, strict=True))
        for pace in [drift[sex] * terms.b[sex]]
    ]
    none = np.zeros(len(of_steps))
    shocks = Shocks(none, none + 1, none, none + 1 / np.sqrt(np.ptp(years)), pace_memory=1)
    return model, courses, shocks, fallback


def random_walks(years: Vector, k: Matrix) -> tuple[Vector, Matrix]:
    """Each row's drift, and what independent shocks of size 1 add to each row's yearly step."""
    steps, drift = np.diff(years), (k[:, -1] - k[:, 0]) / np.ptp(years)
    surprises = (np.diff(k) - np.outer(drift, steps)) / np.sqrt(steps * (len(steps) - 1))
    # The sexes' steps keep their correlation, or the intervals of both together would be too narrow.
    sizes, directions = np.linalg.eigh(surprises @ surprises.T)
    return drift, directions * np.sqrt(np.maximum(sizes, 0)) @ directions.T


def _shared_ages(histories: list[History]) -> Indices:
    is_shared = np.all([np.isin(AGES, own) for each in histories for own in each.group_ages], 0)
    return AGES[is_shared] if is_shared[YOUNGEST_SPLIT_OPEN_AGE:].any() else AGES


def _rates(history: History, ages: Indices) -> Matrix:
    starts = np.broadcast_to(ages * 1.0, (len(history.lx), len(ages)))
    return life_table_rates(starts, history.lx[:, ages], history.ex[:, ages]).mx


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
