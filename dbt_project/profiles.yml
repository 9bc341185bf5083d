yearsleft:
  target: build
  outputs:
    build:
      type: duckdb
      # The second plugin opens this file in $YEARSLEFT_HOME/build. Given the whole path, dbt-duckdb
      # would read a # or ? as in a URL, and dbt would parse the project again when a home moves.
      path: warehouse.duckdb
      # A UDF holds Python's lock for much of its time, so a second model keeps the cores busy.
      threads: 2
      plugins:
        - module: yearsleft_udfs.dbt_plugin  # the UDFs
        - module: yearsleft.pipeline.dbt_home  # the home's database, lock, records and settings
