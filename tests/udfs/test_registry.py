from random import Random

import pytest

from tests.support.running import column
from yearsleft_udfs.registry import LIST, SURFACE, TEXT, UDFS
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


def odd_arguments(function, random):
    def number():
        return random.choice([random.randint(-2, 120), random.choice([0, 0.5, 1e9])])

    def draw(kind, size):
        if kind == TEXT:
            # A function's first text is the sex, and its second an indicator.
            is_sex = not any(isinstance(each, str) for each in arguments)
            return random.choice(["female", "both", "?"] if is_sex else list(INDICATORS))
        if kind == SURFACE:
            return [draw(LIST, size), draw(LIST, size)]
        return [float(number()) for _ in range(size)] if kind == LIST else float(number())

    arguments = []
    for group in function.arguments:
        size = random.randint(0, 5)
        arguments += [draw(kind, size) for kind in group]
    return arguments


@pytest.mark.parametrize("function", UDFS, ids=lambda function: function.kernel.__name__)
def test_no_input_gives_an_error_or_a_number_that_is_not_finite(udf, function):
    """In a batch, and alone, where a kernel's arrays can be as narrow as that one row."""
    name, random = function.kernel.__name__, Random(0)
    cases = [odd_arguments(function, random) for _ in range(200)]
    columns = [f"unnest(?::{kind}[])" for kind in function.argument_types]
    sql = f"select {name}(*columns(*)) from (select {', '.join(columns)})"
    results = column(udf.connection, sql, *map(list, zip(*cases, strict=True)))
    assert len(results) == len(cases)
    shown = repr([results, [udf(name, *case) for case in cases[:12]]])
    assert "nan" not in shown
    assert "inf" not in shown
