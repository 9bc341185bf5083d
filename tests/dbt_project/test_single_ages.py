import pytest

from tests.support.running import row, rows, value


def test_single_ages_keep_every_life_tables_survivors_and_expectancy(db):
    matched, lx_gap, ex_gap = row(
        db,
        """select count(*), max(abs(single.lx / given.lx - 1)),
            max(abs(single.ex - given.ex)) filter (where source = 'periods' and age >= 5)
        from life_tables as given
        join single_age_life_tables as single using (source, location, sex, year, age)""",
    )
    assert matched == value(db, "select count(*) from life_tables")
    assert max(lx_gap, ex_gap) < 1e-9


def test_person_years_that_no_smooth_table_has_are_flagged(db):
    sql = """select source, location, sex, year from life_tables as given
        join single_age_life_tables as single using (source, location, sex, year, age)
        where age <= 85 group by all having max(abs(single.ex - given.ex)) > 0.001 order by all"""
    flagged = """select source, location, sex, year from data_issues
        where issue = 'graduated_ex_differs' order by all"""
    assert rows(db, sql) == rows(db, flagged) != []


def test_graduated_columns_hold_the_life_tables_identities(db):
    found = rows(
        db,
        """select count(*), count(*) - count(age_span), sum(dx), sum(nlx) / max(tx),
            max(abs(dx - mx * nlx)), max(abs(dx - qx * lx)), count_if(is_extended)
        from single_age_life_tables where source = 'periods' and is_graduated
        group by location, sex, year""",
    )
    assert len(found) == 19 * 3
    for table in found:
        assert table == pytest.approx((111, 1, 100_000, 1, 0, 0, 11), abs=1e-8)


def test_a_complete_table_is_shown_as_it_is(db):
    columns = "location, sex, year, age, mx, ax, qx, lx, dx, nlx, tx, ex"
    sql = "select {} from {} where source = 'single_years' {} order by all"
    given = rows(db, sql.format(columns, "life_tables", ""))
    flags = "and not is_graduated and not is_extended"
    assert rows(db, sql.format(columns, "single_age_life_tables", flags)) == given != []


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("source = 'periods' and year = 2000", [(600, None, True)] * 100 + [(3000, None, True)]),
        ("source = 'two_sexes' and year = 2024", [(1000, None, False)] * 101),
    ],
)
def test_an_even_population_by_single_age(db, key, expected):
    sql = f"""select round(population, 6), nullif(age_span, 1), is_graduated
        from single_age_population where {key} and sex = 'female' order by age"""
    assert rows(db, sql) == expected
