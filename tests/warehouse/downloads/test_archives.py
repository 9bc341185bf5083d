"""Taking single members from the zip of an older revision."""

import random
import zipfile

import pytest

from tests.warehouse.downloads.providers import (
    WPP_ARCHIVE,
    Handler,
    answer,
    break_off,
    files_in,
    zipped,
)
from yearsleft.downloads import cache
from yearsleft.readers.files import limits

NAME = "WPP2022-CSV-data.zip"
PATH = f"{WPP_ARCHIVE}/{NAME}"
MEMBER_BYTES = 20_000
DIRECTORY_REQUESTS = 4  # the size, the end record, the place of zip64's, and the directory


def tables(*names, seed=0):
    """They do not shrink, so the bytes that are sent show which of them were."""
    files = [
        f"WPP2022_{name}_{years}.csv" for name in names for years in ("1950-2021", "2022-2100")
    ]
    return {name: random.Random(f"{name}{seed}").randbytes(MEMBER_BYTES) for name in files}


USUAL = ("Life_Table_Abridged_Medium", "PopulationBySingleAgeSex_Medium")
WANTED, REVISED = tables(*USUAL), tables(*USUAL, seed=1)
FIRST = min(WANTED)
JANUARY = tables("Population1JanuaryBySingleAgeSex_Medium")
OTHERS = tables("PopulationBySingleAgeSex_High", "PopulationBySingleAgeSex_Medium_Percentage")


def archive(wanted=WANTED):
    """Like the UN's: in a folder, and each table as a CSV and as a zip."""
    members = JANUARY | wanted | OTHERS
    members |= {name.replace(".csv", ".zip"): zipped({name: members[name]}) for name in members}
    return zipped({f"CSV_FILES/{name}": content for name, content in members.items()})


@pytest.fixture
def fetch(site, download):
    site.files = {PATH: archive()}
    return lambda *more, **options: download("wpp", "--revision", 2022, *more, **options).stderr


def leftovers(folder):
    return list((folder / cache.HIDDEN).glob("*.partial"))


@pytest.mark.parametrize("is_zip64", [False, True])
def test_only_the_needed_members_are_sent_and_once(site, fetch, folder, monkeypatch, is_zip64):
    if is_zip64:
        with monkeypatch.context() as patch:
            patch.setattr(zipfile, "ZIP64_LIMIT", 100)
            site.files[PATH] = archive()
    assert (b"PK\x06\x06" in site.files[PATH][-200:]) == is_zip64
    said = fetch()
    assert said.startswith("Fetching 80.0 kB of the 0.4 MB of WPP2022-CSV-data.zip, which will")
    assert (files_in(folder), leftovers(folder)) == (WANTED, [])
    assert site.sent < 4.25 * MEMBER_BYTES


def test_the_smaller_copy_of_a_table_is_taken_and_then_kept_up_to_date(site, fetch, folder):
    text = "1950,0.01\n" * 500
    nested = {name.replace(".csv", ".zip"): zipped({name: text}) for name in WANTED}
    site.files[PATH] = zipped(dict.fromkeys(WANTED, text) | nested, zipfile.ZIP_STORED)
    fetch()
    assert files_in(folder) == nested
    nested = {name.replace(".csv", ".zip"): zipped({name: "short"}) for name in WANTED}
    site.files[PATH] = zipped(dict.fromkeys(WANTED, "short") | nested, zipfile.ZIP_STORED)
    fetch("--refresh")
    assert files_in(folder) == nested


def test_an_earlier_revision_has_other_names_and_no_choice(site, download, folder):
    wanted = [
        "Life_Table_Medium",
        *(f"PopulationBySingleAgeSex_{y}" for y in ("1950-2019", "2020-2100")),
    ]
    names = [f"WPP2019_{each}.csv" for each in (*wanted, "Life_Table_OtherVariants")]
    site.files[f"{WPP_ARCHIVE}/WPP2019-CSV-data.zip"] = zipped(dict.fromkeys(names, "text"))
    assert "has only abridged" in download("wpp", "--revision", 2019, "--complete").stderr
    assert sorted(files_in(folder)) == names[:3]


def stop_ranges(handler):
    handler.server.has_ranges = False
    handler.serve()


@pytest.mark.parametrize("after", [0, 1, DIRECTORY_REQUESTS + 1])
def test_without_ranges_the_whole_zip_gives_the_same_files(site, fetch, folder, after):
    site.faults = [Handler.serve] * after + [stop_ranges]
    assert f"Fetching all of {NAME}: 0.4 MB." in fetch("--retries", 0)
    assert (files_in(folder), leftovers(folder)) == (WANTED, [])
    site.sent = 0
    assert "Files: 4 up to date." in fetch("--refresh")
    assert site.sent == 0


def test_a_part_other_than_the_one_asked_for_is_not_used(site, fetch, folder):
    wrong = answer(206, b"part", {"Content-Range": f"bytes 0-3/{len(site.files[PATH])}"})
    site.faults = [Handler.serve] * DIRECTORY_REQUESTS + [wrong]
    assert "Fetching all of" in fetch("--retries", 0)
    assert files_in(folder) == WANTED


def test_a_member_goes_on_where_it_stopped_even_in_the_next_run(site, fetch, folder):
    site.faults = [Handler.serve] * DIRECTORY_REQUESTS + [break_off(15_000)]
    assert "the transfer broke off" in fetch("--retries", 0, fails=True)
    assert files_in(folder) == {}
    site.sent = 0
    site.faults = [Handler.serve, answer(503), *[Handler.serve] * 3, break_off(2000)]
    fetch("--retries", 1)
    assert files_in(folder) == WANTED
    assert site.sent < 4.25 * MEMBER_BYTES - 15_000


@pytest.mark.parametrize("version_header", ["ETag", "Last-Modified", None])
def test_a_zip_that_changes_midway_gives_the_new_members_only(site, fetch, folder, version_header):
    def revise(handler):
        site.files[PATH] = zipped(REVISED, zipfile.ZIP_STORED)  # of the same size
        handler.serve()

    site.version_header, site.files[PATH] = version_header, zipped(WANTED, zipfile.ZIP_STORED)
    site.faults = [Handler.serve] * (DIRECTORY_REQUESTS + 1) + [break_off(5000), revise]
    said = fetch()
    assert ("it changed on the site" if version_header else "in it is damaged") in said
    assert "Files: 4 downloaded." in said
    assert files_in(folder) == REVISED


def test_a_member_that_fails_its_crc_never_replaces_a_whole_one(site, fetch, folder):
    fetch()
    content = REVISED[FIRST]
    site.files[PATH] = zipped(REVISED, zipfile.ZIP_STORED).replace(content, content[::-1])
    assert f"{FIRST} in it is damaged" in fetch("--refresh", "--retries", 1, fails=True)
    assert (files_in(folder), leftovers(folder)) == (WANTED, [])


def test_later_only_what_is_changed_or_missing_is_sent(site, fetch, folder):
    fetch()
    site.asked.clear()
    assert "Files: 4 up to date." in fetch()
    assert site.asked == []
    assert "Files: 4 up to date." in fetch("--refresh")
    assert len(site.asked) == 1

    last = max(WANTED)
    now = WANTED | {last: REVISED[last]}
    site.files[PATH] = archive(now)
    (folder / FIRST).write_bytes(b"edited")
    assert "Files: 3 downloaded, 1 up to date." in fetch("--january")
    assert "Files: 1 downloaded, 3 up to date." in fetch()
    assert files_in(folder) == now | JANUARY


def test_a_whole_zip_in_the_folder_is_kept_up_to_date_instead(site, fetch, folder):
    folder.mkdir()
    (folder / NAME).write_bytes(archive(REVISED))
    fetch()
    assert files_in(folder) == {NAME: site.files[PATH]}


def test_two_different_members_of_one_name_are_refused(site, fetch, folder):
    site.files[PATH] = zipped(WANTED | {f"old/{FIRST}": REVISED[FIRST]})
    assert f"{FIRST}: the zip holds different files of this name" in fetch(fails=True)
    assert files_in(folder) == {}


def test_a_member_over_a_limit_is_not_fetched(site, fetch, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", MEMBER_BYTES - 1)
    assert f"{FIRST}: it unpacks to more than the limit" in fetch(fails=True)
    assert len(site.asked) == DIRECTORY_REQUESTS
