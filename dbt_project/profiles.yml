yearsleft:
  target: build
  outputs:
    build:
      type: duckdb
      # dbt-duckdb would read a # or ? as in a URL. The second plugin opens the true path.
      path: "{{ env_var('YEARSLEFT_HOME', 'yearsleft-data') | replace('#', '_') | replace('?', '_') }}/build/warehouse.duckdb"
      # A UDF holds Python's lock for much of its time, so a second model keeps the cores busy.
      threads: 2
      plugins:
        - module: yearsleft_udfs.dbt_plugin  # the UDFs
        - module: yearsleft.pipeline.dbt_home  # the home's lock, state and settings
          config:
            home: "{{ env_var('YEARSLEFT_HOME', 'yearsleft-data') }}"
