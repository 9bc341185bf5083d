"""What a home holds, in words and small tables."""

import os
from datetime import datetime
from pathlib import Path

import duckdb

from yearsleft.errors import DamageError, YearsleftError, storage_failure
from yearsleft.home import Home
from yearsleft.pipeline import build_state
from yearsleft.query import data_issues, definitions
from yearsleft.query.connections import open_read_only
from yearsleft.query.text_formats import as_table
from yearsleft.storage import file_versions, home_lock, run_history, undo

BY_SOURCE = """
select
    source,
    count(*) as locations,
    min(first_year) || '-' || max(last_year) as years,
    (select count(*) from life_table_ageing where source = locations.source) as life_tables,
    (select count(path) from sources where source = locations.source) as files
from locations
group by source
union all
select source, 0, '', sum(table_count - replaced_count), count(*)
from sources
where contents = 'model life tables'
group by source
order by source
"""
FILES = """
select source, contents, release_date, checksum, path from {}.files order by source, path
"""
ALL_ROWS = 1_000_000
RUNS_SHOWN = 5


def overview(published: Path, with_notices: bool = False) -> str:
    """What is published by source, and what is wrong with it."""
    with open_read_only(published) as connection:
        parts = [as_table(connection.execute(BY_SOURCE))]
        if (own := definitions.published(connection)) != definitions.Definitions():
            parts.append(f"In this warehouse, {own}.")
        parts += filter(None, [data_issues.explained(connection, with_notices)])
    return "\n\n".join(parts)


def report(home: Home, list_files: bool = False, all_runs: bool = False) -> str:
    if not home.published.exists():
        parts = [f"Nothing is published in {home.root}."]
    else:
        stat = home.published.stat()
        when = f"{datetime.fromtimestamp(stat.st_mtime):%Y-%m-%d %H:%M}"
        heading = f"Published {when}: {home.published} ({stat.st_size / 1e6:,.0f} MB)"
        parts = [heading, overview(home.published, with_notices=True)]
    # Reading the working database would lock a build out of it.
    with home_lock.looked_at(home) as is_free:
        if is_free:
            runs, loaded = run_history.ended(home), _loaded(home, list_files)
        else:
            runs = run_history.read(home)
            loaded = [
                f"Another yearsleft command is at work here{home_lock.holder(home)}, "
                "so what is loaded may change."
            ]
    if runs:
        parts.append(_run_list(runs if all_runs else runs[-RUNS_SHOWN:]))
    return "\n\n".join(parts + loaded)


def _run_list(runs: list[run_history.Run]) -> str:
    lines, width = ["Latest runs:"], max(len(run.outcome) for run in runs)
    for run in reversed(runs):
        took = "" if run.seconds is None else f"{run.seconds:.0f} s"
        lines.append(f"{run.when}  {took:>6}  {run.outcome:{width}}  {run.command}")
        if run.error:
            lines.append(f"    {run.error.splitlines()[0]}")
    return "\n".join(lines)


def _loaded(home: Home, list_files: bool) -> list[str]:
    published = _loads(home.published)
    if not os.access(home.working, os.R_OK):
        # It is missing, and the next writer starts from the published file, or it is not ours.
        if not published:
            return ["Nothing is loaded. Run `yearsleft build PATH ...` or `yearsleft demo`."]
        return [_file_list(home.published)] if list_files else []
    try:
        loaded = _loads(home.working)
    except (YearsleftError, duckdb.Error) as error:
        failure = storage_failure(home.working, str(error)) or error
        cure = " The next build recovers it." if isinstance(failure, DamageError) else ""
        return [f"{failure}{cure}"]
    listing = [_file_list(home.working)] if list_files else []
    summary = f"Files loaded: {len(loaded):,}."
    if loaded != published:
        summary += (
            f" Not yet published: {len(loaded.items() - published.items()):,} loaded and "
            f"{len(published.keys() - loaded.keys()):,} unloaded. Run `yearsleft publish`."
        )
    return [summary, *_derived(home), *listing]


def _derived(home: Home) -> list[str]:
    """What dbt has done since the last publication, if its work is still of use."""
    with open_read_only(home.working) as connection:
        last, left = build_state.latest_run(connection), build_state.nodes_left(connection)
        if undo.settled_schema(connection) != "raw" or not last.code:
            return []
        if last.version != build_state.wanted_version(connection):
            return []
    if home.published.exists():
        with open_read_only(home.published) as connection:
            if build_state.latest_run(connection).version == last.version:
                return []
    if left:
        return [f"dbt has {len(left)} models and tests still to run. Run `yearsleft publish`."]
    return ["dbt has derived and tested all that is loaded. `yearsleft publish` publishes it."]


def _loads(database: Path) -> dict[tuple[str, ...], int | None]:
    """Each load, and when it was last put back."""
    if not database.exists():
        return {}
    with open_read_only(database) as connection:
        files = file_versions.FILES.format(undo.settled_schema(connection))
        sql = f"select (source, contents, checksum), reload_id from {files}"
        return dict(connection.execute(sql).fetchall())


def _file_list(database: Path) -> str:
    with open_read_only(database) as connection:
        return as_table(connection.execute(FILES.format(undo.settled_schema(connection))), ALL_ROWS)
