"""Which files a failed build leaves loaded that may be at fault, and how to take them out."""

import shlex
from collections import Counter
from collections.abc import Collection

import duckdb
import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.home import Home
from yearsleft.query.connections import open_read_only
from yearsleft.resources import FRAME_PATH
from yearsleft.storage import raw_tables

FILES_NAMED = 10


def advice(home: Home, connection: sa.Connection, refused: Collection[int]) -> list[str]:
    """For the refused files that are still loaded, or if none was refused for all unpublished."""
    files = connection.execute(
        sa.select(raw_tables.files).order_by(raw_tables.files.c.file_id)
    ).all()
    if refused:
        suspects, said = [f for f in files if f.file_id in refused], "is at fault"
    else:
        published = _published_checksums(home)
        suspects, said = [f for f in files if f.checksum not in published], "may be at fault"
    if not suspects:
        return []
    # A path stands for all its versions, and would take out the sound ones too.
    versions = Counter(path for path, _ in {(file.path, file.checksum) for file in files})
    names = dict.fromkeys(
        file.path if versions[file.path] == 1 and file.path != FRAME_PATH else file.checksum
        for file in suspects
    )
    command = ["yearsleft", "unload", *list(names)[:FILES_NAMED]]
    command += [] if home == Home.at() else ["--home", str(home.root)]
    lines = [f"What was loaded earlier {said}. This takes it out:", f"  {shlex.join(command)}"]
    return lines + ["`yearsleft status --files` lists the rest."] * (len(names) > FILES_NAMED)


def _published_checksums(home: Home) -> set[str]:
    try:
        with open_read_only(home.published) as published:
            return {
                row[0] for row in published.execute("select checksum from raw.files").fetchall()
            }
    except (YearsleftError, duckdb.Error):
        return set()
