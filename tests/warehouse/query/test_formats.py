import csv
import io
import json

import duckdb
import pytest

from yearsleft.query.text_formats import WRITERS, as_table

SQL = """select * from (values
    ('a, b', 1 / 3, true, date '2000-07-01'), (null, 120.5, false, null)) t(name, x, flag, day)"""


def written(format_name, sql):
    output = io.StringIO()
    WRITERS[format_name](duckdb.connect().execute(sql), output)
    return output.getvalue()


def test_a_table_lines_up_its_numbers():
    assert written("table", SQL).splitlines() == [
        "name        x  flag   day",
        "----  -------  -----  ----------",
        "a, b    0.333  true   2000-07-01",
        "NULL  120.500  false  NULL",
    ]


def test_a_table_never_rounds_a_number_to_zero():
    lines = written("table", "select unnest([100000.0, 0.0084]::double[]) as lx").split()
    assert lines[2:] == ["100000", "0.0084"]


def test_a_table_says_when_it_is_cut():
    assert as_table(duckdb.connect().execute("from range(5)"), 2).endswith("(the first 2 rows)")


def test_csv_keeps_every_digit_and_row():
    assert written("csv", SQL).splitlines() == [
        "name,x,flag,day",
        '"a, b",0.3333333333333333,true,2000-07-01',
        ",120.5,false,",
    ]
    assert written("csv", "from range(25000)").count("\n") == 25_001


def test_json_is_valid_whatever_the_values():
    assert json.loads(written("json", "select 1.5 as x, ['nan'::double] as x")) == [
        {"x": 1.5, "x_": [None]}
    ]
    assert json.loads(written("json", SQL))[0]["day"] == "2000-07-01"
    assert json.loads(written("json", "from range(0)")) == []


def test_a_table_too_wide_continues_below_with_its_rows_numbered():
    assert as_table(duckdb.connect().execute(SQL), most_width=22).splitlines() == [
        "#  name        x",
        "-  ----  -------",
        "1  a, b    0.333",
        "2  NULL  120.500",
        "",
        "#  flag   day",
        "-  -----  ----------",
        "1  true   2000-07-01",
        "2  false  NULL",
    ]


def test_a_table_lines_up_wide_letters_and_accents():
    lines = written("table", "select unnest(['日本', 'e\u0301']) as a, 1 as b").splitlines()
    assert lines == ["a     b", "----  -", "日本  1", "e\u0301     1"]


@pytest.mark.parametrize("format_name", WRITERS)
def test_text_cannot_drive_a_terminal(format_name):
    text = "\x1b]0;title\x07\r\x9b2J\u202e\x7f"
    output = written(format_name, f"""select '{text}' as "{text}", ['{text}'] as list""")
    assert output.replace("\n", "").isprintable()
    assert output.count("title") >= 3


def test_a_row_of_a_table_is_one_line():
    assert written("table", "select 'a\nb\tc' as x").splitlines()[2:] == [r"a\nb\tc"]


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("=1+1", "'=1+1"),
        ("+A1", "'+A1"),
        ("-1+A1", "'-1+A1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        (" \n=A1", "' \n=A1"),
        ("Oslo;=A1", "Oslo;'=A1"),
        ("-1.5", "-1.5"),
        ("Guinea-Bissau; e = 1", "Guinea-Bissau; e = 1"),
    ],
)
def test_text_in_csv_is_never_a_formula(text, field):
    output = written("csv", f"""select '{text}' as "{text}", -2.5::double as x""")
    assert list(csv.reader(io.StringIO(output))) == [[field, "x"], [field, "-2.5"]]
    assert json.loads(written("json", f"select '{text}' as x")) == [{"x": text}]
