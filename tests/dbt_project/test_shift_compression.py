import duckdb
import numpy as np
import pytest

from tests.support.made_up import gompertz
from tests.support.running import column, row, rows, value

SWEDES = "source = 'shifted' and location = 'SWE' and sex = 'female'"


def issues(db, location, year):
    sql = """select issue, string_split(null_columns, ', ') from data_issues
        where source = 'shifted' and location = ? and sex = 'female' and year = ?
        and view_name = 'shift_compression'"""
    return dict(rows(db, sql, location, year))


@pytest.mark.parametrize(
    ("year", "shift", "k"), [(2001, 0.3, 0.995), (2003, 5, 0.9), (2006, -2, 1.1)]
)
def test_known_changes_come_back_from_a_file_of_rates(db, year, shift, k):
    sql = f"select shift, k, compression from shift_compression where {SWEDES} and year = {year}"
    found = row(db, sql)
    assert found[0] == pytest.approx(shift, abs=0.02)
    assert found[1:] == pytest.approx((k, 1 - k), abs=0.002)


def test_a_small_change_is_close_to_its_predictions_which_have_two_parts(db):
    [step] = (
        db.sql(f"from shift_compression where {SWEDES} and year = 2001").df().to_dict("records")
    )
    for ratio, sign in (("oadr", 1), ("poadr", -1)):
        parts = step[f"{ratio}_change_from_shift"], step[f"{ratio}_change_from_compression"]
        assert list(np.sign(parts)) == [sign, -sign]
        assert sum(parts) == pytest.approx(step[f"predicted_{ratio}_change"])
        assert sum(parts) == pytest.approx(step[f"{ratio}_change"], rel=0.03)
    base, shift, compression = step["base_oadr"], step["shift"], step["compression"]
    e65 = gompertz(65)[1]
    assert step["limit_oadr_change"] == pytest.approx(base * (shift / e65 - compression), rel=1e-3)
    assert step["limit_poadr_change"] == pytest.approx(base * (compression * base - shift / 45))
    for name in ("model_threshold", "approximate_threshold"):
        assert step[name] == pytest.approx(step["threshold"], abs=1e-3)


def test_the_exact_changes_agree_with_the_other_views(db):
    gaps = column(
        db,
        """select abs(oadr_change - (own.oadr - base.oadr))
        from shift_compression as step
        join life_table_ageing as own using (source, location, sex, year)
        join life_table_ageing as base
            on (base.source, base.location, base.sex, base.year)
            = (step.source, step.location, step.sex, step.base_year)
        where step.source in ('shifted', 'periods')""",
    )
    assert len(gaps) > 50
    assert max(gaps) < 1e-12
    key = f"{SWEDES} and year = 2003"
    assert value(db, f"select threshold from shift_compression where {key}") == pytest.approx(
        value(db, f"select old_age_threshold from prospective_ageing_since(2002) where {key}")
    )


def test_a_gap_and_a_period_show_their_length(db):
    sql = """select location, base_year, year, years_apart, is_graduated from shift_compression
        where source = 'shifted' and sex = 'female' and years_apart != 1 order by location"""
    assert rows(db, sql) == [("NOR", 1990, 1995, 5, True), ("SWE", 2004, 2006, 2, False)]


def test_without_a_root_the_estimates_are_null_with_the_reason(db):
    sql = f"""select shift, k, predicted_oadr_change from shift_compression
        where {SWEDES} and year = 2007"""
    assert row(db, sql) == (None, None, None)
    found = issues(db, "SWE", 2007)
    assert {"shift", "k", "compression"} < set(found["no_root"])
    assert found["no_threshold"] == ["poadr_change", "threshold"]


def test_a_table_that_closes_at_75_has_no_estimate(db):
    assert "shift" in issues(db, "CHL", 2001)["open_age_group"]


def test_a_distant_root_is_given_and_flagged(db):
    key = "source = 'shifted' and location = 'ITA' and sex = 'female'"
    assert value(db, f"select shift from shift_compression where {key}") == pytest.approx(-25, 0.01)
    assert issues(db, "ITA", 2001) == {"distant_root": None}


@pytest.mark.parametrize("indicator", ["oadr", "poadr"])
def test_the_regression_leaves_out_gaps_and_small_populations(db, indicator):
    sql = f"""select shift, compression, {indicator}_change from shift_compression
        where source = 'shifted' and sex = 'female' and location in ('SWE', 'ITA')
        and year < 2005"""
    observed = np.array(rows(db, sql))
    x, y = observed[:, :2], observed[:, 2]
    effects, [unexplained], *_ = np.linalg.lstsq(x, y)
    errors = np.sqrt(np.diag(np.linalg.inv(x.T @ x)) * unexplained / (len(y) - 2))
    found = row(
        db,
        """select shift_effect, compression_effect, shift_effect_se, compression_effect_se, r2, n
        from shift_compression_effects() where source = 'shifted' and sex = 'female'
        and indicator = ?""",
        indicator,
    )
    assert found == pytest.approx((*effects, *errors, 1 - unexplained / (y @ y), 5))


@pytest.mark.parametrize(
    "arguments",
    ["first_year := 2002", "first_year := 2001, last_year := 2003", "population_group := 'small'"],
)
def test_two_changes_give_no_effects(db, arguments):
    n, effect, reason = row(
        db,
        f"""select n, shift_effect, reason from shift_compression_effects({arguments})
        where source = 'shifted' and sex = 'female' and indicator = 'oadr'""",
    )
    assert (n, effect) == (2, None)
    assert "too few" in reason


STEPS_FROM_A_FIXED_BASE = """
with tables as (
    select source, location, sex, year, list(age) as ages, list(ex) as ex, list(nlx) as people
    from life_tables
    where source = 'shifted' and location = 'SWE' and sex = 'female'
    group by all
),
ratios as (
    select *, poadr(ages, people, age_at_ex(ages, ex, (
        select ex_at_age(ages, ex, 65) from tables where year = ?
    )), 20) as ratio
    from tables
)
select shift, compression, own.ratio - earlier.ratio
from ratios as own
join shift_compression using (source, location, sex, year)
join ratios as earlier on earlier.year = base_year
where own.year < 2005
"""


@pytest.mark.parametrize(("base_year", "table_year"), [(2003, 2003), (2005, 2006)])
def test_a_base_year_holds_the_years_left_of_its_table_or_the_next(db, base_year, table_year):
    """Italy's tables end before these years, so it drops out."""
    steps = np.array(rows(db, STEPS_FROM_A_FIXED_BASE, table_year))
    sql = f"""select shift_effect, compression_effect, n
        from shift_compression_effects(2000, 2004, 'low', base_year := {base_year})
        where source = 'shifted' and sex = 'female' and indicator = 'poadr'"""
    expected = np.linalg.lstsq(steps[:, :2], steps[:, 2])[0]
    assert row(db, sql) == pytest.approx((*expected, 4), rel=1e-9)


def test_a_base_year_after_all_tables_leaves_only_the_effects_on_oadr(db):
    sql = """select shift_effect, n, reason from shift_compression_effects({})
        where source = 'shifted' and sex = 'female' order by indicator"""
    oadr, (effect, n, reason) = rows(db, sql.format("base_year := 2500"))
    assert oadr == pytest.approx(rows(db, sql.format(""))[0])
    assert (effect, n) == (None, 0)
    assert "base_year" in reason


def test_an_unknown_group_is_an_error(db):
    with pytest.raises(duckdb.Error, match="'low', 'high' or 'small'"):
        rows(db, "from shift_compression_effects(population_group := 'Low')")


def test_only_hmds_populations_have_a_mortality_group(db):
    sql = """select location, mortality_group from locations
        where (source, location) in (('shifted', 'ISL'), ('shifted', 'SWE'), ('periods', 'JPN'))"""
    assert dict(rows(db, sql)) == {"ISL": "small", "SWE": "low", "JPN": None}


def test_model_life_tables_step_within_the_family_loaded_last(db):
    found = rows(
        db,
        """select family, sex, round(shift, 2), round(k, 3), is_graduated, reason
        from model_life_table_ageing where family != 'Far apart' order by family, e0""",
    )
    assert found == [
        ("Abridged", "male", 2.5, 1, True, None),
        *[("CD_West", "female", 2.5, 1, False, None)] * 2,
    ]
    sql = "select table_count, replaced_count from sources where file_name = '1.csv'"
    assert row(db, sql) == (2, 2)


def test_a_null_in_model_life_tables_has_its_reason(db):
    sql = "select shift, reason from model_life_table_ageing where family = 'Far apart'"
    shift, reason = row(db, sql)
    assert shift is None
    assert "no shift and compression fit" in reason
