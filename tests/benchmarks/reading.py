"""Baseline (a): DuckDB merely reads files into the tables of a database on disk.

Usage: reading.py DATABASE FILE...
"""

import gzip
import sys
import tempfile
import zipfile
from collections import defaultdict

import duckdb

# DuckDB has no reader for columns that are aligned with spaces.
HMD = r"""
create table hmd as
select filename, [try_cast(cell as double) for cell in string_split(line, ' ') if cell <> ''] as row
from read_csv(?, columns = {line: varchar}, sep = '\t', skip = 3, auto_detect = false)
"""


def read(database, files):
    by_header = defaultdict(list)
    with duckdb.connect(database) as connection:
        for file in files:
            if file.endswith(".zip"):
                with zipfile.ZipFile(file) as archive, tempfile.TemporaryDirectory() as folder:
                    archive.extractall(folder)
                    connection.execute(HMD, [f"{folder}/*/STATS/*.txt"])
            else:
                with gzip.open(file) as text:
                    by_header[text.readline()].append(file)
        # Files of one layout go together, since only then does DuckDB unpack them on all cores.
        for number, alike in enumerate(by_header.values()):
            sql = f"""create table wpp_{number} as from read_csv(?, quote = '"')"""
            connection.execute(sql, [alike])


if __name__ == "__main__":
    read(sys.argv[1], sys.argv[2:])
