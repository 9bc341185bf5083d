"""The UN's projection variants, which come with populations and without life tables."""

import pytest

from tests.support.running import column, row, rows

IN_2027 = "location = 'JPN' and sex = 'female' and year = 2027"


@pytest.mark.parametrize("variant", ["high", "instant_replacement_zero_migration"])
@pytest.mark.parametrize(
    "relation",
    ["life_tables", "ageing", "cohort_life_tables", "prospective_ages(65, 2000)", "modal_age"],
)
def test_with_the_same_people_a_variant_of_fertility_is_medium(db, variant, relation):
    sql = f"select * exclude (source) from {relation} where source = ? and location = 'JPN'"
    if "prospective" in relation:
        sql = sql.replace("(source)", "(source, source_of_standard)")
    medium = rows(db, f"{sql} order by all", "variants")
    assert rows(db, f"{sql} order by all", f"variants_{variant}") == medium != []


@pytest.mark.parametrize("variant", ["constant_mortality", "no_change", "momentum", "upper_95_pi"])
def test_a_variant_with_other_mortality_has_no_prospective_measure(db, variant):
    source = f"variants_{variant}"
    oadr, poadr = row(db, f"select oadr, poadr from ageing where source = ? and {IN_2027}", source)
    assert (oadr > 0, poadr) == (True, None)
    sql = f"select issue from data_issues where source = ? and view_name = 'ageing' and {IN_2027}"
    assert column(db, sql, source) == ["no_life_table"]


def test_only_those_without_tables_of_their_own_borrow_and_each_says_so(db):
    sql = "select source, location from data_issues where issue = 'medium_mortality' order by all"
    assert rows(db, sql) == [
        ("variants_high", "AFG"),
        ("variants_high", "JPN"),
        ("variants_instant_replacement_zero_migration", "AFG"),
        ("variants_instant_replacement_zero_migration", "JPN"),
        ("variants_low", "AFG"),
    ]
    sql = "select distinct year from life_tables where source = 'variants_low' and location = 'JPN'"
    assert column(db, sql) == [2025]


def test_the_warnings_come_with_the_tables(db):
    sql = """select sex, year, issue from data_issues
        where source = ? and location = 'AFG' and view_name = 'life_tables' and severity = 'warning'
        order by all"""
    assert rows(db, sql, "variants_high") == rows(db, sql, "variants") != []


def test_a_scenario_can_build_on_a_variant(db):
    sql = """select year, e0 from ageing
        where source = ? and location = 'JPN' and sex = 'female' and year >= 2025"""
    own, medium = (dict(rows(db, sql, source)) for source in ("on_high", "variants"))
    assert own[2025] == medium[2025]
    assert own[2027] - own[2026] == pytest.approx(0.1)
