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
    description: Every life-table column, one row per source, location, sex, year and age.
    data_tests:
      - holds:
          name: life_table_identities
          arguments:
            conditions:
              - qx between 0 and 1
              - lx > 0 and ex > 0 and isfinite(ex)
              - ax >= 0 and ax <= coalesce(age_span, ax)
              - abs(dx - mx * nlx) <= 1e-9 * lx

  - name: all_tables
    description: >
      Every life table as lists, loaded or of a scenario, one row per source, location, sex and
      year. Unusable tables are here too, and those past a scenario's end that finish its cohorts.

  - name: table_curves
    description: The rows of all_tables that are usable and shown.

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

  - name: place_names
    description: The name of each source's locations.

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
    description: The numbers of `life_table_ageing`, one row per life table.
    data_tests:
      - finite:
          name: life_table_ageing_is_finite
          arguments:
            columns: [e0, old_age_threshold, oadr, poadr, share_old, prospective_share_old]

  - name: single_age_tables
    description: >
      l(x) and e(x) by single age, given or graduated, one row per life table. Indicators that need
      single ages start here.

  - name: graduated_populations
    description: People by single age, one row per row of age_structures that has grouped ages.

  - name: table_steps
    description: The numbers of `shift_compression`, one row per usable table that follows another.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
      - holds:
          name: steps_go_forward
          arguments: {conditions: [base_year < year, years_apart >= 1]}

  - name: model_table_steps
    description: >
      The numbers of `model_life_table_ageing`, one row per model life table that follows another.
    data_tests:
      - unique_key:
          arguments: {columns: [source, family, sex, e0]}

  - name: single_age_structures
    description: age_structures by single age, given or graduated.

  - name: table_weights
    description: >
      The two life tables that a moment lies between, and the weight of the farther. One row per
      source, location, sex and year, and one for its end if another year follows without a gap.

  - name: yearly_tables
    description: >
      l(x) and e(x) by single age for each year, with l(x) and T(x) linear in time between
      multi-year tables. One row per source, location, sex and year.

  - name: years_left_structures
    description: >
      People by whole years left, from 0 to 110 or more. One row per source, location, sex and year
      that has both a life table and a population.

  - name: cohorts
    description: >
      Each cohort's observed ages, from a provider's table, else its cohort rates, else the
      diagonals. One row per source, location, sex and birth_year.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, birth_year]}
      - holds:
          name: cohorts_die_once
          arguments:
            conditions:
              - list_min(qx) >= 0 and list_max(qx) <= 1
              - (ex[-1] is not null) = (qx[-1] = 1)

  - name: cohort_curves
    description: >
      As yearly_curves, with e(x) at each age read from the cohort that has that age in the year.
      Only finished cohorts count, so a curve can start at any age.

  - name: curves_by_basis
    description: yearly_curves or cohort_curves.

  - name: old_age_fits
    description: The mode and the exposure durations, one row per period life table or cohort.

  - name: durations
    description: old_age_fits by range of rates, with the cause of a NULL.

  - name: modes
    description: old_age_fits where ages 59 to 95 were observed, with the cause of each NULL.

  - name: variation_measures
    description: The numbers of `lifespan_variation`, one row per life table.

  - name: lifespan_null_reasons
    description: As null_reasons, for the views on cohorts and the spread of lifespans.

  - name: null_reasons
    description: The first cause of each NULL, one row per row of a view and cause.

  - name: issues
    description: The rows of `data_issues`.
    data_tests:
      - holds:
          name: issues_are_of_known_kinds
          arguments: {conditions: ["severity in ('info', 'warning')"]}

unit_tests:
  - name: a_gap_or_an_unusable_table_ends_a_run
    model: life_table_index
    given:
      - input: ref('all_tables')
        rows:
          - {is_shown: true, year: 1950, year_span: 5, last_year: 1955}
          - {is_shown: true, year: 1955, year_span: 5, last_year: 1960}
          - {is_shown: true, year: 1965, year_span: 5, last_year: 1970}
          - {is_shown: true, year: 1970, year_span: 5, last_year: 1975, issue: missing_rates}
          - {is_shown: true, year: 1975, year_span: 5, last_year: 1980}
    expect:
      rows:
        - {year: 1950, run_start: 1950, until_year: 1954}
        - {year: 1955, run_start: 1950, until_year: 1960}
        - {year: 1965, run_start: 1965, until_year: 1969}
        - {year: 1970, run_start: 1970, until_year: 1974}
        - {year: 1975, run_start: 1975, until_year: 1980}
