"""Against DemoDecomp, LEdecomp and lifecontingencies.

The packages were given HMD's printed death rates, which are the source printed_rates. The source
hmd has HMD's own ax too.
"""

import pandas as pd
import pytest

from tests.support.running import row, rows

PAIR = ["sex", "from_location", "from_year", "to_location", "to_year"]


@pytest.fixture(scope="module")
def results(reference):
    return lambda name: pd.read_csv(reference / "expected" / "r_packages" / f"{name}.csv")


def decomposed(source, pair):
    sex, first, first_year, second, second_year = pair
    tables = f"'{first}', {first_year}, '{second}', {second_year}"
    return f"ex_decomposition('{source}', '{sex}', {tables})"


@pytest.mark.parametrize(("source", "bound"), [("printed_rates", 1e-6), ("hmd", 5e-5)])
def test_arriaga(world, results, source, bound):
    for pair, theirs in results("arriaga").groupby(PAIR):
        ours = dict(rows(world, f"select age, contribution from {decomposed(source, pair)}"))
        assert ours == pytest.approx(dict(theirs[["age", "arriaga_symmetric"]].values), abs=bound)


def test_horiuchi(world, results):
    totals = results("decomposition_totals").set_index([*PAIR, "measure"])
    cases = results("decomposition").groupby([*PAIR, "measure"])
    assert len(cases) == 12
    for (*pair, measure), theirs in cases:
        [ours] = row(
            world,
            f"""select decompose(list(age), list(from_mx), list(to_mx), ?, ?)
            from {decomposed("hmd", pair)}""",
            pair[0],
            measure.replace("threshold", "old_age_threshold"),
        )
        assert ours == pytest.approx(theirs.horiuchi_20.tolist(), abs=0.002)
        total = totals.loc[(*pair, measure)]
        assert sum(ours) == pytest.approx(total.to_value - total.from_value, abs=1e-6)


@pytest.mark.parametrize("source", ["printed_rates", "hmd"])
def test_the_two_parts_of_poadr(world, results, source):
    for case in results("poadr_two_factors").itertuples():
        ours = row(
            world,
            f"""select from_poadr, to_poadr, due_to_mortality, due_to_age_structure
            from ageing_decomposition({case.from_year}, {case.to_year})
            where source = '{source}' and location = '{case.location}' and sex = '{case.sex}'""",
        )
        assert ours == pytest.approx(case[-4:], abs=0.0005)


@pytest.mark.parametrize("source", ["printed_rates", "hmd"])
def test_annuities(world, results, source):
    for case in results("annuities").itertuples():
        ours = row(
            world,
            f"""select annuity_due from annuities({case.age}, {case.interest})
            where source = ? and location = ? and sex = ? and year = ?""",
            *(source, case.location, case.sex, case.year),
        )
        assert ours == pytest.approx((case.due,), abs=1e-6)


def test_every_pension_rule_and_annuity_of_wpp_has_a_value(world):
    found = row(
        world,
        """select count(*),
            count(same_years_left + same_share_of_life + same_dependency + annuity_due)
        from pension_ages(2020) join annuities(65, 0) using (source, location, sex, year)
        where source = 'wpp2019'""",
    )
    assert found == (92_412, 92_412)


def test_without_interest_hmds_annuities_are_e65_and_a_half_but_for_the_dropped_tail(world):
    sql = """select count(annuity_due), max(abs(annuity_due - e65 - 0.5))
        from annuities(65, 0) join ageing using (source, location, sex, year)
        where source = 'hmd'"""
    assert row(world, sql) == (14_451, pytest.approx(0, abs=0.001))
