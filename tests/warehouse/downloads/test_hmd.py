import os
import pty
import subprocess
import zipfile
from pathlib import Path
from urllib.parse import quote_plus

import pytest

from tests.support.in_process import run
from tests.support.running import command_line
from tests.warehouse.downloads.providers import (
    EMAIL,
    HMD,
    PAGE,
    PASSWORD,
    Handler,
    answer,
    files_in,
    forget_members,
)
from yearsleft.downloads.hmd import COHORT_ITEMS, PERIOD_ITEMS


def offered(site, *codes):
    names = {path.removeprefix(f"{HMD}/"): content for path, content in site.files.items()}
    return {name: content for name, content in names.items() if name.startswith(codes)}


def test_the_named_populations_arrive_and_load(site, tmp_path):
    done = run("download", "hmd", "swe", "NOR", "SWE", "--home", tmp_path)
    folder = Path(done.stdout.strip())
    assert folder == tmp_path / "downloads" / "hmd"
    assert files_in(folder) == offered(site, "SWE", "NOR")
    assert "12 downloaded, 8 not offered" in done.stderr
    assert f"yearsleft build {folder} --home {tmp_path}" in done.stderr
    assert site.logins == 1
    loaded = run("load", folder, "--home", tmp_path).stderr
    assert "Loaded 12 files." in loaded
    assert "Passed over" not in loaded


def test_without_codes_all_of_hmds_real_files_arrive(site, download, folder, reference):
    with zipfile.ZipFile(reference / "data" / "hmd" / "hmd_countries.zip") as archive:
        real = {
            name: archive.read(name)
            for name in archive.namelist()
            if Path(name).stem in (*PERIOD_ITEMS, *COHORT_ITEMS)
        }
    site.files = {f"{HMD}/{name}": content for name, content in real.items()}
    # The zip has the deaths of some populations only.
    said = download("hmd", fails=True).stderr
    assert files_in(folder) == real
    missing = {line.split(":")[0].split("/")[-1] for line in said.splitlines() if "page" in line}
    assert missing == {"Deaths_1x1.txt", "Exposures_1x1.txt"}


def test_a_wrong_password_is_tried_once(site, download, folder, monkeypatch):
    monkeypatch.setenv("HMD_PASSWORD", "not-the-password")
    done = download("hmd", "SWE", fails=True)
    assert "HMD refused the login" in done.stderr
    assert "not-the-password" not in done.output
    assert (site.logins, site.asked, files_in(folder)) == (1, [], {})


def test_a_login_that_only_seems_to_work_saves_no_page(site, download, folder):
    site.login_faults = [answer(200, PAGE)]
    assert "HMD refused the login" in download("hmd", "SWE", fails=True).stderr
    assert (site.logins, files_in(folder)) == (1, {})


@pytest.mark.parametrize("fault", [forget_members, answer(401)])
def test_a_login_that_expires_is_renewed(site, download, folder, fault):
    site.faults = [Handler.serve, fault]
    download("hmd", "SWE")
    assert (site.logins, files_in(folder)) == (2, offered(site, "SWE"))


def test_a_login_that_meets_a_busy_site_is_tried_again(site, download, folder):
    site.login_faults = [answer(503)]
    download("hmd", "SWE")
    assert files_in(folder) == offered(site, "SWE")


def test_the_password_does_not_follow_a_redirect(site, download):
    site.login_faults = [answer(307, headers={"Location": "/elsewhere"})]
    assert "307 Temporary Redirect" in download("hmd", "SWE", fails=True).stderr
    assert site.logins == 1


def test_the_hidden_fields_of_the_login_form_are_sent_and_no_others(site, download):
    site.login_form = """<html><input type="hidden" name="Stray" value="1">
    <form action="/Account/Register"><input name="Email"><input name="Password" type="password">
      <input type="hidden" name="__RequestVerificationToken" value="another"></form>
    <form id="account" action="/Account/Login?ReturnUrl=%2F"><input name="Email">
      <input name="Password" type="password">
      <input type="hidden" name="ReturnUrl" value="/?a&amp;b">
      <input type="checkbox" name="Remember" value="true">
      <input type="HIDDEN" name="Remember" value="false"><input type="hidden" name="Empty">
      <input type="hidden" name="Step" value="1"><input type="hidden" name="Step" value="2">
      <input type="hidden" name="Off" value="1" disabled><input type="hidden" value="nameless">
    </form><form><input type="hidden" name="Search" value="1"></form>
    <input type="hidden" name="__RequestVerificationToken" value="{}" form="account"></html>"""
    download("hmd", "SWE")
    assert site.posted == [
        ("Email", EMAIL),
        ("Password", PASSWORD),
        ("ReturnUrl", "/?a&b"),
        ("Remember", "false"),
        ("Empty", ""),
        ("Step", "1"),
        ("Step", "2"),
        ("__RequestVerificationToken", *site.tokens.values()),
    ]


def test_a_changed_login_form_gets_no_password(site, download):
    site.login_form = "<html>Log in with your institution</html>"
    assert "in a browser" in download("hmd", "SWE", fails=True).stderr
    assert site.logins == 0


def test_credentials_and_cookies_are_neither_stored_nor_shown(site, download, tmp_path):
    site.faults = [answer(500)]
    traces = [download("hmd", "SWE").output.encode()]
    traces += [path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()]
    for secret in (PASSWORD, quote_plus(PASSWORD), EMAIL, quote_plus(EMAIL), *site.members):
        assert not [each for each in traces if secret.encode() in each]


def test_without_credentials_or_a_terminal_nothing_is_asked(site, download, monkeypatch):
    monkeypatch.delenv("HMD_PASSWORD")
    assert "Set HMD_USER" in download("hmd", "SWE", fails=True).stderr
    assert site.tokens == {}


def test_a_terminal_is_asked_for_credentials_and_shows_progress(site, folder, monkeypatch):
    monkeypatch.delenv("HMD_USER")
    monkeypatch.delenv("HMD_PASSWORD")
    monkeypatch.setenv("TERM", "xterm")
    keyboard, terminal = pty.openpty()
    command = command_line("download", "hmd", "SWE", "-o", folder)
    options = {"stdin": terminal, "stderr": terminal, "start_new_session": True}
    screen = b""
    with subprocess.Popen(command, stdout=subprocess.PIPE, **options) as process:
        os.close(terminal)
        for prompt, typed in (("at HMD:", EMAIL), ("Password:", PASSWORD), ("To load", "")):
            while prompt.encode() not in screen:
                screen += os.read(keyboard, 4096)
            os.write(keyboard, f"{typed}\n".encode())
        printed = process.stdout.read()
    os.close(keyboard)
    assert (process.returncode, printed.decode()) == (0, f"{folder}\n")
    assert files_in(folder) == offered(site, "SWE")
    assert b"100%" in screen
    assert PASSWORD.encode() not in screen


def test_a_second_run_needs_neither_the_site_nor_credentials(site, download, monkeypatch):
    download("hmd", "SWE")
    site.asked.clear()
    monkeypatch.delenv("HMD_PASSWORD")
    assert "6 up to date, 4 not offered" in download("hmd", "SWE").stderr
    assert site.asked == []


def test_an_unknown_population_does_not_stop_the_others(site, download, folder):
    said = download("hmd", "FRA", "SWE", fails=True).stderr
    assert "FRA/STATS/fltper_1x1.txt: the site sent a web page instead." in said
    assert "Did you mean FRACNP or FRATNP?" in said
    assert sum("/FRA/" in path for path in site.paths) == 1
    assert files_in(folder) == offered(site, "SWE")


def test_a_cohort_file_that_is_withdrawn_is_named_and_kept(site, download, folder):
    cohorts = f"{HMD}/SWE/STATS/cMx_1x1.txt"
    site.files[cohorts] = site.files[f"{HMD}/SWE/STATS/Deaths_1x1.txt"]
    download("hmd", "SWE")
    before = offered(site, "SWE")
    del site.files[cohorts]
    assert "cMx_1x1.txt" in download("hmd", "SWE", "--refresh", fails=True).stderr
    assert files_in(folder) == before


@pytest.mark.parametrize("code", ["../SWE", "SWE/STATS", "", "S"])
def test_what_is_no_code_is_refused_before_any_request(site, download, code):
    assert "is not an HMD code" in download("hmd", "SWE", code, fails=True).stderr
    assert site.tokens == {}
