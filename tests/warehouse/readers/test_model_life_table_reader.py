import pytest

from tests.support.made_up import ABRIDGED_AGES, gompertz, model_life_tables, with_line
from yearsleft import InputError

TEXT = model_life_tables([0, 5])


def with_cell(line, position, text):
    def change(row):
        cells = row.split(",")
        cells[position] = text
        return ",".join(cells)

    return with_line(TEXT, line, change)


def test_tables_by_family_sex_and_e0(read):
    provenance, tables = read("any name.csv", TEXT)
    assert (provenance.source, provenance.provider[:14]) == ("model_life_tables", "United Nations")
    for shift, table in zip([0, 5], tables["model_life_tables"], strict=True):
        lx, ex = gompertz(table["ages"], shift)
        assert (table["family"], table["sex"], table["is_single_age"]) == (
            "CD_West",
            "female",
            True,
        )
        assert (table["e0"], table["lx"]) == (round(ex[0], 4), list(lx))
        assert sum(table["nlx"]) == pytest.approx(lx[0] * ex[0])


def test_ones_own_abridged_family_is_not_credited_to_the_un(read):
    text = model_life_tables([0], "Mine", sex=1, ages=ABRIDGED_AGES)
    provenance, tables = read("mine.csv", text, source="mine")
    [table] = tables["model_life_tables"]
    assert (provenance.source, provenance.provider, provenance.citation) == ("mine", None, None)
    assert (table["sex"], table["ages"], table["is_single_age"]) == ("male", ABRIDGED_AGES, False)


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-16"),
        with_line(TEXT, 1, str.upper),
        with_line(TEXT, 1, lambda line: line.replace("type", "Family").replace("Lx", "nLx")),
        "Model life tables by e0\n\n" + TEXT,
        "\n".join([TEXT.split("\n")[0], *reversed(TEXT.split("\n")[1:])]),
    ],
    ids=["spreadsheet", "capitals", "other names", "title", "reversed"],
)
def test_however_it_was_saved(read, saved):
    assert read("saved.csv", saved)[1] == read("clean.csv", TEXT)[1]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (TEXT.replace('"Lx"', '"other"'), 1, "lacks Lx"),
        (TEXT.replace('"lx"', '"other"'), 1, "lacks lx"),
        (with_line(TEXT, 30, None), 30, "age 28 should come next"),
        ("\n".join(TEXT.split("\n")[:210]), 210, "stops before age 110"),
        (with_cell(9, 1, "7"), 9, "sex is '7'"),
        (with_cell(9, 5, "NA"), 9, "lx is missing"),
        (with_cell(9, 5, "100001"), 9, "lx is higher"),
        (with_cell(9, 6, "50000"), 9, "Lx does not lie between"),
    ],
    ids=lambda each: each if len(str(each)) < 40 else "",
)
def test_a_faulty_file_is_refused_with_its_line(read, text, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read("faulty.csv", text)
    assert refusal.value.line == line
