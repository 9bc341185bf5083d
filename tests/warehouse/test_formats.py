import io
import json

import duckdb

from yearsleft.formats import WRITERS, as_table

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
