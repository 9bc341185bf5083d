"""Small warehouses whose every row says which edition it belongs to."""

import duckdb

from yearsleft import duckdb_settings
from yearsleft.pipeline import publishing

EDITION = """
create or replace view locations as
select 'hmd' as source, location, location as location_name, location as iso3, {number} as edition
from (values ('SWE'), ('NOR')) places(location);
create or replace view sources as
select 'hmd' as source, 'life tables' as contents, 'abc' as checksum, {number} as edition;
create or replace table raw.rows as
select source, location, 'both' as sex, range::integer as year, edition
from locations, range({rows} // 2);
create or replace view ageing as select * from raw.rows;
comment on view ageing is 'Edition {number}.';
"""
ROWS = 2000
# In one statement, the editions of two views and the rows of one.
STATE = """
select min(edition), max(edition), (select max(edition) from locations), count(*) from ageing
"""


def whole(number):
    return (number, number, number, ROWS)


def publish(home, number, changes=""):
    home.build.mkdir(parents=True, exist_ok=True)
    home.working.unlink(missing_ok=True)
    with duckdb.connect(home.working, config=duckdb_settings.for_writing()) as connection:
        connection.execute("create schema raw")
        connection.execute(EDITION.format(number=number, rows=ROWS) + changes)
    publishing.publish(home)
