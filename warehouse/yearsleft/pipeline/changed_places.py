"""Which places must be derived again, because what they come from has changed.

Every derived row belongs to one source and location: a place. The schema `state` holds the version
of each place that the derived tables have. Nothing is lost with it, since without it all is new.
"""

from uuid import UUID

import duckdb

from yearsleft.pipeline.fingerprint import code_version
from yearsleft.readers.files.frames import FRAME_PATH
from yearsleft_udfs.life_table import OPEN_AGE

DERIVED_SCHEMAS = ("staging", "intermediate", "marts")
# About so many schedules are derived at once, which bounds what DuckDB cannot spill to disk.
BATCH_SCHEDULES = 100_000
# A low memory limit makes the batches smaller, since two large models may run at once.
BYTES_PER_SCHEDULE = 12_500

STATE = """
create schema if not exists state;
create table if not exists state.code (version varchar);
create table if not exists state.places (source varchar, location varchar, version varchar);
create table if not exists state.build (version varchar, tests_passed integer, build_id uuid);
"""
EVERYTHING = """
select concat(
    (select md5(list(files order by file_id)::varchar) from raw.files),
    (select md5(list(scenarios order by name)::varchar) from raw.scenarios),
    (select md5(list(paths order by name, location, sex)::varchar) from raw.scenario_paths as paths)
)
"""
# A file's tables also depend on the other versions that were loaded from its path.
PLACES = f"""
create or replace temp table wanted as
with files as (
    select *, case when path != '{FRAME_PATH}' then
        sum(hash(checksum, file_id, reload_id)) over (partition by source, path)
    end as versions
    from raw.files
),
named as (
    select file_id, location, count(*) as schedules from raw.schedules group by all
    union all
    select file_id, location, 0 from raw.places
    union all
    select file_id, location, 0 from raw.faults
),
loaded as (
    select
        source, location, sum(schedules) as schedules,
        md5(list(files order by file_id)::varchar) as version
    from (select file_id, location, sum(schedules) as schedules from named group by all)
    join files using (file_id)
    group by all
),
paths as (
    select name, location, list(paths order by sex)::varchar as path
    from raw.scenario_paths as paths
    group by all
)
from loaded
union all by name
select
    name as source, location,
    6 * (until_year + {OPEN_AGE + 1} - start_year) + schedules as schedules,
    md5(concat(scenarios::varchar, path, version)) as version
from raw.scenarios as scenarios
join loaded on base = source
left join paths using (name, location)
where locations is null or list_contains(locations, location)
"""
# A place has no version while it is being derived, so a build that fails leaves it changed.
MARK_CHANGED = """
create or replace temp table changed as
select source, location
from wanted full join state.places as derived using (source, location)
where derived.version is null or wanted.version is distinct from derived.version;
delete from state.places where (source, location) in (select (source, location) from changed);
insert into state.places by name from changed;
delete from state.build;
"""
# Each changed location in each changed source: a few places too many, in a condition that DuckDB
# takes through joins and windows down to the scans.
BATCHES = """
create or replace temp macro quoted(name) as '''' || replace(name, '''', '''''') || '''';
create or replace temp macro one_of(name, names) as concat(
    name, ' between ', quoted(list_min(names)), ' and ', quoted(list_max(names)),
    ' and contains([', array_to_string([quoted(own) for own in names], ', '), '], ', name, ')'
);
create or replace table state.batches as
with sizes as (
    select
        location, coalesce(sum(schedules), 0) as schedules,
        count(*) filter (where source in (select name from raw.scenarios)) as scenarios
    from (select distinct location from changed)
    left join (from wanted semi join changed using (source)) using (location)
    group by location
),
numbered as (
    select *, (sum(schedules) over (order by location) - schedules) // {size} as batch
    from sizes
)
select
    batch,
    (select one_of('source', list(distinct source)) from changed)
    || ' and ' || one_of('location', list(location)) as condition,
    sum(scenarios) > 0 as has_scenarios
from numbered
group by batch;
create or replace table state.changes as
select case
    when count(*) = 0 then 'false'
    when count(*) = (select count(*) from state.places) then 'true'
    else one_of('source', list(distinct source)) || ' and '
        || one_of('location', list(distinct location))
end as condition
from changed;
update state.batches set condition = 'true'
where (select count(*) from state.batches) = 1 and (select condition from state.changes) = 'true';
"""


def build_version(connection: duckdb.DuckDBPyConnection) -> str:
    """Changes with the code, and with all that is loaded or defined."""
    [(inputs,)] = connection.execute(EVERYTHING).fetchall()
    return f"{code_version()} {inputs}"


def tests_passed(connection: duckdb.DuckDBPyConnection, wanted: str) -> int | None:
    """How many data tests the database passed at this version; None if it has another."""
    connection.execute(STATE)
    found = connection.execute("from state.build where version = ?", [wanted]).fetchall()
    return found[0][1] if found else None


def last_build(connection: duckdb.DuckDBPyConnection) -> list[tuple[UUID]]:
    return connection.execute("select build_id from state.build").fetchall()


def forget(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute("drop schema if exists state cascade")


def begin(connection: duckdb.DuckDBPyConnection) -> None:
    """Write down which places dbt is to derive."""
    code = code_version()
    connection.execute(STATE)
    if connection.execute("from state.code").fetchall() != [(code,)]:
        # Another release's tables may have other columns, or be of no more use.
        for schema in (*DERIVED_SCHEMAS, "state"):
            connection.execute(f"drop schema if exists {schema} cascade")
        connection.execute(STATE)
        connection.execute("insert into state.code values (?)", [code])
    connection.execute(f"{PLACES}; {MARK_CHANGED} {BATCHES.format(size=batch_size(connection))}")


def batch_size(connection: duckdb.DuckDBPyConnection) -> int:
    """How many schedules to derive at once, within the connection's memory limit."""
    [(limit,)] = connection.execute(
        "select parse_formatted_bytes(current_setting('memory_limit'))"
    ).fetchall()
    return min(BATCH_SCHEDULES, int(limit) // BYTES_PER_SCHEDULE)


def finish(connection: duckdb.DuckDBPyConnection, passed: int) -> None:
    """Write down that every place is derived and tested."""
    connection.execute(
        f"{PLACES}; delete from state.places; "
        "insert into state.places select source, location, version from wanted"
    )
    record = [build_version(connection), passed]
    connection.execute("insert into state.build values (?, ?, uuid())", record)
