import os
from pathlib import Path

import duckdb
import pytest
from hypothesis import settings

import yearsleft_udfs

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def no_settings_of_the_user():
    with pytest.MonkeyPatch.context() as patch:
        for name in ("YEARSLEFT_HOME", "YEARSLEFT_EX_TOLERANCE", "YEARSLEFT_MEMORY_LIMIT"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def reference():
    """The folder with real HMD and WPP files (data/) and others' results (expected/)."""
    if folder := os.environ.get("YEARSLEFT_REFERENCE_DATA"):
        return Path(folder).resolve()
    pytest.skip("needs real HMD and WPP files: set YEARSLEFT_REFERENCE_DATA")


@pytest.fixture(scope="session")
def udf():
    """Calls a UDF through DuckDB, as users do."""
    with duckdb.connect() as connection:
        yearsleft_udfs.register(connection)

        def call(name, *arguments):
            values = [each.tolist() if hasattr(each, "tolist") else each for each in arguments]
            marks = ", ".join("?" * len(values))
            return connection.execute(f"select {name}({marks})", values).fetchone()[0]

        call.connection = connection
        yield call
