"""A formula that both SQL and Python need gives the same numbers in each.

Two more pairs are held together elsewhere. The data test macros_agree_with_udfs compares POADR and
prospective ages in every build, and test_lifespans.py compares the people by years left.
"""

import json

import duckdb
import jinja2
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.running import row, rows
from yearsleft.pipeline import one_life_table
from yearsleft.resources import DBT_PROJECT
from yearsleft_udfs import ax, batches, exposure, from_rates, graduation, life_table, mode
from yearsleft_udfs.forecasting.registry import register_for_models

FILES = ["life_tables/life_table", "life_tables/ax", "life_tables/limits", "indicators/curves"]
MACROS = (
    jinja2.Environment()
    .from_string(
        "".join((DBT_PROJECT / "macros" / f"{name}.sql").read_text("utf-8") for name in FILES),
        globals={"return": str, "var": {"radix": from_rates.RADIX}.get},
    )
    .module
)
GROUPINGS = [
    list(range(30)),
    [0, 1, *range(5, 101, 5)],
    *([0, first, 20, 30, 45, 70] for first in (2, 5, 10, 15, 18)),
    [1, 5, 15, 16, 20, 25],
    [60, 65, 70, 75],
    [0, 1],
]
fractions = st.floats(0.001, 0.999)
falls = st.lists(st.floats(0.01, 6), min_size=2, max_size=10)


@pytest.fixture(scope="module")
def sql():
    with duckdb.connect() as connection:
        register_for_models(connection)
        connection.execute(MACROS.create_curve_macros())
        yield connection


def both(sql, expressions, **given):
    columns = ", ".join(
        f"?::double{'[]' * np.ndim(each)} as {name}" for name, each in given.items()
    )
    values = [np.asarray(each).tolist() for each in given.values()]
    return row(sql, f"select {expressions} from (select {columns})", *values)


@given(st.integers(1, 10), fractions, fractions)
def test_years_lived(sql, n, qx, part):
    given = {"n": n, "lx": 1000, "next_lx": 1000 * (1 - qx), "ax": n * part}
    [found] = both(sql, MACROS.years_lived(*given), **given)
    assert found == pytest.approx(life_table.years_lived(n, 1000 * (1 - qx), 1000 * qx, n * part))


@given(st.integers(1, 10), fractions, fractions)
def test_the_rate_and_the_risk_undo_each_other(sql, n, qx, part):
    rate = f"({MACROS.death_rate('n', 'qx', 'ax')})"
    [found] = both(sql, MACROS.risk_of_dying("n", rate, "ax"), n=n, qx=qx, ax=n * part)
    assert found == pytest.approx(qx)


@given(st.floats(1e-4, 20) | st.sampled_from([0, 1e-20, 1e-14, 1e-9]))
def test_ax_under_a_constant_hazard(sql, mx):
    [found] = both(sql, MACROS.constant_hazard_ax("mx", 1), mx=mx)
    assert found == pytest.approx(ax.constant_hazard_ax(np.array(mx)))


@settings(max_examples=3)
@given(st.integers(0, 2**32))
def test_the_life_table_of_a_column_of_rates(sql, seed):
    random, tables = np.random.default_rng(seed), []
    for ages in 20 * GROUPINGS:
        # From almost nothing to a hazard of 20, so that every rule for ax has its turn.
        mx = 20 * np.exp(-random.uniform(0, 12, len(ages))) / np.diff(ages, append=ages[-1] + 5)
        mx[:-1] *= random.random(len(ages) - 1) > 0.1
        tables.append({"ages": ages, "mx": mx, "sex": random.choice(["female", "male", "both"])})
    sql.register("rates", pd.DataFrame(tables))
    derived = MACROS.life_table("(select *, []::double[] as given_ax from rates)")
    found = rows(sql, f"select ax, lx, ex, life_table(ages, mx, sex) from ({derived})")
    assert len(found) == len(tables)
    for *by_sql, by_udf in found:
        for name, values in zip(["ax", "lx", "ex"], by_sql, strict=True):
            # Where few survive a group, 1 - q(x) has lost digits.
            np.testing.assert_allclose(by_udf[name], values, rtol=1e-6)


def test_the_warehouses_tables_from_rates_are_the_udfs(db):
    names = ["age_span", "mx", "ax", "qx", "lx", "dx", "nlx", "tx", "ex"]
    found = rows(
        db,
        f"""select life_table(list(age), list(mx), sex),
            {", ".join(f"list({name} order by age)" for name in names)}
        from life_tables where source = 'rates' group by location, sex, year""",
    )
    assert len(found) > 10
    for by_udf, *by_sql in found:
        for name, values in zip(names, by_sql, strict=True):
            ours, theirs = (np.array(each, float) for each in (by_udf[name], values))
            np.testing.assert_allclose(ours, theirs, rtol=1e-9, err_msg=name)


def test_the_highest_hazards_and_lifespan():
    closing = (DBT_PROJECT / "macros" / "life_tables" / "closing.sql").read_text("utf-8")
    assert f"highest_hazard = {from_rates.HIGHEST_HAZARD} " in closing
    assert f"highest_total_hazard = {from_rates.HIGHEST_TOTAL_HAZARD} " in closing
    assert f"> {one_life_table.LONGEST_LIFESPAN})" in MACROS.is_impossible_lifespan(0, 0)


@pytest.mark.parametrize(
    ("macro", "limit", "beyond"),
    [
        ("closes_early", graduation.YOUNGEST_SPLIT_OPEN_AGE, -1),
        ("is_poor_fit", exposure.LOWEST_R2, -1e-9),
        ("is_too_old_to_fit", exposure.OLDEST_FITTED_AGE, 1),
    ],
)
def test_a_limit(sql, macro, limit, beyond):
    holds = getattr(MACROS, macro)
    assert row(sql, f"select {holds(limit)}, {holds(limit + beyond)}") == (False, True)


def test_the_fixed_ages():
    assert int(MACROS.oldest_age()) == batches.OLDEST_AGE
    assert json.loads(MACROS.ages_of_the_mode()) == mode.FITTED_AGES[[0, -1]].tolist()
    assert int(MACROS.closing_age()) == life_table.OPEN_AGE


@settings(max_examples=20)
@given(falls, fractions)
def test_between_age_and_life_expectancy(sql, steps, part):
    ex = 5 + np.cumsum([0, *steps])[::-1]
    ages, slopes = 20 + 5 * np.arange(len(ex)), "stored_ex_curve(ages, ex).slopes"
    age, age_by_udf, left, left_by_udf = both(
        sql,
        f"""marts.age_on_curve(ages, ex, {slopes}, target), age_at_ex(ages, ex, target),
        marts.ex_on_curve(ages, ex, {slopes}, marts.piece_of(ages, age), age),
        ex_at_age(ages, ex, age)""",
        ages=ages,
        ex=ex,
        target=5 + part * sum(steps),
        age=20 + part * 5 * len(steps),
    )
    assert None not in (age, left)
    assert (age, left) == pytest.approx((age_by_udf, left_by_udf), abs=1e-6)


@given(st.lists(st.floats(0, 90) | st.integers(0, 3), min_size=2, max_size=12))
def test_the_stored_slopes_give_the_fitted_ones_to_the_last_digit(sql, values):
    knots = "for knot in generate_series(1, len(ages))"
    ex, ex_by_udf, people, people_by_udf = both(
        sql,
        f"""stored_ex_curve(ages, own).slopes as of_ex,
        stored_population_slopes(ages, own) as of_people,
        [marts.ex_slope(ages, own, of_ex, knot) {knots}], ex_curve(ages, own).slopes,
        [marts.people_slope(ages, own, of_people, knot) {knots}], population_slopes(ages, own)""",
        ages=np.cumsum(np.arange(len(values))),
        own=np.round(values, 6),
    )[2:]
    assert (ex, people) == (ex_by_udf or [None] * len(values), people_by_udf)


def test_a_smooth_curve_stores_only_its_end_slopes(sql):
    stored = "stored_ex_curve(ages, own).slopes[2:-2], stored_population_slopes(ages, own)[2:-2]"
    ages = np.arange(50)
    assert both(sql, stored, ages=ages, own=80 * np.exp(-ages / 40)) == ([0] * 48, [-1] * 48)


@given(falls, fractions)
def test_the_people_below_an_age(sql, counts, part):
    below, above = both(
        sql,
        """marts.people_below(ages, counts, stored_population_slopes(ages, counts), age),
        share_above(ages, counts, age)""",
        ages=5 * np.arange(len(counts)),
        counts=counts,
        age=part * 5 * (len(counts) - 1),
    )
    assert below / sum(counts) == pytest.approx(1 - above, abs=1e-12)


@given(st.lists(st.floats(1, 4), min_size=2, max_size=10), st.floats(0, 1))
def test_the_years_lived_above_an_age(sql, lived, part):
    above, share = both(
        sql,
        "marts.years_lived_above(sum_onwards(lived), age), share_above(ages, lived, age)",
        ages=np.arange(len(lived)),
        lived=lived,
        age=part * (len(lived) - 1),
    )
    assert above / sum(lived) == pytest.approx(share, abs=1e-12)


@given(st.lists(st.integers(-9, 9), min_size=2, max_size=10), st.floats(-10, 60))
def test_the_spline_over_time(sql, ys, x):
    found, by_udf = both(
        sql,
        """marts.spline_at(xs, ys, marts.monotone_slopes(secants), x),
        monotone_spline(xs, ys, [x])[1]""",
        xs=5 * np.arange(len(ys)),
        ys=ys,
        secants=np.diff(ys) / 5,
        x=x,
    )
    assert found == pytest.approx(by_udf, abs=1e-9)


def test_the_variance_of_remaining_life(db):
    compared, worst = row(
        db,
        """with tables as (
            select list(sd order by age) as sd,
                remaining_life_sd(list(age), list(lx), list(ex)) as by_udf
            from remaining_lifespan
            join single_age_life_tables using (source, location, sex, year, age, ex)
            where source in ('own', 'periods', 'shifted') and sd is not null
            group by source, location, sex, year
        )
        select count(*), max(coalesce(abs(gap), 'inf'))
        from (select unnest(sd) ** 2 - unnest(by_udf) ** 2 as gap from tables)""",
    )
    assert compared > 5000
    assert worst < 1e-10
