"""However a table is laid out, it is read as it was written, or refused."""

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.crosstabs import crosstab
from yearsleft import InputError


def is_read(read, seed):
    drawn = crosstab(seed)
    try:
        _, raw = read(drawn.name, drawn.content)
    except InputError:
        return False
    keys = ("measure", "location", "sex", "year")
    found = [(tuple(map(e.get, keys)), (e["ages"], e["amounts"])) for e in raw["schedules"]]
    assert sorted(found) == sorted(drawn.tables.items()), drawn.where
    return True


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=60)
@given(st.integers(0, 10**6))
def test_never_a_different_table(read, seed):
    is_read(read, seed)


def test_most_are_read_without_an_option(read):
    # The rest have a language that the vocabulary lacks, or a made-up place that nothing names so.
    assert sum(is_read(read, seed) for seed in range(60)) >= 40
