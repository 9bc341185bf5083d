"""Which places must be derived again, because what they come from has changed.

Every derived row belongs to one source and location: a place. Each change of the inputs starts a
new generation, and state.places holds the one in which each place last changed.

A place also has traits, such as `populations`. A model that can have rows only for places with one
of them names it in its `meta` as `only_with`, and does not run for a change to any other place.
"""

import csv
import os
from collections.abc import Iterable
from pathlib import Path

import duckdb

from yearsleft.pipeline.dbt_graph import INPUTS
from yearsleft.resources import FRAME_PATH
from yearsleft_udfs.life_table import OPEN_AGE

# A place's size counts each schedule once for every year that it covers. Places of about this size
# in all are derived at once, which bounds what DuckDB cannot spill to disk.
BATCH_SIZE = 200_000
# A low memory limit makes the batches smaller, since two large models may run at once.
BYTES_PER_SIZE = 7_500
# However few its years, each sex has over a hundred cohorts.
SIZE_OF_A_SEX = 10
# These keep the peak near that of the base's own build.
SIZE_OF_A_SCENARIO_YEAR, SIZE_OF_A_FORECAST_YEAR = 12, 48
# A variable by which a build tells dbt to divide the batches, after they proved too large.
BATCH_DIVISOR = "YEARSLEFT_BATCH_DIVISOR"
# The paths of a forecast are drawn for so many places between two reports of progress.
PLACES_PER_STEP = 10

# A place that is gone has no version, and stays until no table has its rows.
TABLES = """
create table state.places (
    source varchar, location varchar, version varchar, size bigint, traits varchar[],
    has_paths boolean, generation integer
);
create table state.batches (since integer, batch bigint, condition varchar, traits varchar[]);
create table state.traits (trait varchar, version hugeint);
create table state.path_steps (since integer, done bigint, places bigint, condition varchar);
create table state.changes (since integer, condition varchar);
"""
TOTALS = """sum(size) as size, min(first_year) as first_year, max(last_year) as last_year,
    list_distinct(flatten(list(traits))) as traits"""
# A file's tables also depend on the other versions that were loaded from its path.
WANTED = f"""
create or replace temp table wanted as
with files as (
    select *, case when path != '{FRAME_PATH}' then
        sum(hash(checksum, file_id, reload_id)) over (partition by source, path)
    end as versions
    from raw.files
),
named as (
    select
        file_id, location, sum(year_span) + {SIZE_OF_A_SEX} * count(distinct sex) as size,
        min(year) as first_year, max(last_year) as last_year,
        [
            if(bool_or(measure = 'population'), 'populations', null),
            if(bool_or(measure = 'deaths'), 'deaths', null),
            if(bool_or(starts_with(measure, 'cohort')), 'cohort_files', null),
            if(bool_or(year_span > 1), 'periods', null)
        ] as traits
    from raw.schedules
    group by all
    union all by name
    select file_id, location, 0 as size from raw.places
    union all by name
    select file_id, location, 0 as size from raw.faults
),
own as (
    select
        source, location, {TOTALS}, md5(list(files order by file_id)::varchar) as version
    from (select file_id, location, {TOTALS} from named group by all)
    join files using (file_id)
    group by all
),
lent as (
    select * replace (source || suffix as source, traits || ['variants'] as traits)
    from own, unnest($suffixes) as variants(suffix)
),
loaded as (
    select
        source, location, {TOTALS}, md5(list(version order by version)::varchar) as version
    from (from own union all by name (from lent semi join own using (source, location)))
    group by all
),
paths as (
    select name, location, list(paths order by sex)::varchar as path
    from raw.scenario_paths as paths
    group by all
),
whole_sources as (
    select source, md5(list(version order by location)::varchar) as whole_version
    from loaded
    group by all
)
select * replace (traits || if(first_year < last_year, ['several_years'], []) as traits) from loaded
union all by name
select
    name as source, location, traits || ['several_years', 'scenarios'] as traits,
    {SIZE_OF_A_SCENARIO_YEAR} * (until_year + {OPEN_AGE + 1} - start_year) + size as size,
    md5(concat(scenarios::varchar, path, version)) as version
from raw.scenarios as scenarios
join loaded on base = source
left join paths using (name, location)
where locations is null or list_contains(locations, location)
union all by name
-- The trend model reads every place of its base, so each is a place of the forecast too.
select
    name as source, location, traits || ['several_years', 'scenarios', 'forecasts'] as traits,
    coalesce(list_contains(locations, location), true) as has_paths,
    coalesce(fit_until, least(until_year, year(defined_at))) as likely_start,
    if(has_paths, {SIZE_OF_A_FORECAST_YEAR} * (until_year + {OPEN_AGE + 1} - likely_start), 0)
        + size as size,
    md5(concat(forecasts::varchar, if(model = 'trend', whole_version, version))) as version
from raw.forecasts as forecasts
join loaded on base = source
join whole_sources using (source)
where has_paths or model = 'trend'
"""
MARK = """
create or replace table state.places as
select
    source, location, wanted.version, coalesce(wanted.size, 0)::bigint as size,
    coalesce(wanted.traits, []) as traits,
    coalesce(wanted.has_paths, false) as has_paths,
    if(wanted.version is distinct from old.version, {generation}, old.generation) as generation
from wanted full join state.places as old using (source, location)
"""
# A trait's version changes with every place that has it, gains it or loses it.
TRAITS = """
create or replace table state.traits as
select trait, sum(hash(source, location, version)) as version
from (select *, unnest(traits) as trait from state.places)
group by all
union all
select 'model_life_tables', sum(hash(files))
from raw.files as files
semi join raw.model_life_tables using (file_id)
"""
# Each changed location in each changed source: a few places too many, in a condition that DuckDB
# takes through joins and windows down to the scans.
CONDITIONS = """
create or replace temp macro quoted(name) as '''' || replace(name, '''', '''''') || '''';
create or replace temp macro one_of(name, names, known) as concat(
    name, ' between ', quoted(list_min(names)), ' and ', quoted(list_max(names)),
    -- Searching a long list is slow, and needless if the range holds no other name.
    case when
        list_position(known, list_max(names)) - list_position(known, list_min(names)) >= len(names)
    then concat(
        ' and contains([', array_to_string([quoted(own) for own in names], ', '), '], ', name, ')'
    ) end
);
set variable sources = (select list_sort(list(distinct source)) from state.places);
set variable locations = (select list_sort(list(distinct location)) from state.places);
create or replace temp macro of_sources(names) as one_of('source', names, getvariable('sources'));
create or replace temp macro at_locations(names) as
    one_of('location', names, getvariable('locations'));
delete from state.batches;
delete from state.changes;
delete from state.path_steps;
"""
BATCHES = """
create or replace temp table changed as from state.places where generation > {since};
insert into state.changes
select {since}, case
    when count(*) = 0 then 'false'
    when count(*) = (select count(*) from state.places) then 'true'
    else of_sources(list(distinct source)) || ' and ' || at_locations(list(distinct location))
end
from changed;
insert into state.batches
with sizes as (
    select location, coalesce(sum(size), 0) as size, flatten(list(traits)) as traits
    from (select distinct location from changed)
    left join (from state.places semi join changed using (source)) using (location)
    group by location
),
numbered as (
    select *, (sum(size) over (order by location) - size) // greatest({size}, 1) as batch
    from sizes
)
select
    {since},
    batch,
    if(
        count(*) over () = 1,
        (select condition from state.changes where since = {since}),
        (select of_sources(list(distinct source)) from changed)
        || ' and ' || at_locations(list(location))
    ),
    list_distinct(flatten(list(traits)) || ['{inputs}'])
from numbered
group by batch;
insert into state.path_steps
select
    {since}, max(position), any_value(places),
    'source = ' || quoted(source) || ' and ' || at_locations(list(location))
from (
    select *, row_number() over (order by source, location) as position, count(*) over () as places
    from state.places
    where has_paths and source in (select source from changed)
        and location in (select location from changed)
)
group by source, (position - 1) // {step}
"""
CHANGED = """
select list(source || ' ' || location order by source, location) filter (generation > ?), count(*)
from state.places
"""
PLACES_NAMED = 10


def mark(connection: duckdb.DuckDBPyConnection, generation: int, project: Path) -> set[str]:
    """Give this generation to the places whose inputs are not those of the last one.

    Returns the traits of what has changed.
    """
    # A variant of the UN's projections also changes with the source whose life tables it shares.
    with (project / "seeds" / "variants_with_medium_mortality.csv").open(encoding="utf-8") as file:
        suffixes = [f"_{row['variant']}" for row in csv.DictReader(file)]
    connection.execute(WANTED, {"suffixes": suffixes})
    connection.execute(MARK.format(generation=generation))
    before = set(connection.execute("from state.traits").fetchall())
    after = set(connection.execute(f"{TRAITS}; from state.traits").fetchall())
    return {trait for trait, _ in before ^ after}


def list_batches(connection: duckdb.DuckDBPyConnection, generations: Iterable[int]) -> None:
    """Write down the conditions that select what has changed since each of these generations."""
    connection.execute(CONDITIONS)
    size = batch_size(connection)
    for since in generations:
        connection.execute(
            BATCHES.format(since=since, size=size, step=PLACES_PER_STEP, inputs=INPUTS)
        )


def batch_size(connection: duckdb.DuckDBPyConnection) -> int:
    """How much to derive at once, within the connection's memory limit."""
    [(limit,)] = connection.execute(
        "select parse_formatted_bytes(current_setting('memory_limit'))"
    ).fetchall()
    return min(BATCH_SIZE, int(limit) // BYTES_PER_SIZE) // int(os.environ.get(BATCH_DIVISOR, 1))


def described(connection: duckdb.DuckDBPyConnection, since: int) -> str:
    [(changed, total)] = connection.execute(CHANGED, [since]).fetchall()
    changed = changed or []
    names = f" ({', '.join(changed)})" if 0 < len(changed) <= PLACES_NAMED else ""
    return f"{len(changed):,} of {total:,} places{names}"


def forget_those_gone(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute("delete from state.places where version is null")
