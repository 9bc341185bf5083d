"""Random tables come back as they were written. Damaged, they are refused or reported."""

import gzip
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support import made_up
from tests.support.own_tables import FORMATS, LABELS, SEX_WORDS, SHAPES, age_labels, as_csv, long
from yearsleft import InputError
from yearsleft.readers.contract import UnusedFileError

reusing = settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=12)
NAMES = {
    "rates": ["mx", "nMx", "Death rate"],
    "qx": ["qx", "q(x)"],
    "lx": ["lx", "Survivors"],
    "deaths": ["Deaths"],
    "exposures": ["exposure", "Person-years"],
    "population": ["Pop", "population"],
}


@st.composite
def grids_of_ages(draw, may_start_late=True):
    first = draw(st.sampled_from([0, 0, 20, 40] if may_start_late else [0]))
    if draw(st.booleans()):
        return list(range(first, draw(st.integers(80, 130)) + 1))
    ages = range(first, 5 * draw(st.integers(16, 26)) + 1, 5)
    return sorted({*ages, 1}) if first == 0 and draw(st.booleans()) else list(ages)


def random_values(measure, ages, generator):
    mx = np.array(made_up.rates(ages)) * generator.uniform(0.8, 1.2, len(ages))
    qx = np.append(1 - np.exp(-mx[:-1] * np.diff(ages)), 1)
    if measure == "rates":
        values = np.append(mx[:-1], 2 * mx[-1])
    elif measure == "qx":
        values = qx
    elif measure == "lx":
        values = 1e5 * np.cumprod(np.append(1, 1 - qx[:-1]))
    else:
        values = generator.uniform(0, 1e5, len(ages)) * (generator.random(len(ages)) > 0.1)
        values[-1] = 2e5
    return np.round(values, 6).tolist()


@st.composite
def own_tables(draw):
    measure, ages = draw(st.sampled_from(list(NAMES))), draw(grids_of_ages())
    generator = np.random.default_rng(draw(st.integers(0, 1000)))
    places = draw(st.sampled_from([["SWE"], ["São Tomé", "O'Higgins, Chile"], ["NA", "13"]]))
    tables = {
        (place, sex, year): random_values(measure, ages, generator)
        for place in places
        for sex in ("female", "male")
        for year in (1999, 2000)
    }
    name = draw(st.sampled_from([str, str.upper, str.lower]))(draw(st.sampled_from(NAMES[measure])))
    labels = age_labels(ages, draw(st.sampled_from(list(LABELS))))
    return measure, ages, tables, (tables, labels, name, draw(st.sampled_from(SEX_WORDS)))


def found_in(raw):
    return {
        (each["location"], each["sex"], each["year"]): (
            each["measure"],
            each["ages"],
            each["amounts"],
        )
        for each in raw["schedules"]
    }


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("shape", SHAPES)
@reusing
@given(own_tables())
def test_own_tables(read, shape, name, drawn):
    measure, ages, tables, arguments = drawn
    _, raw = read(name, FORMATS[name](shape(*arguments)))
    assert found_in(raw) == {key: (measure, ages, values) for key, values in tables.items()}


def hmd_text(title, values, ages):
    return "x.txt", made_up.hmd_by_sex(title, {2000: (values, values, values)}, ages=ages)


def hmd_pooled(title, values, ages):
    heading, _, *lines = hmd_text(title, values, ages)[1].splitlines()
    rows = [f"{'SWE' if n else 'PopName'} {line}" for n, line in enumerate(lines)]
    return "x.txt", "\n".join([heading.removeprefix("Sweden, "), "", *rows, ""])


def hmd_without_title(title, values, ages):
    item = {"Deaths": "Deaths_1x1", "Death rates": "Mx_1x1", "Population size": "Population"}[title]
    return f"SWE.{item}.txt", hmd_text(title, values, ages)[1].split("\n", 2)[2]


def hmdhfdplus(title, values, ages):
    rows = [
        [2000, a, n, n, n, str(a == ages[-1]).upper()] for a, n in zip(ages, values, strict=True)
    ]
    name = hmd_without_title(title, values, ages)[0].replace("txt", "csv")
    return name, as_csv([["Year", "Age", "Female", "Male", "Total", "OpenInterval"], *rows])


@pytest.mark.parametrize("layout", [hmd_text, hmd_pooled, hmd_without_title, hmdhfdplus])
@pytest.mark.parametrize(
    ("measure", "title"),
    [("rates", "Death rates"), ("deaths", "Deaths"), ("population", "Population size")],
)
@reusing
@given(grids_of_ages(may_start_late=False), st.integers(0, 1000))
def test_hmds_layouts(read, layout, measure, title, ages, seed):
    values = random_values(measure, ages, np.random.default_rng(seed))
    _, raw = read(*layout(title, values, ages))
    sexes = ("female", "male", "both")
    assert found_in(raw) == {("SWE", sex, 2000): (measure, ages, values) for sex in sexes}


@reusing
@given(grids_of_ages(may_start_late=False), st.floats(0.3, 3), st.booleans())
def test_life_tables_of_both_providers(read, ages, level, is_packed):
    wpp = made_up.wpp_life_tables({2000: level}, (752, "Sweden"), ["female"], ages).encode()
    for name, content in (
        ("x.txt", made_up.hmd_life_tables({2000: level}, ages=ages)),
        ("WPP2024_x.csv.gz", gzip.compress(wpp)) if is_packed else ("WPP2024_x.csv", wpp),
    ):
        expected = ("life_table", ages, made_up.rates(ages, level))
        assert found_in(read(name, content)[1]) == {("SWE", "female", 2000): expected}


ROWS = long(
    {("SWE", "female", year): made_up.rates(made_up.ABRIDGED_AGES) for year in (1999, 2000)},
    age_labels(made_up.ABRIDGED_AGES),
    "mx",
)
SOUND = {name: write(ROWS) for name, write in FORMATS.items()} | {
    "hmd.txt": made_up.hmd_life_tables({1999: 1, 2000: 1}, ages=made_up.ABRIDGED_AGES),
    "WPP2024_x.csv": made_up.wpp_life_tables({1999: 1, 2000: 1}),
    "WPP2024_Population.csv.gz": gzip.compress(made_up.wpp_population([2000]).encode(), mtime=0),
    "models.csv": made_up.model_life_tables([0], ages=made_up.ABRIDGED_AGES),
}


@pytest.mark.parametrize("name", SOUND)
@settings(reusing, max_examples=60)
@given(st.floats(0, 1), st.integers(0, 300), st.binary(max_size=6) | st.sampled_from(
    [b'"', b"\n", b",", b";", b"-", b"1e999", b"\0", b"9" * 30, b"\t"]
))  # fmt: skip
def test_any_damage_is_a_refusal_or_still_a_table(read, name, where, lost, added):
    sound = SOUND[name].encode() if isinstance(SOUND[name], str) else SOUND[name]
    at = int(where * len(sound))
    try:
        _, raw = read(name, sound[:at] + added + sound[at + lost :])
    except InputError as error:
        assert name in str(error)
    except UnusedFileError:
        assert name.startswith("WPP"), "only a WPP file without its values is of an unused kind"
    else:
        for each in raw.get("schedules", []):
            assert each["ages"] == sorted(set(each["ages"]))
            assert all(n is None or 0 <= n < np.inf for n in each["amounts"])


@pytest.mark.parametrize("name", ["clean.csv", "hmd.txt", "WPP2024_x.csv"])
@settings(reusing, max_examples=40)
@given(st.integers(3, 44), st.sampled_from([0, 2]))
def test_a_lost_or_repeated_line_is_never_silent(read, name, line, copies):
    lines = SOUND[name].splitlines(keepends=True)
    lines[line : line + 1] *= copies
    with suppress(InputError):
        _, raw = read(name, "".join(lines))
        assert len(raw["faults"]) == 1
