"""Retries, resuming and the cache, on the first file that each command asks for."""

import gzip
import resource
import subprocess
import sys
import time
from email.utils import formatdate
from functools import partial

import pytest

from tests.support.running import command_line, yearsleft
from tests.warehouse.downloads.providers import (
    HMD,
    WPP,
    answer,
    break_off,
    encode,
    end_early,
    files_in,
    stall,
)
from yearsleft.downloads import cache, transfer
from yearsleft.downloads.site import checked_address
from yearsleft.errors import YearsleftError

NAME = "WPP2024_Life_Table_Abridged_Medium_1950-2023.csv.gz"
PATH = f"{WPP}/{NAME}"
HMD_NAME = "SWE/STATS/fltper_1x1.txt"
REVISED = gzip.compress(str(list(range(2000))).encode())


def bytes_in(folder):
    return sum(map(len, files_in(folder).values()))


@pytest.mark.parametrize("version_header", ["ETag", "Last-Modified"])
def test_a_broken_transfer_goes_on_where_it_stopped(site, download, folder, version_header):
    site.version_header, site.faults = version_header, [break_off(500), answer(502), break_off(300)]
    assert f"{NAME}: the transfer broke off. Trying again in 1 s." in download("wpp").stderr
    ranges = [asked["Range"] for asked in site.asked[:4]]
    assert ranges == [None, "bytes=500-", "bytes=500-", "bytes=800-"]
    assert files_in(folder)[NAME] == site.files[PATH]
    assert site.sent == bytes_in(folder)


def test_a_large_file_is_announced_before_it_comes(site, download, monkeypatch):
    monkeypatch.setattr(transfer, "LARGE_BYTES", 5000)
    site.files[PATH] = bytes(1_200_000)
    site.faults = [break_off(200_000), break_off(0)]
    said = download("wpp", "--retries", 1, fails=True).stderr.splitlines()
    assert said[0] == f"Fetching all of {NAME}: 1.2 MB."
    assert said[2] == f"Fetching the rest of {NAME}: 1.0 MB."


def test_a_file_without_a_version_starts_again(site, download, folder):
    site.version_header, site.faults = None, [break_off(500)]
    download("wpp")
    assert site.sent == bytes_in(folder) + 500


def test_parts_of_two_versions_are_never_joined(site, download, folder):
    path = f"{HMD}/{HMD_NAME}"
    site.faults = [break_off(500)]
    download("hmd", "SWE", "--retries", 0, fails=True)
    site.files[path] = site.files[path].replace(b"May 2022", b"May 2023")
    download("hmd", "SWE")
    assert files_in(folder)[HMD_NAME] == site.files[path]


@pytest.mark.parametrize(
    "fault",
    [
        answer(416),
        answer(206, b"rest", {"Content-Range": "bytes 400-403/404"}),
        answer(206, b"rest", {"Content-Range": "bytes 500-503/504", "ETag": '"another"'}),
    ],
)
def test_a_part_that_does_not_fit_starts_the_file_again(site, download, folder, fault):
    site.faults = [break_off(500), fault]
    assert "did not go on where" in download("wpp").stderr
    assert files_in(folder)[NAME] == site.files[PATH]


def test_a_killed_download_leaves_no_half_file_and_is_resumed(site, download, folder):
    site.faults = [stall(after=500)]
    part = folder / cache.HIDDEN / f"{NAME}.partial"
    with subprocess.Popen(command_line("download", "wpp", "-o", folder)) as process:
        try:
            while not part.exists() or part.stat().st_size < 500:
                assert process.poll() is None
                time.sleep(0.01)
            second = download("wpp", fails=True)
        finally:
            process.kill()
    assert (second.exit_code, files_in(folder)) == (7, {})
    assert "Another download is at work" in second.stderr
    download("wpp")
    assert files_in(folder)[NAME] == site.files[PATH]
    assert site.sent == bytes_in(folder)


def test_a_full_disk_leaves_no_half_file(site, download, folder):
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (1000, 1000))
    done = yearsleft("download", "wpp", "-o", folder, check=False, preexec_fn=limit)
    assert (done.returncode, files_in(folder)) == (6, {})
    assert f"{folder} cannot be written: File too large" in done.stderr
    download("wpp")
    assert files_in(folder)[NAME] == site.files[PATH]


@pytest.mark.parametrize("after", [None, 500])
def test_a_silent_site_times_out(site, download, after):
    site.faults = [stall(after)]
    said = download("wpp", "--timeout", 0.2, "--retries", 0, fails=True).stderr
    assert "in 1 attempt: no answer for 0.2 s." in said


def test_retries_are_bounded_and_wait_as_long_as_asked_within_reason(site, download, pauses):
    asking = [answer(429, headers={"Retry-After": seconds}) for seconds in (30, 86_400)]
    site.faults = [answer(503)] * 3 + asking + [answer(503)] * 9
    said = download("wpp", fails=True).stderr
    assert f"{NAME} did not come from {site.url} in 6 attempts: the site answered 503" in said
    assert (len(site.asked), pauses) == (6, [1, 2, 4, 30, 60])


def test_a_site_may_ask_to_wait_until_a_date(site, download, pauses, monkeypatch):
    now = int(time.time())
    monkeypatch.setattr(time, "time", lambda: now)
    dates = [formatdate(now + seconds, usegmt=True) for seconds in (45, 3600, -3600)]
    site.faults = [answer(503, headers={"Retry-After": each}) for each in (*dates, "soon")]
    download("wpp")
    assert pauses == [45, 60, 4, 8]


def test_a_site_that_hangs_up_is_named(site, download):
    site.faults = [lambda handler: None]
    said = download("wpp", "--retries", 0, fails=True).stderr
    assert "1 attempt: Remote end closed connection without response." in said


@pytest.mark.parametrize("status", [400, 403])
def test_a_refusal_is_not_tried_again(site, download, status):
    site.faults = [answer(status)]
    assert f"{NAME}: the site answered {status}" in download("wpp", fails=True).stderr
    assert len(site.asked) == 1


ROW_BYTES = 10 * 16 + 1


@pytest.mark.parametrize(
    "fault", [end_early(2), end_early(ROW_BYTES), answer(200), answer(200, b'{"error": 1}\n')]
)
@pytest.mark.parametrize("command", [("wpp",), ("hmd", "SWE")])
def test_a_damaged_file_never_replaces_a_whole_one(site, download, folder, command, fault):
    download(*command)
    before, site.faults = files_in(folder), [fault]
    said = download(*command, "--refresh", "--retries", 0, fails=True).stderr
    assert "cut short, damaged or not this kind of file" in said
    assert files_in(folder) == before


@pytest.mark.parametrize(
    ("command", "base", "name"), [(["wpp"], WPP, NAME), (["hmd", "SWE"], HMD, HMD_NAME)]
)
def test_an_encoded_answer_gives_the_file_itself(site, download, folder, command, base, name):
    site.faults = [encode]
    download(*command, "--retries", 0)
    assert files_in(folder)[name] == site.files[f"{base}/{name}"]


@pytest.mark.parametrize("version_header", ["ETag", "Last-Modified"])
def test_later_only_what_changed_is_sent(site, download, folder, monkeypatch, version_header):
    site.version_header = version_header
    download("wpp")
    site.files[PATH], site.sent = REVISED, 0
    assert "Files: 4 up to date." in download("wpp").stderr
    monkeypatch.setattr(cache, "FRESH_SECONDS", 0)
    assert "Files: 1 downloaded, 3 up to date." in download("wpp").stderr
    assert (files_in(folder)[NAME], site.sent) == (REVISED, len(REVISED))


def test_the_same_bytes_leave_a_file_untouched(site, download, folder):
    site.version_header = None
    download("wpp")
    before = (folder / NAME).stat().st_ino
    assert "Files: 4 up to date." in download("wpp", "--refresh").stderr
    assert (len(site.asked), (folder / NAME).stat().st_ino) == (10, before)  # with the update


@pytest.mark.parametrize("damaged", [NAME, f"{cache.HIDDEN}/{NAME}.json"])
def test_damage_to_the_cache_costs_one_download(site, download, folder, damaged):
    download("wpp")
    (folder / damaged).write_bytes((folder / damaged).read_bytes()[:-1])
    download("wpp")
    assert site.paths[5:] == [PATH]
    assert files_in(folder)[NAME] == site.files[PATH]


@pytest.mark.parametrize(
    "address",
    [
        "nowhere",
        "http://example.org",
        "https://me:secret@example.org",
        "https://",
        "https://[",
        "https://example.org:x",
    ],
)
def test_an_unsafe_address_is_refused_and_not_repeated(address):
    with pytest.raises(YearsleftError, match="must start with https://") as refusal:
        checked_address(address)
    assert "secret" not in str(refusal.value)


def test_other_commands_do_not_import_the_network_library():
    code = "import sys, yearsleft.cli; print(*sys.modules)"
    assert (
        "requests" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()
    )
