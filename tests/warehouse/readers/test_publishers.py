import pytest

from tests.support.publishers import LAYOUTS


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_publishers_layout_gives_its_tables(read, layout):
    name, content, options, held = layout()
    _, raw = read(name, content, **options)
    found = {(each["location"], each["sex"], each["year"]): each for each in raw["schedules"]}
    assert (found.keys(), len(found)) == (held.keys(), len(raw["schedules"]))
    for key, (measure, amounts) in held.items():
        assert found[key]["measure"] == measure
        assert found[key]["amounts"] == pytest.approx(amounts, abs=1e-6)
