"""The published file, as BI tools read it."""

import json
import subprocess
import sys

import duckdb

from tests.support.editions import STATE, publish, whole
from tests.support.running import row
from yearsleft.home import Home

# Plain DuckDB in a process of its own. It connects over and over, and tells each change.
READER = """
import json, sys, duckdb
last = None
while True:
    with duckdb.connect(sys.argv[1], read_only=True) as connection:
        states = [connection.execute(sys.argv[2]).fetchone() for _ in range(2)]
    if states != last:
        print(json.dumps(last := states), flush=True)
"""


def test_readers_see_whole_editions_throughout_ten_refreshes(tmp_path):
    home = Home.at(tmp_path)
    publish(home, 0)
    command = [sys.executable, "-c", READER, home.published, STATE]
    with (
        duckdb.connect(home.published, read_only=True) as lasting,
        subprocess.Popen(command, stdout=subprocess.PIPE) as reader,
    ):
        try:
            for number in range(11):
                if number:
                    publish(home, number)
                assert json.loads(reader.stdout.readline()) == [list(whole(number))] * 2
            # It has read nothing yet, so its rows come from a file that was replaced ten times.
            assert row(lasting, STATE) == whole(0)
        finally:
            reader.kill()


def test_the_file_has_the_format_of_duckdb_1(sample_home):
    with (sample_home / "yearsleft.duckdb").open("rb") as file:
        header = file.read(20)
    assert (header[8:12], int.from_bytes(header[12:], "little")) == (b"DUCK", 64)
