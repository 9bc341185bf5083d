import os
import signal
import subprocess
from pathlib import Path

import duckdb
import pytest
from hypothesis import settings

import yearsleft_udfs
from tests.support.installing import CHECKOUT, OFFLINE, PIP, contents, install
from tests.support.running import yearsleft
from yearsleft import connect

pytest_plugins = ["tests.support.situations"]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

SHARED_BUILDS = {"site", "made_up_home", "printed"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the tests that share a build in one process, or each process would make it."""
    for item in items:
        if SHARED_BUILDS.intersection(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group("reading"))
        elif item.path.parent.name in ("pipeline", "checks"):
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name))


@pytest.fixture(scope="session", autouse=True)
def no_settings_of_the_user(tmp_path_factory):
    # The workers of one run share the folder above their own.
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("YEARSLEFT_CACHE", str(folder / "cache"))
        for name in ("YEARSLEFT_HOME", "YEARSLEFT_EX_TOLERANCE", "YEARSLEFT_MEMORY_LIMIT"):
            patch.delenv(name, raising=False)
        for name in ("HMD_USER", "HMD_PASSWORD"):
            patch.delenv(name, raising=False)
        # `download` refuses this address, so no test can fall back to a provider's own.
        for name in ("YEARSLEFT_HMD_SITE", "YEARSLEFT_WPP_SITE"):
            patch.setenv(name, "nowhere")
        yield


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A shell starts a background job with SIGINT ignored, which its children would inherit."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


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


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, CHECKOUT], check=True)
    return install(next(folder.glob("*.whl")), folder / "site")


@pytest.fixture(scope="session")
def demo(site, tmp_path_factory):
    """The folder in which the installed demo ran, and its output."""
    folder, before = tmp_path_factory.mktemp("demo"), contents(site)
    environment = os.environ | {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    done = yearsleft("demo", cwd=folder, env=environment)
    assert contents(site) == before, "a build must not write into the package"
    return folder, done


@pytest.fixture(scope="session")
def sample_home(demo):
    """The demo's home. Tests only read it."""
    return demo[0] / "yearsleft-data"


@pytest.fixture(scope="session")
def sample(sample_home):
    with connect(sample_home) as connection:
        yield connection
