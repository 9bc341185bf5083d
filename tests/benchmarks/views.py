"""Every view and macro for one place, in two published files, and what takes the space in each.

Usage: python -m tests.benchmarks.views BEFORE.duckdb AFTER.duckdb SOURCE LOCATION
"""

import sys
from functools import partial

import duckdb

from tests.benchmarks.measuring import medians_in_turn
from tests.support.running import column, rows

MACROS = [
    "prospective_ageing()",
    "prospective_ageing_since(2000)",
    "prospective_ages(40, 2000)",
    "prospective_ages(40, 2000, basis := 'cohort')",
    "prospective_median_ages(2000)",
    "prospective_median_ages(2000, basis := 'cohort')",
    "ageing_decomposition(1980, 2020)",
    "pension_ages(2020)",
    "annuities(65, 0.02)",
    "annuities(65, 0.02, basis := 'cohort')",
]
VIEWS = """select table_name from duckdb_columns()
    where schema_name = 'main' and column_name = 'location' and not internal order by all"""
# A block that columns share counts for each in equal parts.
MEGABYTES = """
select column_name, sum(share) * 0.262144 as megabytes from (
    select *, 1 / count(*) over (partition by block) as share from (
        select distinct column_name, unnest([block_id] || additional_block_ids) as block
        from pragma_storage_info(?) where block_id >= 0
    )
)
group by all having megabytes >= 10 order by megabytes desc
"""


def fetch(connection, sql):
    return connection.sql(sql).to_arrow_table()


def main(before, after, source, location):
    connections = [duckdb.connect(file, read_only=True) for file in (before, after)]
    place = f"where source = '{source}' and location = '{location}'"
    queries = [f"{name} {place}" for name in [*column(connections[0], VIEWS), *MACROS]] + [
        f"years_left_by_age('{source}', '{location}', 'female', 2000)",
        f"ex_decomposition('{source}', 'female', '{location}', 1980, '{location}', 2000)",
        f"shift_compression_effects() where source = '{source}'",
    ]
    for query in queries:
        old, new = medians_in_turn([partial(fetch, c, f"from {query}") for c in connections], 11)
        name = query.removesuffix(place)[:50]
        print(f"{name:<52}{old * 1e3:6.0f} ms{new * 1e3:6.0f} ms{new / old:6.2f} times")
    for file, connection in zip((before, after), connections, strict=True):
        print(f"\nColumns of 10 MB or more in {file}")
        for table in column(
            connection, "select schema_name || '.' || table_name from duckdb_tables"
        ):
            for name, megabytes in rows(connection, MEGABYTES, table):
                print(f"  {table + '.' + name:<60}{megabytes:6.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
