models:
  - name: covered_years
    description: >
      One row per source, location, sex and year that has a life table or a population, with
      what is wrong with either. These are the rows of `ageing` and of the published macros.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: table_issue, description: '{{ doc("table_issue") }}'}
      - {name: population_issue, description: '{{ doc("population_issue") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: e0_se, description: '{{ doc("e0_se") }}'}

  - name: multi_year_ex_curves
    description: >
      One row per usable life table of several years, with its curve of e(x) and its run. A
      run is a series of them with the same ages and no gap, over which values are splined to single
      years. A scenario has all its base's, for the years before its start.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: run_start, description: '{{ doc("run_start") }}'}

  - name: interpolated_ex_curves
    description: >-
      One row per calendar year of multi-year life tables, with its curve of e(x) by age. At each
      age, e(x) is splined over time.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}

  - name: ex_curves
    description: >-
      One row per source, location, sex and year, with the curve of e(x) by age that stands for that
      year. of_basis is period or cohort.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}

  - name: standard_ex_curves
    description: The standard life table's curve for each source, location and sex that has one.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_of_standard, description: '{{ doc("location_of_standard") }}'}
      - {name: source_of_standard, description: '{{ doc("source_of_standard") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}

  - name: thresholds_by_year
    description: >
      The age with so many years left, one row per source, location, sex and year. A period's
      threshold belongs to its middle year and is splined to the others (Založnik 2018).
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: old_age_threshold, description: '{{ doc("chosen_threshold") }}'}

  - name: ageing_by_year
    description: >-
      One row per row of covered_years, with the numbers of `ageing` and what explains their
      NULLs.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
      - finite:
          name: ageing_is_finite
          arguments:
            columns:
              [e0, e65, old_age_threshold, oadr, poadr, share_old, prospective_share_old,
               median_age, prospective_median_age, mean_remaining_years, population]
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: table_issue, description: '{{ doc("table_issue") }}'}
      - {name: population_issue, description: '{{ doc("population_issue") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: old_age_threshold, description: '{{ doc("old_age_threshold") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: e65, description: '{{ doc("e65") }}'}
      - {name: ex_at_median_age, description: '{{ doc("ex_at_median_age") }}'}
      - {name: oadr, description: '{{ doc("oadr") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: share_old, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - {name: mean_remaining_years, description: '{{ doc("mean_remaining_years") }}'}
      - {name: share_dying_within_5, description: '{{ doc("share_dying_within_5") }}'}
      - {name: share_dying_within_15, description: '{{ doc("share_dying_within_15") }}'}
      - {name: has_standard, description: '{{ doc("has_standard") }}'}
      - {name: prospective_median_age, description: '{{ doc("prospective_median_age") }}'}
      - {name: e0_se, description: '{{ doc("e0_se") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}
      - name: is_capped
        description: True if the prospective median age is the age of the standard's highest e(x).

  - name: ageing_by_life_table
    description: >-
      One row per published life table, with the measures of its stationary population.
    data_tests:
      - finite:
          name: life_table_ageing_is_finite
          arguments:
            columns: [e0, old_age_threshold, oadr, poadr, share_old, prospective_share_old]
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: old_age_threshold, description: '{{ doc("old_age_threshold") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: oadr, description: '{{ doc("oadr") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: share_old, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}

unit_tests:
  - name: a_gap_or_an_unusable_table_ends_a_run_and_an_overlap_does_not
    model: multi_year_ex_curves
    given:
      - input: ref('scenario_series')
        rows: []
      - input: ref('int_shared_life_tables')
        rows:
          - {year: 1950, year_span: 5}
          - {year: 1955, year_span: 5}
          - {year: 1965, year_span: 5}
          - {year: 1970, year_span: 5, issue: missing_rates}
          - {year: 1975, year_span: 5}
          - {year: 1976, year_span: 5}
    expect:
      rows:
        - {year: 1950, run_start: 1950}
        - {year: 1955, run_start: 1950}
        - {year: 1965, run_start: 1965}
        - {year: 1975, run_start: 1975}
        - {year: 1976, run_start: 1975}
