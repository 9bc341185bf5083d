import pytest

from tests.support.running import column, row, rows, value

QUANTILES = "median, lower_80, upper_80, lower_95, upper_95"
FITS = """select location, first_fitted_year, last_fitted_year, fitted_tables, start_year, model
    from forecast_fits where source = ? and sex = 'male' order by location"""


def issues(db, source, issue):
    sql = """select distinct location, reason from data_issues
        where source = ? and issue = ? and sex = 'male'"""
    return dict(rows(db, sql, source, issue))


def test_a_bases_projections_are_not_fitted(db):
    assert rows(db, FITS, "likely") == [
        ("JPN", 1990, 2020, 6, 2020, "trend"),
        ("KHM", 1990, 2020, 6, 2020, "trend"),
    ]
    sql = "select min(year), max(year) from life_tables where source = 'likely' and method = ?"
    assert row(db, sql, "forecast") == (2020, 2030)
    assert value(db, "select count(observed) from forecast_intervals where source = 'likely'") == 0


def test_the_past_is_the_bases_and_the_rest_is_projected(db):
    past = """select * exclude (source) from life_tables
        where source = ? and location = 'JPN' and year < 2020 order by all"""
    assert rows(db, past, "likely") == rows(db, past, "periods") != []
    assert (
        value(db, "select min(year) from ageing where source = 'likely' and is_projection") == 2020
    )


def test_a_place_has_the_same_numbers_whichever_others_are_asked_for(db):
    for columns, view in ((f"indicator, {QUANTILES}", "forecast_intervals"), ("mx", "life_tables")):
        sql = f"""select sex, year, {columns} from {view}
            where source = ? and location = 'KHM' and year between 2020 and 2024 order by all"""
        alone, among_others = (rows(db, sql, source) for source in ("alone", "likely"))
        assert len(alone) > 50
        assert alone == among_others
    assert column(db, "select location from locations where source = 'alone'") == ["KHM"]


@pytest.mark.parametrize(
    ("indicator", "bound"),
    [
        ("e0", 0.03),
        ("e65", 0.02),
        ("old_age_threshold", 0.02),
        ("oadr", 0.001),
        ("poadr", 0.001),
        ("prospective_median_age", 0.03),
    ],
)
def test_the_median_of_the_paths_is_the_central_path(db, indicator, bound):
    sql = f"""select count(*), max(abs(median - {indicator})), max(upper_80 - lower_80)
        from forecast_intervals join ageing using (source, location, sex, year)
        where source = 'likely' and location = 'JPN' and indicator = ?"""
    count, gap, width = row(db, sql, indicator)
    assert count == 3 * 11
    assert gap < bound < width / 10


def test_those_who_are_65_have_a_life_table_and_the_median_is_its_e65(db):
    sql = """select count(ex), max(abs(median - ex))
        from forecast_intervals join cohort_life_tables using (source, location, sex)
        where source = 'likely' and location = 'JPN' and indicator = 'cohort_e65'
            and age = 65 and birth_year = year - 65"""
    assert row(db, sql) == (3 * 11, pytest.approx(0, abs=0.03))


def test_both_sexes_lie_between_women_and_men(db):
    sql = """with by_sex as (
            pivot (select location, year, age, sex, mx from life_tables
                where source = 'likely' and method = 'forecast') on sex using first(mx))
        select count(*), count(*) filter ("both" between least(female, male) and male)
        from by_sex"""
    assert row(db, sql) == (2 * 11 * 111,) * 2


def test_without_a_projected_population_there_are_no_ratios_and_that_is_said(db):
    sql = "select distinct indicator from forecast_intervals where source = 'classic' order by 1"
    assert column(db, sql) == ["cohort_e65", "e0", "e65", "old_age_threshold"]
    assert "SWE" in issues(db, "classic", "no_projected_population")


def test_a_back_test_has_the_bases_estimates_and_none_of_its_projections(db):
    sql = """select count(*) filter (observed = poadr), max(year) filter (observed is not null)
        from forecast_intervals as own join ageing as base using (location, sex, year)
        where own.source = 'trial' and base.source = 'periods' and indicator = 'poadr'"""
    assert row(db, sql) == (3 * 11, 2020)
    sql = """select observed, ex from forecast_intervals as own
        join cohort_life_tables as base using (location, sex)
        where own.source = 'classic' and indicator = 'cohort_e65' and year = 1880 and sex = 'male'
            and base.source = 'drifting' and birth_year = 1815 and age = 65"""
    observed, ex = row(db, sql)
    assert observed == ex > 0
    assert column(db, "select source from forecasts where is_back_test order by 1") == [
        *("classic", "trial")
    ]


def test_accuracy_sums_up_women_and_men(db):
    cases = rows(
        db,
        """select observed - median, observed between lower_80 and upper_80 from forecast_intervals
        where source = 'trial' and indicator = 'e0' and year = 2020 and sex != 'both'""",
    )
    (first, holds_first), (second, holds_second) = cases
    sql = """select cases, mean_error, mean_absolute_error, coverage_80 from forecast_accuracy
        where source = 'trial' and indicator = 'e0' and years_ahead = 10"""
    assert row(db, sql) == pytest.approx(
        (2, (first + second) / 2, (abs(first) + abs(second)) / 2, (holds_first + holds_second) / 2)
    )


def test_a_place_with_too_few_years_is_left_out_with_the_reason(db):
    assert (
        "It has 3 in the fitted years, and needs 4." in issues(db, "likely", "too_few_years")["AFG"]
    )
    assert not rows(db, "from ageing where source = 'likely' and location = 'AFG'")


def test_each_place_starts_after_its_own_last_year_and_a_fallback_spares_the_others(db):
    assert rows(db, FITS, "of_counts") == [
        ("city", 2010, 2020, 11, 2021, "poisson"),
        ("town", 2010, 2019, 10, 2020, "lee-carter"),
        ("worsening", 2010, 2019, 10, 2020, "poisson"),
    ]
    [(place, reason)] = issues(db, "of_counts", "forecast_fallback").items()
    assert place == "town"
    assert "so lee-carter is used" in reason


def test_doubtful_forecasts_are_warned_of(db):
    assert "In 2020, e0 is" in issues(db, "of_counts", "unusual_jump_off")["city"]
    assert "worsening" in issues(db, "of_counts", "falling_forecast")
    assert len(issues(db, "of_counts", "narrow_intervals")) == 3
    assert not issues(db, "likely", "narrow_intervals")


def test_skipped_years_are_neither_fitted_nor_the_jump_off(db):
    assert rows(db, FITS, "skipping") == [("city", 2010, 2019, 9, 2020, "trend")]
    assert not issues(db, "skipping", "unusual_jump_off")
    sql = """select lower_95 - observed from forecast_intervals
        where source = 'skipping' and sex = 'both' and indicator = 'e0' and year = 2020"""
    assert value(db, sql) > 1


def test_a_forecast_says_what_it_is_and_credits_its_base(db):
    description = "The trend model, fitted on 2010 to 2019, leaving out 2015, 2020"
    assert value(db, "select description from forecasts where source = 'skipping'") == description
    contents, citation = row(db, "select contents, citation from sources where source = 'likely'")
    assert contents == "forecast"
    assert citation.startswith("A forecast on periods. The trend model")
    assert "United Nations" in citation


def test_a_total_that_outlasts_women_and_men_is_projected_from_the_start(db):
    sql = """select year, median - oadr, upper_80 > lower_80
        from forecast_intervals join ageing using (source, location, sex, year)
        where source = 'of_uneven' and sex = 'both' and indicator = 'oadr' order by year"""
    assert rows(db, sql) == [
        (year, pytest.approx(0, abs=1e-3), year > 2020) for year in (2020, 2021, 2022, 2024)
    ]


def test_a_place_with_only_both_sexes_borrows_from_the_others(db):
    """Its own mortality never changed."""
    sql = """select max(e0) - min(e0) from ageing
        where source = 'of_uneven' and location = 'KHM' and year >= 2020"""
    assert value(db, sql) > 0.2
