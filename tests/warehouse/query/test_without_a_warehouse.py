"""`yearsleft.life_table` and `connect(":memory:")`."""

import numpy as np
import pandas as pd
import pytest

import yearsleft
from tests.support.made_up import ABRIDGED_AGES, SINGLE_AGES, gompertz, gompertz_rates, rates
from tests.support.own_tables import age_labels
from tests.support.running import column, rows, value

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

AGES, RATES = [0, 1, 5, 85], [0.01, 0.001, 0.01, 0.15]
NO_TABLE = {
    "4 ages, but 3 rates": (AGES, RATES[:3], "male"),
    "at least two": ([0], [0.02], "male"),
    "age 5 comes more than once": ([0, 5, 5, 85], RATES, "male"),
    "age 0.5 is neither": ([0.5, 1, 5, 85], RATES, "male"),
    "age -1 is neither": ([-1, 1, 5, 85], RATES, "male"),
    "age None is neither": ([0, None, 5, 85], RATES, "male"),
    "age 1 is -0.001": (AGES, [0.01, -0.001, 0.01, 0.15], "male"),
    "age 5 is nan": (AGES, [0.01, 0.001, np.nan, 0.15], "male"),
    "age 85 is None.*earlier age": (AGES, [*RATES[:3], None], "male"),
    "age 85 is inf": (AGES, [*RATES[:3], np.inf], "male"),
    "from 85, is zero": (AGES, [*RATES[:3], 0], "male"),
    "age 5 is 10.*per 1,000": (AGES, [1000 * rate for rate in RATES], "male"),
    "sex is 'dog'": (AGES, RATES, "dog"),
    "sex is None": (AGES, RATES, None),
}


@pytest.fixture(scope="module")
def memory():
    with yearsleft.connect(":memory:") as connection:
        yield connection


def test_gompertz_law_comes_back_from_its_rates():
    table = yearsleft.life_table(range(106), gompertz_rates(range(106)), "female")
    assert list(table) == ["age", "age_span", "mx", "ax", "qx", "lx", "dx", "nlx", "tx", "ex"]
    assert table.ex[:80].tolist() == pytest.approx(gompertz(range(80))[1], abs=0.005)
    assert (table.dx.sum(), table.nlx.sum()) == pytest.approx((100_000, table.tx[0]))


@pytest.mark.parametrize("ages", [SINGLE_AGES, ABRIDGED_AGES, [60, 70, 80]])
def test_under_a_constant_rate_life_expectancy_is_its_inverse(ages):
    table = yearsleft.life_table(ages, np.full(len(ages), 0.04), "both")
    assert table.ex.tolist() == pytest.approx([25] * len(ages))


def test_a_shuffled_frame_with_labels_gives_the_same_in_python_and_sql(memory, tmp_path):
    mx, labels = rates(ABRIDGED_AGES), age_labels(ABRIDGED_AGES, "ranges")
    mine = pd.DataFrame({"age": ABRIDGED_AGES, "label": labels, "mx": mx}).sample(
        frac=1, random_state=1
    )
    table = yearsleft.life_table(mine.label, mine.mx, "Women")
    assert (table.age.tolist(), table.mx.tolist()) == (ABRIDGED_AGES, mx)
    mine.to_csv(tmp_path / "mine.csv")
    memory.register("mine", mine)
    for relation in ("mine", f"'{tmp_path}/mine.csv'"):
        found = value(memory, f"select life_table(list(age), list(mx), 'Female') from {relation}")
        pd.testing.assert_frame_equal(pd.DataFrame(found), table, check_dtype=False)


@pytest.mark.parametrize("cause", NO_TABLE)
def test_bad_input_is_an_error_in_python_and_null_in_sql(memory, cause):
    with pytest.raises(yearsleft.ArgumentError, match=cause):
        yearsleft.life_table(*NO_TABLE[cause])
    sql = """select life_table(ages, mx, sex) is null
        from (values (?::double[], ?::double[], ?::varchar), (?, ?, 'male')) as t(ages, mx, sex)"""
    assert column(memory, sql, *NO_TABLE[cause], AGES, RATES) == [True, False]


@pytest.mark.parametrize(
    ("ages", "mx", "cause"),
    [
        (["0", "1-4", "5-84", "85-89"], RATES, "from 85, is not open"),
        (["0", "1-4", "5-9", "85+"], RATES, "from 5 does not end"),
        (["0", "1-4", "5-84", "Total"], RATES, "age Total is neither"),
        (AGES, dict(zip(AGES, RATES, strict=True)), "mx must be one column"),
        (AGES, pd.DataFrame({"mx": RATES}), "mx must be one column"),
        (85, RATES, "ages must be one column"),
        (AGES, [0.01, ".", 0.01, 0.15], r"age 1 is \., not a number"),
    ],
)
def test_what_only_python_can_be_given(ages, mx, cause):
    with pytest.raises(ValueError, match=cause):
        yearsleft.life_table(ages, mx, "male")


@pytest.mark.parametrize(
    ("ages", "factor", "doubt"),
    [
        (SINGLE_AGES, 0.001, "outside what real populations show"),
        (SINGLE_AGES[:80], 100, "outside what real populations show"),
        (SINGLE_AGES[:40] + SINGLE_AGES[41:], 1, "age 39 is used for all ages up to 40"),
        ([*ABRIDGED_AGES[:-2], 100], 1, "age 90 is used for all ages up to 99"),
        (ABRIDGED_AGES[1:], 1, "starts at age 1"),
    ],
)
def test_a_doubtful_table_comes_with_a_warning(ages, factor, doubt):
    with pytest.warns(UserWarning, match=doubt):
        yearsleft.life_table(ages, factor * np.array(rates(ages)), "male")


@pytest.mark.parametrize(
    ("mx", "doubt"),
    [
        (rates(SINGLE_AGES, 0.5)[:85], "age 84 is used for all who are older"),
        (rates(SINGLE_AGES, 0.5)[:70], "age 69 is used for all who are older"),
        ([*rates(SINGLE_AGES)[:-1], 1], "column of qx"),
    ],
)
def test_a_last_group_that_is_no_open_one_comes_with_a_warning(mx, doubt):
    with pytest.warns(UserWarning, match=doubt):
        yearsleft.life_table(range(len(mx)), mx, "male")


def test_the_memory_is_writable_and_leaves_no_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with yearsleft.connect(":memory:") as connection:
        connection.execute("create table found as select age_at_ex([60, 70], [20, 10], 15)")
        assert rows(connection.cursor(), "from found") == [(65,)]
    assert not list(tmp_path.iterdir())
