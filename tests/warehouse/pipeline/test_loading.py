import hashlib
import tempfile
import zipfile
from datetime import date

import pytest

from tests.support.made_up import SINGLE_AGES, hmd_life_tables, rates, wpp_life_tables, write
from tests.support.own_tables import age_labels, as_csv, as_frame, long
from tests.support.running import rows
from yearsleft import InputError, YearsleftError
from yearsleft.home import Home
from yearsleft.pipeline import building, inserting, loading
from yearsleft.progress import Progress
from yearsleft.query.connections import open_read_only
from yearsleft.readers import parts
from yearsleft.readers.contract import Options
from yearsleft.readers.files import scratch
from yearsleft.storage import undo, working_database

OLD = hmd_life_tables({1999: 1, 2000: 1}, released="01 Jan 2020")
NEW = hmd_life_tables({2000: 2, 2001: 2}, released="01 Jan 2023")
IN_USE = "select year, amounts[1] from raw.schedules where is_current order by year"
OLD_M0, NEW_M0 = rates(SINGLE_AGES, 1)[0], rates(SINGLE_AGES, 2)[0]


@pytest.fixture
def home(tmp_path):
    return Home.at(tmp_path / "it's a {{ home }}")


def load(home, *paths, **options):
    return building.load(home, paths, Options(**options))


def ask(home, sql):
    with open_read_only(home.working) as connection:
        return rows(connection, sql)


def everything(home):
    return [ask(home, f"from raw.{name} order by all") for name in ("files", "schedules", "places")]


def test_a_file_is_recorded(home, tmp_path):
    load(home, write(tmp_path / "old.txt", OLD))
    [(name, checksum, released, citation)] = ask(
        home, "select file_name, checksum, release_date, citation from raw.files"
    )
    assert (name, released) == ("old.txt", date(2020, 1, 1))
    assert checksum == hashlib.sha256(OLD.encode()).hexdigest()
    assert "Human Mortality Database" in citation


def test_loading_it_again_changes_nothing(home, tmp_path):
    load(home, write(tmp_path / "old.txt", OLD))
    before = everything(home)
    summary = load(home, tmp_path / "old.txt", write(tmp_path / "copy.txt", OLD))
    assert (len(summary.loaded), len(summary.already_loaded)) == (0, 2)
    assert everything(home) == before


@pytest.mark.parametrize(
    ("order", "note"), [((OLD, NEW), "have been replaced"), ((NEW, OLD), "a newer release")]
)
def test_the_newer_release_wins_where_both_have_a_year(home, tmp_path, order, note):
    for text in order:
        summary = load(home, write(tmp_path / "fltper_1x1.txt", text))
    assert ask(home, IN_USE) == [(1999, OLD_M0), (2000, NEW_M0), (2001, NEW_M0)]
    assert note in summary.notes[0]


def own_rates(*years, level=1):
    tables = {("X", "female", year): rates(SINGLE_AGES, level) for year in years}
    return long(tables, age_labels(SINGLE_AGES), "mx")


def test_a_file_that_is_put_back_wins_and_the_edit_goes_whole(home, tmp_path):
    first, edited = as_csv(own_rates(2000)), as_csv(own_rates(2000, 2091, level=2))
    for text in (first, edited, first):
        summary = load(home, write(tmp_path / "t.csv", text))
    assert (ask(home, IN_USE), len(summary.loaded)) == ([(2000, OLD_M0)], 1)
    before = everything(home)
    assert load(home, tmp_path / "t.csv").already_loaded
    assert everything(home) == before

    load(home, write(tmp_path / "t.csv", edited))
    assert ask(home, IN_USE) == [(2000, NEW_M0), (2091, NEW_M0)]
    load(home, write(tmp_path / "t.csv", first))
    load(home, write(tmp_path / "later.csv", as_csv(own_rates(2000, 2001, level=2))))
    assert ask(home, IN_USE) == [(2000, NEW_M0), (2001, NEW_M0)]


def test_so_does_a_copy_that_was_loaded_from_elsewhere(home, tmp_path):
    for name, level in (("backup.csv", 1), ("t.csv", 2), ("t.csv", 1)):
        load(home, write(tmp_path / name, as_csv(own_rates(2000, level=level))))
    assert ask(home, IN_USE) == [(2000, OLD_M0)]


def test_and_a_file_that_is_read_again_without_a_mistaken_option(home, tmp_path):
    path = write(tmp_path / "t.csv", as_csv(own_rates(2000)))
    for options in ({}, {"per": 2}, {}):
        load(home, path, **options)
    assert ask(home, IN_USE) == [(2000, OLD_M0)]


def test_and_a_dataframe_which_leaves_the_others_alone(home):
    for years, level in (([2000], 1), ([2000, 2001], 2), ([2000], 1)):
        load(home, as_frame(own_rates(*years, level=level)))
    assert ask(home, IN_USE) == [(2000, OLD_M0), (2001, NEW_M0)]


def test_loading_a_folder_again_does_not_turn_its_files_order(home, tmp_path):
    for name, level in (("b.csv", 1), ("a.csv", 2)):
        load(home, write(tmp_path / "in" / name, as_csv(own_rates(2000, level=level))))
    assert len(load(home, tmp_path / "in").already_loaded) == 2
    assert ask(home, IN_USE) == [(2000, NEW_M0)]


def test_an_older_release_that_is_put_back_still_loses(home, tmp_path):
    for text in (OLD, NEW, OLD):
        summary = load(home, write(tmp_path / "fltper_1x1.txt", text))
    assert ask(home, IN_USE) == [(1999, OLD_M0), (2000, NEW_M0), (2001, NEW_M0)]
    assert "a newer release" in summary.notes[-1]


def test_a_failed_build_takes_back_the_putting_back(home, tmp_path):
    for level in (1, 2):
        load(home, write(tmp_path / "t.csv", as_csv(own_rates(2000, level=level))))
    before = everything(home)
    with working_database.transaction(home.working) as connection:
        undo.remember(connection)
    write(tmp_path / "t.csv", as_csv(own_rates(2000)))
    loading.load(home, [tmp_path / "t.csv"], Options(), Progress())
    with working_database.transaction(home.working) as connection:
        assert undo.restore(connection)
    assert everything(home) == before


def test_sources_do_not_replace_each_other(home, tmp_path):
    load(home, write(tmp_path / "old.txt", OLD))
    load(home, tmp_path / "old.txt", source="mine")
    assert len(ask(home, IN_USE)) == 4


def test_unloading_brings_back_what_was_replaced(home, tmp_path):
    load(home, write(tmp_path / "old.txt", OLD))
    before = everything(home)
    load(home, write(tmp_path / "new.txt", NEW))
    assert building.unload(home, ["new.txt"]) == [str(tmp_path / "new.txt")]
    assert everything(home) == before
    building.unload(home, ["hmd"])
    assert everything(home) == [[], [], []]


def test_unloading_refuses_unknown_and_ambiguous_names(home, tmp_path):
    load(home, write(tmp_path / "a" / "t.txt", OLD), write(tmp_path / "ab" / "t.txt", NEW))
    for name, cause in (("nothing", "No loaded source"), ("t.txt", "2 loaded files")):
        with pytest.raises(YearsleftError, match=cause):
            building.unload(home, [name])
    assert len(building.unload(home, [str(tmp_path / "a")])) == 1


def test_one_bad_file_leaves_everything_as_it_was(home, tmp_path):
    load(home, write(tmp_path / "old.txt", OLD))
    before = everything(home)
    write(tmp_path / "more" / "a_good.txt", NEW)
    write(tmp_path / "more" / "b_cut.txt", NEW[:5000])
    with pytest.raises(InputError, match=r"b_cut\.txt, line"):
        load(home, tmp_path / "more")
    assert everything(home) == before


def test_unused_files_in_a_zip_are_counted(home, tmp_path):
    with zipfile.ZipFile(tmp_path / "hmd.zip", "w") as archive:
        archive.writestr("SWE/STATS/fltper_1x1.txt", OLD)
        archive.writestr("SWE/STATS/Births.txt", "Sweden, Births\tLast modified: 1 May 2022\n")
        archive.writestr("SWE/InputDB/SWEdeath.txt", "PopName,Area,Year\n")
        archive.writestr("SWE/DOCS/notes.pdf", b"%PDF\xff\x00")
    summary = load(home, tmp_path / "hmd.zip")
    assert len(summary.loaded) == 1
    counts = {kind: len(paths) for kind, paths in summary.passed_over.items()}
    assert counts == {"HMD births": 1, "HMD input data": 1, "other files": 1}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("notes.txt", "Dear colleague", "line 1: this is not a file that yearsleft knows"),
        ("image.png", b"\x89PNG\x00\xff", "not a file that yearsleft knows"),
        ("hmd.zip", b"PK\x03\x04 cut short", "truncated or damaged"),
        ("absent.txt", None, "no such file"),
    ],
)
def test_an_unknown_file_is_refused_when_it_is_named(home, tmp_path, name, content, cause):
    path = write(tmp_path / name, content) if content else tmp_path / name
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        load(home, path)


def test_a_folder_with_nothing_to_load_is_an_error(home, tmp_path):
    write(tmp_path / "papers" / "notes.txt", "Dear colleague")
    with pytest.raises(YearsleftError, match="Nothing to load"):
        load(home, tmp_path / "papers")


def test_an_update_replaces_its_country_alone_in_either_order(home, tmp_path):
    togo = (768, "Togo")
    world = wpp_life_tables({2000: 1}) + wpp_life_tables({2000: 1}, togo).split("\n", 1)[1]
    load(home, write(tmp_path / "WPP2024_Life_Table_Update.csv", wpp_life_tables({2000: 2}, togo)))
    load(home, write(tmp_path / "WPP2024_Life_Table.csv", world))
    sql = "select distinct location, file_id from raw.schedules where is_current order by 1"
    assert ask(home, sql) == [("JPN", 2), ("TGO", 1)]


def test_an_update_of_unknown_date_gets_none_and_still_wins(home, tmp_path):
    togo, benin = (768, "Togo"), (204, "Benin")
    update = tmp_path / "WPP2024_Life_Table_Update.csv"
    load(home, write(update, wpp_life_tables({2000: 2}, togo)))
    later = wpp_life_tables({2000: 3}, togo) + wpp_life_tables({2000: 3}, benin).split("\n", 1)[1]
    load(home, write(update, later))
    load(home, write(tmp_path / "WPP2024_Life_Table.csv", wpp_life_tables({2000: 1}, benin)))
    dates = ask(home, "select release_date from raw.files order by file_id")
    assert dates == [(date(2026, 1, 19),), (None,), (date(2024, 7, 11),)]
    assert ask(home, "select distinct file_id from raw.schedules where is_current") == [(2,)]


def test_an_update_that_was_loaded_under_its_revisions_date_gets_its_own(home, tmp_path):
    update = tmp_path / "WPP2024_Life_Table_Update.csv"
    load(home, write(update, wpp_life_tables({2000: 2}, (768, "Togo"))))
    with working_database.transaction(home.working) as connection:
        connection.exec_driver_sql("update raw.files set release_date = '2024-07-11'")
    assert load(home, update).notes == [f"{update}: this update's release date is 2026-01-19."]
    assert ask(home, "select release_date from raw.files") == [(date(2026, 1, 19),)]
    assert load(home, update).notes == []


def test_each_variant_is_a_source(home, tmp_path):
    medium = wpp_life_tables({2030: 1})
    other = medium.split("\n", 1)[1].replace("Medium", "Constant mortality")
    load(home, write(tmp_path / "WPP2024_Life_Table.csv", medium + other))
    sql = "select source, count(*) from raw.schedules join raw.files using (file_id) group by 1"
    assert dict(ask(home, sql)) == {"wpp2024": 3, "wpp2024_constant_mortality": 3}


def test_a_province_is_never_filed_under_its_country(home, tmp_path):
    tokyo = hmd_life_tables({2000: 1}, place="Tokyo")
    with pytest.raises(InputError, match="may be a part of it"):
        load(home, write(tmp_path / "JPN" / "STATS" / "fltper_1x1.txt", tokyo))
    load(home, write(tmp_path / "13" / "STATS" / "fltper_1x1.txt", tokyo))
    sql = "select source, location from raw.places join raw.files using (file_id)"
    assert ask(home, sql) == [("user", "Tokyo")]


def test_a_file_in_parts_waits_in_the_home_and_is_stored_alike(home, tmp_path, monkeypatch):
    tables = {(f"P{n}", "male", 2000): rates(SINGLE_AGES, 1 + n / 9) for n in range(9)}
    path = write(tmp_path / "t.csv", as_csv(long(tables, age_labels(SINGLE_AGES), "mx")))
    whole = Home.at(tmp_path / "whole")
    load(whole, path)

    folders, make_file = set(), tempfile.TemporaryFile

    def watched(**options):
        folders.add(options["dir"])
        return make_file(**options)

    monkeypatch.setattr(tempfile, "TemporaryFile", watched)
    monkeypatch.setattr(scratch, "SHARE_OF_MEMORY_LIMIT", 0)
    monkeypatch.setattr(parts, "PART_ROWS", 200)
    monkeypatch.setattr(inserting, "BATCH_BYTES", 0)
    load(home, path)
    assert ask(home, "from raw.schedules") == ask(whole, "from raw.schedules")
    ids = ask(home, "select schedule_id - (file_id::bigint << 32) from raw.schedules")
    assert ids == [(number,) for number in range(1, 10)]
    assert folders == {str(home.build)}
    assert not list(home.build.glob("rows*"))
