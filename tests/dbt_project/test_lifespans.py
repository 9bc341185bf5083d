import numpy as np
import pytest

from tests.support.made_up import DRIFT
from tests.support.running import column, row, rows, value

DRIFTING = "source = 'drifting' and sex = 'female' and year = 1900"


def test_a_pure_shift_changes_the_spread_but_not_the_adjusted_one(db):
    """Ediev, Eq. A1.7."""
    found = np.array(
        rows(
            db,
            f"""select sd_change, adjusted_sd_change from remaining_lifespan
            where {DRIFTING} and age between 30 and 95""",
        )
    )
    assert found[:, 0].min() > 0.005
    assert np.abs(found[:, 1] / found[:, 0]).max() < 0.005


def test_compression_shows_in_the_adjusted_change(db):
    sql = """select sd_change, adjusted_sd_change from remaining_lifespan
        where source = 'shifted' and location = 'SWE' and sex = 'female'
        and year = 2001 and age = 65"""
    raw, adjusted = row(db, sql)
    assert adjusted < 0 < raw


def test_the_contour_and_what_it_implies_for_cohorts(db):
    found = row(
        db,
        f"""select ageing_rate, contour_slope, cohort_ageing_rate, exposure, cohort_exposure
        from remaining_lifespan where {DRIFTING} and age = 70""",
    )
    exposure = 1 / (0.1 * 3e-5 * np.exp(7))
    expected = (0.1, DRIFT, 0.1 * (1 - DRIFT), exposure, exposure / (1 - DRIFT))
    assert found == pytest.approx(expected, rel=2e-3)


def test_a_change_across_a_gap_is_per_year(db):
    sql = """select base_year, sd, sd_change from remaining_lifespan
        where source = 'shifted' and location = 'SWE' and sex = 'female' and age = 65
        and year in (2004, 2006) order by year"""
    (_, before, _), (base_year, after, change) = rows(db, sql)
    assert (base_year, change) == (2004, pytest.approx((after - before) / 2))


def test_both_views_have_the_same_spread(db):
    compared, worst = row(
        db,
        """select count(by_age.sd), max(abs(
            by_age.sd - case age when 0 then whole.sd when 10 then sd_10 else sd_65 end))
        from remaining_lifespan as by_age
        join lifespan_variation as whole using (source, location, sex, year)
        -- lifespan_variation closes every table at 110.
            where age in (0, 10, 65) and location != 'to 130'""",
    )
    assert compared > 1000
    assert worst < 1e-8


@pytest.mark.parametrize(
    ("view", "measures"),
    [
        ("exposure_durations", "age_reached, duration, r2"),
        ("modal_age", "modal_age, sd_above_mode, sd_below_mode, r2, peak_age"),
        (
            "remaining_lifespan",
            "sd, ageing_rate, exposure, sd_change, sd_bias, adjusted_sd_change, contour_slope, "
            "cohort_ageing_rate, cohort_exposure",
        ),
    ],
)
def test_a_row_has_a_reason_exactly_where_it_has_a_null(db, view, measures):
    found = rows(
        db,
        f"""select distinct list_count(numbers) < len(numbers), reason is not null,
            coalesce(isfinite(list_sum(numbers)), true)
        from (select [{measures}] as numbers, reason from {view}) order by all""",
    )
    assert found == [(False, False, True), (True, True, True)]


def test_dropped_fits_are_in_data_issues(db):
    for view in ("exposure_durations", "modal_age"):
        key = "source, location, sex, birth_year, case when birth_year is null then year end"
        nulls = f"select distinct {key} from {view} where reason is not null order by all"
        issues = f"select distinct {key} from data_issues where view_name = '{view}' order by all"
        assert rows(db, nulls) == rows(db, issues) != []


@pytest.mark.parametrize(
    "key", [("single_years", "SWE", "female", 2001), ("periods", "JPN", "both", 2001)]
)
def test_the_macro_adds_up_to_both_views(db, key):
    is_chosen = "(source, location, sex, year) = (?, ?, ?, ?)"
    by_age = "from years_left_by_age(source := ?, location := ?, sex := ?, year := ?)"
    for axis, view in (
        ("years_left", "population_by_years_left"),
        ("age", "single_age_population"),
    ):
        stored = column(
            db, f"select population from {view} where {is_chosen} order by {axis}", *key
        )
        sums = column(db, f"select sum(population) {by_age} group by {axis} order by {axis}", *key)
        assert len(stored) > 100
        assert sums == pytest.approx(stored, rel=1e-9, abs=1e-9)


def test_under_a_constant_hazard_the_share_that_dies_is_the_same_at_any_age(db):
    sql = """select share_dying_within_5, share_dying_within_15 from ageing
        where source = 'shifted' and location = 'SWE' and sex = 'female' and year = 2007"""
    assert row(db, sql) == pytest.approx(1 - np.exp(-0.02 * np.array([5, 15])), rel=1e-3)


def test_years_between_periods_lie_between_their_middle_years(db):
    shares = column(
        db,
        """select share_dying_within_15 from ageing where source = 'periods' and location = 'JPN'
        and sex = 'female' and year between 1998 and 2003 order by year""",
    )
    assert np.diff(shares) == pytest.approx([(shares[-1] - shares[0]) / 5] * 5, rel=0.1)
    assert shares[0] > shares[-1]


def test_a_table_that_closes_at_75_gives_no_spread(db):
    key = "source = 'shifted' and location = 'CHL' and year = 2000"
    assert row(db, f"select count(*), count(sd) from lifespan_variation where {key}") == (1, 0)
    assert value(db, f"select count(sd) from remaining_lifespan where {key}") == 0
