"""The Lee-Carter models against the R packages demography and StMoMo, on the same inputs."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import xlogy

from tests.support.histories import fans, history, tables
from yearsleft_udfs import ax
from yearsleft_udfs.ax import WEIGHT_OF_WOMEN
from yearsleft_udfs.forecasting import lee_carter, textbook
from yearsleft_udfs.forecasting.central import forecast_rates
from yearsleft_udfs.forecasting.fitting import fit_forecast

CASE = ["location", "sex", "first", "last"]


@pytest.fixture(scope="module")
def results(reference):
    return lambda name: pd.read_csv(reference / "expected" / "r_packages" / f"{name}.csv")


@pytest.fixture(scope="module")
def by_year_and_age(printed):
    def read(location, item, name, first, last):
        file = printed / "hmd" / location / "STATS" / f"{item}_1x1.txt"
        rows = pd.read_csv(file, sep=r"\s+", skiprows=2, na_values=".")
        return rows[name][rows.Year.between(first, last)].to_numpy().reshape(-1, 111)

    return read


@pytest.fixture(scope="module")
def counts(by_year_and_age):
    """Deaths and exposures, with an open group from 100."""

    def read(location, sex, first, last):
        return [
            np.add.reduceat(
                by_year_and_age(location, item, sex.title(), first, last), range(101), 1
            )
            for item in ("Deaths", "Exposures")
        ]

    return read


@pytest.fixture(scope="module")
def rates(by_year_and_age, counts):
    def read(location, sex, first, last, kind):
        if kind == "counts100":
            return np.divide(*counts(location, sex, first, last))
        return by_year_and_age(location, f"{sex[0]}ltper", "mx", first, last)

    return read


def test_a_b_and_k(results, rates):
    by_year = results("lc_kt").query("adjust == 'none'").groupby([*CASE, "input"])
    cases = results("lc_age").groupby([*CASE, "input"])
    assert len(cases) == 5
    for case, theirs in cases:
        a, b, k = lee_carter.by_singular_vectors(lee_carter.without_zeros(rates(*case)[None]))
        assert a[0] == pytest.approx(theirs.ax, abs=1e-8)
        assert b[0] == pytest.approx(theirs.bx, abs=1e-8)
        assert k[0] == pytest.approx(by_year.get_group(case).kt, abs=1e-8)


def test_the_drift_and_its_spread(results):
    summaries = results("lc_summary").set_index([*CASE, "input", "adjust"])
    for case, theirs in results("lc_kt").groupby([*CASE, "input", "adjust"]):
        drift, spread = textbook.random_walks(theirs.year.to_numpy(), theirs.kt.to_numpy()[None])
        expected = summaries.loc[case]
        assert (drift[0], spread[0, 0]) == pytest.approx((expected.drift, expected.sigma))


@pytest.mark.parametrize(
    ("model", "adjust", "jump_off"), [("lee-carter", "none", "fit"), ("lee-miller", "e0", "actual")]
)
def test_the_forecast_e0_and_its_interval(results, rates, model, adjust, jump_off):
    cases = results("lc_forecast").query("adjust == @adjust and jump_off == @jump_off")
    assert cases.groupby([*CASE, "input"]).ngroups == 5
    for case, theirs in cases.groupby([*CASE, "input"]):
        mx, (_, sex, first, last, _) = rates(*case), case
        past = history(mx, sex, np.arange(mx.shape[1]))
        fit = fit_forecast(model, np.arange(first, last + 1.0), [past], None)
        assert fit.fallback is None
        [central] = forecast_rates(fit, last + 1, theirs.year.max())
        qx = np.minimum(central.mx / (1 + (1 - central.ax) * central.mx), 1)
        lx = np.cumprod(np.insert(1 - qx[:, :-1], 0, 1, axis=1), axis=1)
        shown = theirs.year - last - 1
        assert (lx * qx / central.mx).sum(axis=1)[shown] == pytest.approx(theirs.e0, abs=1e-3)
        near = theirs[theirs.year == 2030]
        limits = fans(fit, 2030, paths=10_000)[sex, "e0"][-1, [3, 1]]
        assert limits == pytest.approx(near[["e0_at_k_lo80", "e0_at_k_hi80"]].values[0], abs=0.05)


def test_k_adjusted_to_e0(results, rates, monkeypatch):
    """With the package's a0, which is Coale and Demeny's. Ours moves k by over 0.001."""
    monkeypatch.setattr(
        ax, "infant_ax", lambda m0, women: np.where(women, 0.053 + 2.8 * m0, 0.045 + 2.684 * m0)
    )
    for case, theirs in results("lc_kt").query("adjust == 'e0'").groupby([*CASE, "input"]):
        mx, sex = lee_carter.without_zeros(rates(*case)[None]), case[1]
        ages, women = np.arange(mx.shape[2]), np.array([WEIGHT_OF_WOMEN[sex]])
        e0 = tables(mx[0], sex, ages).ex[None, :, 0]
        k = lee_carter.k_for_e0(lee_carter.by_singular_vectors(mx), ages, e0, women)
        assert k[0] == pytest.approx(theirs.kt, abs=1e-4)


def test_the_poisson_fit(results, counts):
    by_age = results("poisson_age").groupby(CASE)
    for case in results("poisson_summary").itertuples(index=False):
        ages = np.s_[None, :, case.min_age : case.max_age + 1]
        deaths, exposures = (each[ages] for each in counts(*case[:4]))
        terms = lee_carter.by_poisson_likelihood(deaths, exposures)
        fitted = exposures * np.exp(terms.log_rates)
        deviance = 2 * (xlogy(deaths, deaths / fitted) - deaths + fitted).sum()
        assert deviance == pytest.approx(case.deviance_gnm, abs=1e-3)
        assert terms.b[0] == pytest.approx(by_age.get_group(case[:4]).bx, abs=1e-5)
