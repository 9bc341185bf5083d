"""Against the figures that HMD and the UN print."""

import openpyxl
import pytest

from tests.support.running import column, row, rows, value


def test_every_place_is_there(world):
    counts = dict(rows(world, "select source, count(distinct location) from ageing group by 1"))
    assert (counts["hmd"], counts["wpp2019"]) == (50, 204)


def test_places_have_codes_and_regions(world):
    assert rows(
        world,
        """select location, location_name, kind, iso3, subregion from locations
        where source in ('hmd', 'wpp2019') and location in ('GBR_SCO', 'NAM', '830', '908', '917')
        order by location""",
    ) == [
        ("830", "Channel Islands", "country", None, "Northern Europe"),
        ("908", "Europe", "region", None, None),
        ("917", "Europe", "region", None, None),
        ("GBR_SCO", "Scotland", "subpopulation", "GBR", "Northern Europe"),
        ("NAM", "Namibia", "country", "NAM", "Southern Africa"),
    ]


def test_wpp_life_expectancy_up_to_85(world):
    compared, worst = row(
        world,
        """select count(ex), max(abs(ex - printed_ex))
        from life_tables join locations using (source, location)
        join wpp using (un_code, sex, year, age) where source = 'wpp2019' and age <= 85""",
    )
    assert compared == 204 * 3 * 30 * 19
    assert worst < 0.001


def test_hmd_life_expectancy_from_20_to_90(world):
    compared, worst = row(
        world,
        """select count(ex), max(abs(ex - printed_ex))
        from life_tables join hmd using (location, sex, year, age)
        where source = 'hmd' and age between 20 and 90""",
    )
    assert compared == 14_451 * 71
    assert worst < 0.01


@pytest.mark.parametrize("sex", ["female", "male", "both"])
def test_e0_from_deaths_and_exposures_alone(world, sex):
    populations, compared, worst = row(
        world,
        """select count(distinct location), count(ex), max(abs(ex - printed_ex))
        from life_tables join hmd using (location, sex, year, age)
        where source = 'counts' and method = 'deaths_and_exposures' and age = 0 and sex = ?""",
        sex,
    )
    assert (populations, compared) == (19, 1763)
    assert worst < 0.01


def test_e0_from_abridged_rates_alone(world):
    """The UN's ax is not ours for every country, so the bounds are those of a printed decimal."""
    typical, nearly_all = value(
        world,
        """select quantile_cont(abs(ex - printed_ex), [0.5, 0.99])
        from life_tables join locations using (source, location)
        join wpp using (un_code, sex, year, age) where source = 'rates' and age = 0""",
    )
    assert typical < 0.005
    assert nearly_all < 0.1


def test_belgium_in_the_first_world_war(world):
    key = "source = 'hmd' and location = 'BEL' and year between 1914 and 1918"
    assert value(world, f"select count(*) from life_tables where {key}") == 0
    assert row(world, f"select count(*), count(e0), count(poadr) from ageing where {key}") == (
        15,
        0,
        0,
    )
    sql = f"select issue from data_issues where {key} and view_name = 'life_tables'"
    assert column(world, sql) == ["missing_rates"] * 15


def test_the_uns_ax_for_reunion_is_flagged_and_no_other(world):
    sql = """select distinct location, year from data_issues
        where issue in ('odd_ax', 'ex_differs') and source != 'grouped'"""
    assert rows(world, sql) == [("REU", 2015)]


def test_hmds_abridged_tables_give_the_threshold_of_its_complete_ones(world):
    compared, worst = row(
        world,
        """select count(*), max(abs(grouped.old_age_threshold - complete.old_age_threshold))
        from life_table_ageing as grouped
        join life_table_ageing as complete using (location, sex, year, year_span)
        where grouped.source = 'grouped' and complete.source = 'hmd' and year >= 1950""",
    )
    assert compared > 60
    assert worst < 0.08


def test_the_uns_median_ages_from_five_year_groups(world, reference):
    path = reference / "expected" / "WPP2019_POP_F05_MEDIAN_AGE.xlsx"
    header, *lines = list(openpyxl.load_workbook(path, read_only=True)["ESTIMATES"].values)[16:]
    published = {
        (line[4], int(year)): age
        for line in lines
        for year, age in zip(header[7:], line[7:], strict=True)
    }
    ours = rows(
        world,
        """select un_code, year, median_age(list(first_age), list(people)) from (
            select un_code, year, age // 5 * 5 as first_age, sum(population) as people
            from population join locations using (source, location)
            where source = 'wpp2019' and sex = 'both' and year <= 2020 and year % 5 = 0
                and kind = 'country'
            group by all
        ) group by all""",
    )
    assert len(ours) == 201 * 15
    assert max(abs(age - published[code, year]) for code, year, age in ours) < 0.02
