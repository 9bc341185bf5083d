name: yearsleft
version: "0.1.0"
profile: yearsleft
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false
  skip_nodes_if_on_run_start_fails: true
  # dbt's cache of the parsed project outlives an upgrade or a move. yearsleft guards its own.
  partial_parse: false
  # Under --select, a test must not compare a fresh model with one that is still out of date.
  indirect_selection: buildable

vars:
  # The defaults of the definitions. `yearsleft define` and --vars set others for a home.
  working_age: 20
  old_age: 65
  remaining_years: 15
  standard_year: 2000

  radix: 100000
  # Two life tables whose first e(x) differ by no more years than this count as the same.
  same_table_gap: 0.1
  exposure_ranges:
    [[0.01, 0.011], [0.02, 0.021], [0.05, 0.051], [0.1, 0.101], [0.15, 0.151], [0.2, 0.201],
     [0.3, 0.301], [0.01, 0.301]]

on-run-start:
  - "{{ begin_run() }}"
  - "{{ create_curve_macros() if may_lack_macros() else '' }}"

on-run-end:
  - "{{ finish_run(results) }}"

seeds:
  yearsleft:
    +schema: staging
    # A seed that gains a column must not fail on a warehouse that holds the old one.
    +full_refresh: true

models:
  yearsleft:
    +materialized: by_place
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
    checks:
      +schema: marts
    scenarios:
      +schema: intermediate
      +meta: {only_with: scenarios}
      forecasts:
        +meta: {only_with: forecasts}
    marts:
      +schema: marts
    published:
      +materialized: view
      +contract: {enforced: true}
      +persist_docs:
        relation: true
        columns: true
