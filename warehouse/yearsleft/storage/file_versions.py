"""Which loaded schedules count, when several files cover the same ones, and taking files out.

A replaced schedule is marked and kept, so that unloading its replacement brings it back.
"""

from collections.abc import Collection, Sequence

import sqlalchemy as sa

from yearsleft.errors import YearsleftError
from yearsleft.readers.contract import Provenance
from yearsleft.readers.files.inputs import InputFile, recorded_path
from yearsleft.readers.providers import wpp_revisions
from yearsleft.resources import FRAME_PATH
from yearsleft.storage import raw_tables

# A database from before the column reload_id is read as if it had it.
FILES = "(from {}.files union all by name select null::integer as reload_id where false)"

# The newest release wins. Between files of one date an update does, or else the one loaded last.
# An update of unknown date counts as of the last known date of its revision.
# Putting a file back withdraws the versions that had followed it under its path.
MARK_CURRENT = f"""
update raw.schedules set is_current = ranked.is_newest
from (
    with files as (
        select *, exists (
            from raw.files as back
            where (back.source, back.path) = (own.source, own.path) and own.path != '{FRAME_PATH}'
                and back.checksum != own.checksum
                and own.file_id > back.file_id
                and coalesce(own.reload_id, own.file_id) < back.reload_id
                and back.release_date is not distinct from own.release_date
        ) as is_withdrawn,
        coalesce(release_date, case when is_update then
            max(release_date) over (partition by source, citation)
        end) as counts_from
        from raw.files as own
    )
    select
        schedule_id,
        not is_withdrawn and row_number() over (
            partition by
                source, location, measure, sex, year, year_span, reference_date, is_single_age
            order by
                is_withdrawn, counts_from desc nulls last, is_update desc nulls last,
                coalesce(reload_id, file_id) desc
        ) = 1 as is_newest
    from raw.schedules join files using (file_id)
) as ranked
where schedules.schedule_id = ranked.schedule_id and is_current != ranked.is_newest
"""
UPDATES = """
select file_id, path, citation, release_date, list(location) as locations
from raw.files join raw.places using (file_id)
where is_update
group by all
order by file_id
"""
SHARE_A_TABLE = """
select count(*) from raw.schedules as own
semi join (from raw.schedules where file_id = :later) using (location, measure, sex, year)
where own.file_id = :own
"""


def next_id(connection: sa.Connection) -> int:
    """Loads and reloads are numbered in one sequence, which is their order."""
    columns = raw_tables.files.c
    latest = sa.func.max(sa.func.coalesce(columns.reload_id, columns.file_id))
    return (connection.scalar(latest) or 0) + 1


def put_back(
    connection: sa.Connection, file: InputFile, checksum: str, provenance: Provenance
) -> int | None:
    """Let a loaded file win again, if something else was loaded from its path since.

    Returns its id if so. The same content read with other options counts as something else, and so
    does another DataFrame, only where the two have a table in common.
    """
    columns = raw_tables.files.c
    order = sa.func.coalesce(columns.reload_id, columns.file_id)
    loads = sa.select(columns.file_id, columns.checksum, order.label("order")).filter_by(
        source=provenance.source
    )
    own = connection.execute(loads.filter_by(checksum=checksum, contents=provenance.contents)).one()
    since = connection.execute(loads.where(columns.path == file.path, order > own.order)).all()
    if not any(
        (later.checksum != checksum and file.path != FRAME_PATH)
        or connection.scalar(sa.text(SHARE_A_TABLE), {"own": own.file_id, "later": later.file_id})
        for later in since
    ):
        return None
    again = {"reload_id": next_id(connection), "path": file.path, "file_name": file.name}
    connection.execute(raw_tables.files.update().filter_by(file_id=own.file_id).values(again))
    return int(own.file_id)


def date_updates(connection: sa.Connection) -> list[str]:
    """Give each of the UN's updates its own date, or none, whenever it was loaded.

    Only the places in it tell which one it is. Returns a note on each whose date changed.
    """
    notes = []
    for file in connection.exec_driver_sql(UPDATES).all():
        released = wpp_revisions.update_released(file.citation, file.locations)
        if released != file.release_date:
            own_row = raw_tables.files.update().filter_by(file_id=file.file_id)
            connection.execute(own_row.values(release_date=released))
            notes.append(f"{file.path}: this update's release date is {released or 'unknown'}.")
    return notes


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
    replaced = sum(
        max(count - before.get(id_, 0), 0) for id_, count in after.items() if id_ not in new_files
    )
    if replaced:
        notes.append(f"{replaced:,} tables that were loaded before have been replaced.")
    return notes


def find_loaded(connection: sa.Connection, names: Sequence[str]) -> dict[int, str]:
    """The paths, by file id, that the names stand for: sources, paths, file names, checksums."""
    files = connection.execute(sa.select(raw_tables.files)).all()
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
    for table in raw_tables.metadata.tables.values():
        if "file_id" in table.c:
            connection.execute(table.delete().where(table.c.file_id.in_(list(file_ids))))
    connection.exec_driver_sql(MARK_CURRENT)


def _replaced_by_file(connection: sa.Connection) -> dict[int, int]:
    columns = raw_tables.schedules.c
    counts = sa.select(columns.file_id, sa.func.count()).where(~columns.is_current)
    return dict(connection.execute(counts.group_by(columns.file_id)).all())
