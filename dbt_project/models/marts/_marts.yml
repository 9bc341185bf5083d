models:
  - name: life_table_index
    description: >
      One row per life table, unusable ones included. A run is a series of usable multi-year
      tables with the same ages and no gap, over which values are splined to single years.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
      - holds:
          name: life_tables_do_not_overlap
          arguments: {conditions: [until_year >= year + year_span - 1]}

  - name: life_table_rows
    description: Every life-table column, one row per table_id and age.
    data_tests:
      - holds:
          name: life_table_identities
          arguments:
            conditions:
              - qx between 0 and 1
              - lx > 0 and ex > 0 and isfinite(ex)
              - ax >= 0 and ax <= coalesce(age_span, ax)
              - abs(dx - mx * nlx) <= 1e-9 * lx

  - name: table_curves
    description: The knots and slopes of the spline between age and e(x), one row per table_id.

  - name: interpolated_curves
    description: >
      The same for each year of multi-year tables, after e(x) is splined over time at every age.
      One row per source, location, sex and year.

  - name: yearly_curves
    description: The curve that stands for a year, one row per source, location, sex and year.

  - name: age_structures
    description: >
      The population by age with the slopes of its cumulative spline, one row per source,
      location, sex and year.

  - name: places
    description: One row per source and location that has a life table or a population.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location]}

  - name: years
    description: >
      One row per source, location, sex and year that has a life table or a population, with
      what is wrong with either. These are the rows of `ageing` and of the published macros.

  - name: old_age_thresholds
    description: >
      The age with so many years left, one row per source, location, sex and year. A period's
      threshold belongs to its middle year and is splined to the others (Založnik 2018).

  - name: standard_curves
    description: The standard life table's curve for each source, location and sex that has one.

  - name: ageing_measures
    description: The numbers of `ageing`, with what null_reasons needs to explain them.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
      - finite:
          name: ageing_is_finite
          arguments:
            columns:
              [e0, e65, old_age_threshold, oadr, poadr, share_old, prospective_share_old,
               median_age, prospective_median_age, mean_remaining_years, population]

  - name: stationary_measures
    description: The numbers of `life_table_ageing`, one row per table_id.
    data_tests:
      - finite:
          name: life_table_ageing_is_finite
          arguments:
            columns: [e0, old_age_threshold, oadr, poadr, share_old, prospective_share_old]

  - name: null_reasons
    description: The first cause of each NULL, one row per row of a view and cause.

  - name: issues
    description: The rows of `data_issues`.
    columns:
      - name: issue
        data_tests:
          - relationships:
              arguments: {to: "ref('issue_kinds')", field: issue}
