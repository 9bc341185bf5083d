"""Which loaded schedules count, when several files cover the same ones, and taking files out.

A replaced schedule is marked and kept, so that unloading its replacement brings it back.
"""

from collections.abc import Collection, Sequence

import sqlalchemy as sa

from yearsleft import schema
from yearsleft.errors import YearsleftError
from yearsleft.readers.inputs import recorded_path

# The newest release wins. Between files of one date an update does, or else the one loaded last.
MARK_CURRENT = """
update raw.schedules set is_current = ranked.is_newest
from (
    select
        schedule_id,
        row_number() over (
            partition by
                source, location, measure, sex, year, year_span, reference_date, is_single_age
            order by release_date desc nulls last, is_update desc nulls last, file_id desc
        ) = 1 as is_newest
    from raw.schedules join raw.files using (file_id)
) as ranked
where schedules.schedule_id = ranked.schedule_id and is_current != ranked.is_newest
"""


def prefer_newest(connection: sa.Connection, new_files: dict[int, str]) -> list[str]:
    """Let new files replace what they cover, and say what that changed."""
    before = _replaced_by_file(connection)
    connection.exec_driver_sql(MARK_CURRENT)
    after = _replaced_by_file(connection)

    notes = [
        f"{path}: {after[file_id]:,} of its tables are not used, since a newer release or an "
        "update of them is loaded."
        for file_id, path in new_files.items()
        if file_id in after
    ]
    replaced = sum(n - before.get(id_, 0) for id_, n in after.items() if id_ not in new_files)
    if replaced:
        notes.append(f"{replaced:,} tables that were loaded before have been replaced.")
    return notes


def find_loaded(connection: sa.Connection, names: Sequence[str]) -> dict[int, str]:
    """The paths, by file id, that the names stand for: sources, paths, file names, checksums."""
    files = connection.execute(sa.select(schema.files)).all()
    found: dict[int, str] = {}
    for name in names:
        path = recorded_path(name)
        by_name = [file for file in files if file.file_name == name]
        matches = (
            [file for file in files if name in (file.source, file.checksum)]
            or [file for file in files if f"{file.path}/".startswith(f"{path}/") and name]
            or by_name
        )
        if not matches:
            raise YearsleftError(
                f"No loaded source or file is called {name!r}. "
                "`yearsleft status --files` lists them."
            )
        if matches is by_name and len({(file.path, file.checksum) for file in matches}) > 1:
            raise YearsleftError(
                f"{len(matches)} loaded files are called {name}. Give a path or a checksum: "
                "`yearsleft status --files` lists them."
            )
        found |= {file.file_id: file.path for file in matches}
    return found


def remove(connection: sa.Connection, file_ids: Collection[int]) -> None:
    for table in schema.metadata.tables.values():
        if "file_id" in table.c:
            connection.execute(table.delete().where(table.c.file_id.in_(list(file_ids))))
    connection.exec_driver_sql(MARK_CURRENT)


def _replaced_by_file(connection: sa.Connection) -> dict[int, int]:
    columns = schema.schedules.c
    counts = sa.select(columns.file_id, sa.func.count()).where(~columns.is_current)
    return dict(connection.execute(counts.group_by(columns.file_id)).all())
