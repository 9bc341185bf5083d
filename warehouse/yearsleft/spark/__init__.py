"""The ordinary build, a share of the places in each Spark task.

1. `inputs` finds the tables. A folder of parts is one table.
2. `reading` has tasks turn each table into raw rows: a whole table in one task, or a large one of
   Parquet in `slices` of its places, whose `agreement` is checked.
3. `shares` shares the raw rows out by place. Each task derives, tests and exports its share in a
   home of its own.
4. `building` leads through these steps, and joins the exports and their `totals`.

`session` starts and ends Spark, and `cluster` runs the tasks.
"""

# A task's memory grows with this, and the weight of dbt's fixed cost falls with it.
SHARE_ROWS = 10_000_000
