import pytest

from tests.support.made_up import ABRIDGED_AGES, rates, write
from tests.support.own_tables import as_csv
from yearsleft.readers import labels, vocabulary
from yearsleft.readers.labels import OPEN, UNSTATED, Time
from yearsleft.readers.own.texts.meanings import meaning_of

AGES = {
    (5, UNSTATED): "5|5.0|X5|5 år|5-Jährige|5-year-olds|Y5|5 5 years|5¹|5 (a)",
    (0, 1): "<1|Infant|unter 1 Jahr|Menos de 1 año|moins d'un an|Y_LT1|AGELT1",
    (0, 5): "0-4|Y_LE4|fino a 4 anni|.Under 5 years|4 and under|00-04",
    (5, 5): "5-9|de 5 a 9 años|5 bis unter 10|[5,10)|Y5T9|5_9|5 t/m 9 jaar|YEARS05-09",
    (85, OPEN): "85+|85 y más años|85 ou plus|85 jaar of ouder|85 -|Y_GE85|AGE85PLUS|85p|85-999",
    None: "|1.5|9-5|131|P000|6 months|2020|-1|Median age",
}


@pytest.mark.parametrize(("group", "texts"), AGES.items())
def test_ages(group, texts):
    assert {text: labels.age_group(text) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), group
    )


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("2022/24", Time(2022, 2024)),
        ("1999/01", Time(1999, 2001)),
        ("2017 à 2019", Time(2017, 2019)),
        ("2011 tot 2016", Time(2011, 2015)),
        ("31.12.2014", Time(2014, 2014, "december")),
        ("2020-06-30", Time(2020, 2020, "july")),
        ("2020-01-07", None),
        ("2020-04-01", None),
        ("2019-12", None),
    ],
)
def test_times(text, time):
    assert labels.time(text) == time


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        ("Q (X, N)   (Por Mil)", {"quantity": "qx", "per": 1000}),
        ("1000qx", {"quantity": "qx", "per": 1000}),
        ("Gestorbene [d(x)]", {"quantity": "dx"}),
        ("nLx - person-years lived", {"quantity": "other"}),
        ("Margin of error of the death probability (m.e.(qx))", {"quantity": "other"}),
        ("Deaths per 100,000 mean population", {"quantity": "rates", "per": 100_000}),
        ("Population - Sex: female - Age: 65+", {"sex": "female", "age": (65, OPEN), "rest": ()}),
        ("popF", {"quantity": "population", "sex": "female"}),
        ("Bevölkerung am 31.12.2020 (in 1 000)", {"day": "december", "unit": 1000}),
        ("Life tables, Isle of Man", {"sex": None}),
        ("Population, Svalbard and Jan Mayen", {"day": None}),
        ("Deaths, updated 1 July 2024", {"time": None, "day": None}),
    ],
)
def test_what_a_text_says(text, facts):
    assert {name: getattr(meaning_of(text), name) for name in facts} == facts


def test_a_user_can_add_words(inspected, tmp_path, monkeypatch):
    mx = rates(ABRIDGED_AGES)
    text = as_csv([["Wiek", "Kobiety", "Mężczyźni"], *zip(ABRIDGED_AGES, mx, mx, strict=True)])
    options = ("t.csv", text, "--location", "POL", "--year", "2020", "--measure", "rates")
    assert "Kobiety" in inspected(*options, fails=True)
    words = write(
        tmp_path / "pl.toml", '[sex.female]\npl = "kobiety"\n[sex.male]\npl = "mężczyźni"'
    )
    with monkeypatch.context() as patch:
        patch.setenv(vocabulary.VARIABLE, str(words))
        found = {each["sex"]: each["cells"][0] for each in inspected(*options)["tables"]}
        assert found == {"female": "B", "male": "C"}
        write(words, '[sex.woman]\npl = "kobiety"')
        assert "has no [sex.woman]" in inspected(*options, fails=True)
    assert "Kobiety" in inspected(*options, fails=True)
