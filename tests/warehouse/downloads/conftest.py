import gzip
import socket
from functools import cache

import pytest

from tests.support import made_up
from tests.support.in_process import run
from tests.warehouse.downloads.providers import EMAIL, HMD, PASSWORD, WPP, running_providers
from yearsleft.downloads import site as site_module


@cache
def hmd_files(code, place):
    texts = {
        f"{letter}ltper_1x1": made_up.hmd_life_tables({2000: 1}, place, sex)
        for letter, sex in {"f": "Females", "m": "Males", "b": "Total"}.items()
    }
    counts = {"Population": "Population size", "Deaths_1x1": "Deaths", "Exposures_1x1": "Exposures"}
    for item, measure in counts.items():
        texts[item] = made_up.hmd_by_sex(measure, {2000: [100] * 111}, place)
    return {f"{HMD}/{code}/STATS/{item}.txt": text.encode() for item, text in texts.items()}


@cache
def wpp_files():
    texts = {}
    for years, year in {"1950-2023": 2023, "2024-2100": 2024}.items():
        texts[f"Life_Table_Abridged_Medium_{years}"] = made_up.wpp_life_tables({year: 1})
        texts[f"PopulationBySingleAgeSex_Medium_{years}"] = made_up.wpp_population([year])
    return {
        f"{WPP}/WPP2024_{name}.csv.gz": gzip.compress(text.encode()) for name, text in texts.items()
    }


@pytest.fixture(autouse=True)
def site(monkeypatch):
    """The only server that a test here can reach."""
    look_up = socket.getaddrinfo
    with running_providers() as server:

        def only_the_server(host, port, *rest, **options):
            if (host, port) != server.server_address:
                pytest.fail(f"a test tried to reach {host}:{port}")
            return look_up(host, port, *rest, **options)

        monkeypatch.setattr(socket, "getaddrinfo", only_the_server)
        for name, value in {
            "YEARSLEFT_HMD_SITE": server.url,
            "YEARSLEFT_WPP_SITE": server.url,
            "HMD_USER": EMAIL,
            "HMD_PASSWORD": PASSWORD,
            "no_proxy": "*",
        }.items():
            monkeypatch.setenv(name, value)
        server.files = hmd_files("SWE", "Sweden") | hmd_files("NOR", "Norway") | wpp_files()
        yield server


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The seconds that would have been waited."""
    seconds = []
    monkeypatch.setattr(site_module, "wait", seconds.append)
    return seconds


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "it's a földer"


@pytest.fixture
def download(folder):
    return lambda *arguments, **options: run("download", *arguments, "-o", folder, **options)
