from contextlib import ExitStack

import pytest

from tests.made_up import write
from yearsleft import readers
from yearsleft.readers.contract import Options
from yearsleft.readers.inputs import find_files


@pytest.fixture
def read(tmp_path):
    """Writes a file and reads it: gives its provenance, and its rows by raw table."""

    def write_and_read(name, content, **options):
        with ExitStack() as archives:
            [file] = find_files([write(tmp_path / name, content)], archives)
            recognised = readers.recognise(file, Options(**options))
            tables = recognised.read().tables
        return recognised.provenance, {name: rows.to_pylist() for name, rows in tables.items()}

    return write_and_read
