"""Against Ediev, Sanderson and Scherbov (2018)."""

import pytest

from tests.support.running import row, rows

TABLE_2 = """select shift_effect, compression_effect, r2, n from shift_compression_effects()
    where source = 'hmd' and indicator = ? and sex = ?"""


@pytest.mark.parametrize(
    ("sex", "effects", "r2"),
    [("female", (0.0170, -0.356), 0.961), ("male", (0.0139, -0.294), 0.929)],
)
def test_table_2_for_oadr(world, sex, effects, r2):
    found = row(world, TABLE_2, "oadr", sex)
    assert found[:2] == pytest.approx(effects, rel=0.03)
    assert found[2:] == (pytest.approx(r2, abs=0.01), 2630)


@pytest.mark.parametrize(
    ("sex", "expected"), [("female", (-0.0078, 0.187, 0.871)), ("male", (-0.0065, 0.165, 0.759))]
)
def test_table_2_for_poadr_against_a_separate_calculation(world, sex, expected):
    """With the rolling base of the paper's text, neither reaches the printed rows."""
    assert row(world, TABLE_2, "poadr", sex)[:3] == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize(
    ("sex", "effects", "r2"),
    [("female", (-0.0061, 0.171), 0.862), ("male", (-0.0058, 0.159), 0.750)],
)
def test_table_2_for_poadr_holds_life_expectancy_at_65_of_1950(world, sex, effects, r2):
    found = row(world, TABLE_2.replace("()", "(base_year := 1950)"), "poadr", sex)
    last_digits = [pytest.approx(effects[0], abs=0.0001), pytest.approx(effects[1], abs=0.001)]
    assert found == (*last_digits, pytest.approx(r2, abs=0.005), 2630)


def test_the_terms_of_equation_25_for_french_women(world):
    assert rows(
        world,
        """select base_year, round(working_age_term, 2), round(threshold_term, 2)
        from shift_compression where source = 'hmd' and location = 'FRATNP' and sex = 'female'
        and base_year in (1900, 1950, 2013) order by base_year""",
    ) == [(1900, -0.23, 1.04), (1950, -0.07, 0.78), (2013, -0.02, 0.71)]


def test_the_mean_yearly_change_under_low_mortality(world):
    """The paper gives about 0.2 years and about 0.3%."""
    shift, compression = row(
        world,
        """select avg(shift), avg(compression)
        from shift_compression join locations using (source, location)
        where source = 'hmd' and mortality_group = 'low' and sex != 'both'
        and base_year >= 1950 and year <= 2015""",
    )
    assert (shift, 100 * compression) == pytest.approx((0.2, 0.3), abs=0.1)


def test_the_ratios_move_apart_in_model_life_tables(world):
    """The counts are those of a separate calculation."""
    sql = """select count(*), count_if(oadr_change * poadr_change < 0)
        from model_life_table_ageing where e0 between 60 and 100"""
    assert row(world, sql) == (282, 266)


def test_belgium_in_1919_is_six_years_from_its_base(world):
    sql = """select distinct base_year, year, years_apart from shift_compression
        where source = 'hmd' and location = 'BEL' and year between 1914 and 1919"""
    assert rows(world, sql) == [(1913, 1919, 6)]
