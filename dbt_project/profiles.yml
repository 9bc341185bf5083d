yearsleft:
  target: build
  outputs:
    build:
      type: duckdb
      path: "{{ env_var('YEARSLEFT_HOME', 'yearsleft-data') }}/build/warehouse.duckdb"
      # A UDF holds Python's lock for much of its time, so a second model keeps the cores busy.
      threads: 2
      plugins:
        - module: yearsleft_udfs.dbt_plugin  # the UDFs
        - module: yearsleft.pipeline.dbt_settings  # the settings of yearsleft/duckdb_settings.py
