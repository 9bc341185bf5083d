import json
from contextlib import ExitStack

import pyarrow as pa
import pytest

from tests.support.in_process import run
from tests.support.made_up import write
from yearsleft import readers
from yearsleft.readers.contract import Options
from yearsleft.readers.files.inputs import find_files


@pytest.fixture
def read(tmp_path):
    """Writes a file and reads it: gives its provenance, and its rows by raw table."""

    def write_and_read(name, content, **options):
        with ExitStack() as archives:
            [file] = find_files([write(tmp_path / name, content)], archives)
            recognised = readers.recognise(file, Options(**options))
            tables = recognised.read().tables
        return recognised.provenance, {
            name: pa.concat_tables(parts, promote_options="permissive").to_pylist()
            for name, parts in tables.items()
        }

    return write_and_read


@pytest.fixture
def inspected(tmp_path):
    """Writes a file, and gives what `yearsleft inspect --json` says of it, or its refusal."""

    def write_and_inspect(name, content, *options, fails=False):
        done = run("inspect", write(tmp_path / name, content), *options, "--json", fails=fails)
        return done.stderr if fails else json.loads(done.stdout)["files"][0]

    return write_and_inspect
