"""Made-up pasts of mortality, as the kernels of a forecast take them."""

import numpy as np

from tests.support.made_up import SINGLE_AGES, rates
from yearsleft_udfs.ax import WEIGHT_OF_WOMEN
from yearsleft_udfs.forecasting.intervals import Definitions, Request, forecast_fans
from yearsleft_udfs.forecasting.records import AGES, History
from yearsleft_udfs.from_rates import table_of
from yearsleft_udfs.graduation import graduate_life_table

USUAL = np.array(rates(SINGLE_AGES))
DEFINITIONS = Definitions(20.0, 65.0, 15.0, 2000)


def tables(mx, sex="female", ages=AGES):
    return table_of(np.asarray(ages), mx, np.full(len(mx), WEIGHT_OF_WOMEN[sex]))


def history(mx, sex="female", ages=AGES, exposures=None):
    table = tables(mx, sex, ages)
    single = table if len(ages) == len(AGES) else graduate_life_table(table.age, table.lx, table.ex)
    return History(sex, single.lx, single.ex, table.age, exposures)


def falling(years, pace=-0.015, level=1):
    return level * USUAL * np.exp(np.multiply.outer(years - years[0], pace * np.ones(len(AGES))))


def observed(mx, people, random):
    """The rates that a stationary population of this size might show, and its exposures."""
    lived = tables(mx).nlx
    exposures = people * lived / lived.sum(axis=1, keepdims=True)
    # As in HMD's tables, the oldest ages are smooth.
    return np.where(AGES < 90, random.poisson(mx * exposures) / exposures, mx), exposures


def fans(fit, until, paths=200, seed=1, location="X", populations=None, **definitions):
    """By sex and indicator, the five quantiles of each year."""
    request = Request(location, int(fit.jump_off) + 1, until, paths, seed)
    found = forecast_fans(fit, request, DEFINITIONS._replace(**definitions), populations, None)
    return {(fan.sex, fan.indicator): fan.quantiles for fan in found}
