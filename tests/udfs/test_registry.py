import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.running import column
from yearsleft_udfs.registry import LIST, NUMBER, SURFACE, TEXT, UDFS
from yearsleft_udfs.sensitivity import INDICATORS


@pytest.mark.parametrize(
    ("ages", "ex"),
    [
        (None, [20, 10]),
        ([], []),
        ([60], [15]),
        ([60, 70], [20]),
        ([60, 70, 80], [20, 10, None]),
        ([60, 70, 80], [20, 10, float("nan")]),
        ([60, 70, 70], [20, 10, 5]),
    ],
)
def test_a_broken_table_is_null_and_spares_its_neighbours(udf, ages, ex):
    sql = """select age_at_ex(ages, ex, 15) from (values
        ([0, 10], [20, 10]), (?::double[], ?::double[]), ([0, 5, 10], [25, 15, 5])) t(ages, ex)"""
    assert column(udf.connection, sql, ages, ex) == [5, None, 5]


def test_ages_may_come_in_any_order(udf):
    assert udf("age_at_ex", [70, 50, 60], [11, 28, 19], 15) == udf(
        "age_at_ex", [50, 60, 70], [28, 19, 11], 15
    )


def test_many_batches_of_tables_of_different_lengths(udf):
    sql = """select age_at_ex(range(2 + i % 9), list_transform(range(2 + i % 9), lambda x: i - x),
        i - 0.25) from range(10000) t(i)"""
    assert column(udf.connection, sql) == pytest.approx([0.25] * 10_000)


@pytest.mark.parametrize("function", UDFS, ids=lambda function: function.kernel.__name__)
@given(data=st.data())
def test_no_input_gives_an_error_or_a_number_that_is_not_finite(udf, function, data):
    numbers = st.integers(-2, 120) | st.sampled_from([0, 0.5, 1e9])
    arguments = []
    for group in function.arguments:
        size = data.draw(st.integers(0, 5))
        lists = st.lists(numbers, min_size=size, max_size=size)
        of_kind = {NUMBER: numbers, LIST: lists, SURFACE: st.lists(lists, min_size=2, max_size=2)}
        # A function's first text is the sex, and its second an indicator.
        is_sex = not any(isinstance(each, str) for each in arguments)
        of_kind[TEXT] = st.sampled_from(["female", "both", "?"] if is_sex else list(INDICATORS))
        arguments += [data.draw(of_kind[kind]) for kind in group]
    shown = repr(udf(function.kernel.__name__, *arguments))
    assert "nan" not in shown
    assert "inf" not in shown
