import gzip
import io
import zipfile

import pytest

from tests.support.made_up import hmd_life_tables, write
from yearsleft import InputError
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options
from yearsleft.readers.files import limits

TABLE = hmd_life_tables({2000: 1})


def zipped(members):
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stored.getvalue()


def nested(depth):
    return zipped({"inner.zip": nested(depth - 1)} if depth > 1 else {"table.txt": TABLE})


def load(folder, name, content):
    return building.load(Home.at(folder / "home"), [write(folder / name, content)], Options())


def test_zips_nest_up_to_the_limit(tmp_path):
    assert len(load(tmp_path, "a.zip", nested(limits.ZIP_DEPTH)).loaded) == 1
    with pytest.raises(InputError, match="nested deeper than the limit of 3"):
        load(tmp_path, "b.zip", nested(limits.ZIP_DEPTH + 1))


@pytest.mark.parametrize(
    ("limit", "name", "content", "cause"),
    [
        (
            "ARCHIVE_MEMBERS",
            "a.zip",
            zipped(dict.fromkeys(map(str, range(1001)), "")),
            "1,000 files",
        ),
        ("ARCHIVE_BYTES", "a.zip", zipped({"a.txt": TABLE}), "unpacks to more than the limit"),
        ("FILE_BYTES", "a.zip", zipped({"a.txt": TABLE}), "unpacks to more than the limit"),
        ("FILE_BYTES", "a.txt.gz", gzip.compress(TABLE.encode()), "unpacks to more than the limit"),
        ("LINE_CHARACTERS", "a.txt", TABLE + "9" * 2000, "line 115: the line is longer"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 20 else "",
)
def test_a_limit_is_named(tmp_path, monkeypatch, limit, name, content, cause):
    monkeypatch.setattr(limits, limit, 1000)
    with pytest.raises(InputError, match=cause):
        load(tmp_path, name, content)


def test_what_shrinks_like_no_table_is_refused_unread(tmp_path):
    with pytest.raises(InputError, match="200 times its size"):
        load(tmp_path, "a.zip", zipped({"a.txt": b"0" * (limits.ANY_RATIO_UP_TO_BYTES + 1)}))


def test_a_members_name_is_only_a_label(tmp_path):
    folder = tmp_path / "a" / "b"
    name = "../../x'); drop table raw.files; --.txt"
    summary = load(folder, "a.zip", zipped({name: TABLE}))
    assert list(summary.loaded.values()) == [f"{folder}/a.zip/{name[6:]}"]
    outside = [p for p in tmp_path.rglob("*") if p.is_file() and folder / "home" not in p.parents]
    assert outside == [folder / "a.zip"]
