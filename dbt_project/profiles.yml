yearsleft:
  target: build
  outputs:
    build:
      type: duckdb
      path: "{{ env_var('YEARSLEFT_HOME', 'yearsleft-data') }}/build/warehouse.duckdb"
      # A UDF holds Python's lock for much of its time, so a second model keeps the cores busy.
      threads: 2
      plugins:
        - module: yearsleft_udfs.dbt_plugin
      # warehouse/yearsleft/working.py has the same.
      config_options:
        storage_compatibility_version: v1.0.0
        disabled_compression_methods: alprd
        max_vacuum_tasks: 0
        autoinstall_known_extensions: false
        memory_limit: "{{ env_var('YEARSLEFT_MEMORY_LIMIT', '1500MB') }}"
        # Its estimates for keys of four related columns are far off, and it would pair every two
        # years of a series. Joins run as they are written, with the right side held in memory.
        disabled_optimizers: join_order,build_side_probe_side
