models:
  - name: life_table_index
    description: >
      One row per life table, unusable ones included.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: is_split, description: '{{ doc("is_split") }}'}
      - {name: kept_ages, description: '{{ doc("kept_ages") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: impossible_ax_age, description: '{{ doc("impossible_ax_age") }}'}
      - {name: odd_ax_age, description: '{{ doc("odd_ax_age") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}
      - {name: e0_se, description: '{{ doc("e0_se") }}'}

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
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: is_split, description: '{{ doc("is_split") }}'}
      - {name: kept_ages, description: '{{ doc("kept_ages") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}
      - {name: split_lx, description: '{{ doc("split_lx_list") }}'}
      - {name: split_ex, description: '{{ doc("split_ex_list") }}'}
      - {name: split_ax, description: '{{ doc("split_ax_list") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: impossible_ax_age, description: '{{ doc("impossible_ax_age") }}'}
      - {name: odd_ax_age, description: '{{ doc("odd_ax_age") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_span, description: '{{ doc("age_span") }}'}
      - {name: mx, description: '{{ doc("mx") }}'}
      - {name: ax, description: '{{ doc("ax") }}'}
      - {name: lx, description: '{{ doc("lx") }}'}
      - {name: ex, description: '{{ doc("ex") }}'}
      - {name: qx, description: '{{ doc("qx") }}'}
      - {name: dx, description: '{{ doc("dx") }}'}
      - {name: nlx, description: '{{ doc("nlx") }}'}
      - {name: tx, description: '{{ doc("tx") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ex_se, description: '{{ doc("ex_se_list") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}

  - name: all_tables
    description: >
      Every life table as lists, loaded or of a scenario, one row per source, location, sex and
      year. Unusable tables are here too, and those past a scenario's end that finish its cohorts.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: is_split, description: '{{ doc("is_split") }}'}
      - {name: kept_ages, description: '{{ doc("kept_ages") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}
      - {name: split_lx, description: '{{ doc("split_lx_list") }}'}
      - {name: split_ex, description: '{{ doc("split_ex_list") }}'}
      - {name: split_ax, description: '{{ doc("split_ax_list") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: impossible_ax_age, description: '{{ doc("impossible_ax_age") }}'}
      - {name: odd_ax_age, description: '{{ doc("odd_ax_age") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ex_se, description: '{{ doc("ex_se_list") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}

  - name: table_curves
    description: The rows of all_tables that are usable and shown.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: is_split, description: '{{ doc("is_split") }}'}
      - {name: kept_ages, description: '{{ doc("kept_ages") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}
      - {name: split_lx, description: '{{ doc("split_lx_list") }}'}
      - {name: split_ex, description: '{{ doc("split_ex_list") }}'}
      - {name: split_ax, description: '{{ doc("split_ax_list") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: impossible_ax_age, description: '{{ doc("impossible_ax_age") }}'}
      - {name: odd_ax_age, description: '{{ doc("odd_ax_age") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ex_se, description: '{{ doc("ex_se_list") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}

  - name: interpolated_curves
    description: >
      The same for each year of multi-year tables, after e(x) is splined over time at every age.
      One row per source, location, sex and year.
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

  - name: yearly_curves
    description: The curve that stands for a year, one row per source, location, sex and year.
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

  - name: age_structures
    description: >
      The population by age with the slopes of its cumulative spline, one row per source,
      location, sex and year.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: counted, description: '{{ doc("counted") }}'}
      - {name: total, description: '{{ doc("total") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}

  - name: places
    description: One row per source and location that has a life table or a population.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: iso3, description: '{{ doc("iso3") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: un_code, description: '{{ doc("un_code") }}'}
      - {name: mortality_group, description: '{{ doc("mortality_group") }}'}
      - {name: un_type, description: '{{ doc("un_type") }}'}
      - {name: subregion, description: '{{ doc("subregion") }}'}
      - {name: region, description: '{{ doc("region") }}'}
      - {name: sdg_region, description: '{{ doc("sdg_region") }}'}
      - {name: base, description: '{{ doc("base") }}'}
      - {name: start_year, description: '{{ doc("start_year") }}'}
      - {name: first_year, description: '{{ doc("first_year") }}'}
      - {name: last_year, description: '{{ doc("last_covered_year") }}'}

  - name: place_names
    description: The name of each source's locations.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}

  - name: years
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
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}

  - name: old_age_thresholds
    description: >
      The age with so many years left, one row per source, location, sex and year. A period's
      threshold belongs to its middle year and is splined to the others (Založnik 2018).
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: old_age_threshold, description: '{{ doc("chosen_threshold") }}'}

  - name: standard_curves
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

  - name: stationary_measures
    description: The numbers of `life_table_ageing`, one row per life table.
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
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: oadr, description: '{{ doc("oadr") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: share_old, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}

  - name: single_age_tables
    description: >
      l(x) and e(x) by single age, given or graduated, one row per life table. Indicators that need
      single ages start here.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: is_split, description: '{{ doc("is_split") }}'}
      - {name: kept_ages, description: '{{ doc("kept_ages") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}
      - {name: split_lx, description: '{{ doc("split_lx_list") }}'}
      - {name: split_ex, description: '{{ doc("split_ex_list") }}'}
      - {name: split_ax, description: '{{ doc("split_ax_list") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: impossible_ax_age, description: '{{ doc("impossible_ax_age") }}'}
      - {name: odd_ax_age, description: '{{ doc("odd_ax_age") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ex_se, description: '{{ doc("ex_se_list") }}'}
      - {name: old_age_threshold_se, description: '{{ doc("old_age_threshold_se") }}'}

  - name: graduated_populations
    description: People by single age, one row per row of age_structures that has grouped ages.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}

  - name: table_steps
    description: The numbers of `shift_compression`, one row per usable table that follows another.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
      - holds:
          name: steps_go_forward
          arguments: {conditions: [base_year < year, years_apart >= 1]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: base_year, description: '{{ doc("base_year") }}'}
      - {name: years_apart, description: '{{ doc("years_apart") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: closes_early, description: '{{ doc("closes_early") }}'}
      - {name: shift, description: '{{ doc("shift") }}'}
      - {name: k, description: '{{ doc("k") }}'}
      - {name: threshold, description: '{{ doc("threshold") }}'}
      - {name: base_oadr, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, description: '{{ doc("oadr_change") }}'}
      - {name: poadr_change, description: '{{ doc("poadr_change") }}'}
      - {name: working_age_term, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, description: '{{ doc("threshold_term") }}'}
      - {name: compression, description: '{{ doc("compression") }}'}
      - {name: model_threshold, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, description: '{{ doc("approximate_threshold") }}'}
      - {name: oadr_change_from_shift, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: predicted_oadr_change, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: poadr_change_from_shift, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: predicted_poadr_change, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: limit_oadr_change, description: '{{ doc("limit_oadr_change") }}'}
      - {name: limit_poadr_change, description: '{{ doc("limit_poadr_change") }}'}

  - name: model_table_steps
    description: >
      The numbers of `model_life_table_ageing`, one row per model life table that follows another.
    data_tests:
      - unique_key:
          arguments: {columns: [source, family, sex, e0]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: base_e0, description: '{{ doc("base_e0") }}'}
      - {name: closes_early, description: '{{ doc("closes_early") }}'}
      - {name: shift, description: '{{ doc("shift") }}'}
      - {name: k, description: '{{ doc("k") }}'}
      - {name: threshold, description: '{{ doc("threshold") }}'}
      - {name: base_oadr, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, description: '{{ doc("oadr_change") }}'}
      - {name: poadr_change, description: '{{ doc("poadr_change") }}'}
      - {name: working_age_term, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, description: '{{ doc("threshold_term") }}'}
      - {name: compression, description: '{{ doc("compression") }}'}
      - {name: model_threshold, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, description: '{{ doc("approximate_threshold") }}'}
      - {name: oadr_change_from_shift, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: predicted_oadr_change, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: poadr_change_from_shift, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: predicted_poadr_change, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: limit_oadr_change, description: '{{ doc("limit_oadr_change") }}'}
      - {name: limit_poadr_change, description: '{{ doc("limit_poadr_change") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: single_age_structures
    description: age_structures by single age, given or graduated.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: counted, description: '{{ doc("counted") }}'}
      - {name: total, description: '{{ doc("total") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}

  - name: table_weights
    description: >
      The two life tables that a moment lies between, and the weight of the farther. One row per
      source, location, sex and year, and one for its end if another year follows without a gap.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_year_end, description: '{{ doc("is_year_end") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: last_shown_year, description: '{{ doc("last_shown_year") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: own_year, description: '{{ doc("own_year") }}'}
      - {name: other_year, description: '{{ doc("other_year") }}'}
      - {name: other_weight, description: '{{ doc("other_weight") }}'}
      - name: table_source
        description: The source of the two tables. Before a scenario's start it is the base.

  - name: yearly_tables
    description: >
      l(x) and e(x) by single age for each year, with l(x) and T(x) linear in time between
      multi-year tables. One row per source, location, sex and year.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}

  - name: years_left_structures
    description: >
      People by whole years left, from 0 to 110 or more. One row per source, location, sex and year
      that has both a life table and a population.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: population, description: '{{ doc("population_list") }}'}
      - {name: force_of_increment, description: '{{ doc("force_of_increment_list") }}'}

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
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: qx, description: '{{ doc("qx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: survivors, description: '{{ doc("survivors_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: ages_from_birth, description: '{{ doc("ages_from_birth") }}'}

  - name: cohort_curves
    description: >
      As yearly_curves, with e(x) at each age read from the cohort that has that age in the year.
      Only finished cohorts count, so a curve can start at any age.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}

  - name: curves_by_basis
    description: yearly_curves or cohort_curves.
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

  - name: old_age_fits
    description: The mode and the exposure durations, one row per period life table or cohort.
    columns:
      - {name: basis, description: '{{ doc("basis") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: covers_the_mode, description: '{{ doc("covers_the_mode") }}'}
      - {name: modal_age, description: '{{ doc("modal_age") }}'}
      - {name: sd_above_mode, description: '{{ doc("sd_above_mode") }}'}
      - {name: sd_below_mode, description: '{{ doc("sd_below_mode") }}'}
      - {name: r2, description: '{{ doc("r2") }}'}
      - {name: peak_age, description: '{{ doc("peak_age") }}'}
      - {name: exposures, description: '{{ doc("exposures") }}'}

  - name: durations
    description: old_age_fits by range of rates, with the cause of a NULL.
    columns:
      - {name: basis, description: '{{ doc("basis") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: covers_the_mode, description: '{{ doc("covers_the_mode") }}'}
      - {name: modal_age, description: '{{ doc("modal_age") }}'}
      - {name: sd_above_mode, description: '{{ doc("sd_above_mode") }}'}
      - {name: sd_below_mode, description: '{{ doc("sd_below_mode") }}'}
      - {name: peak_age, description: '{{ doc("peak_age") }}'}
      - {name: rate_from, description: '{{ doc("rate_from") }}'}
      - {name: rate_to, description: '{{ doc("rate_to") }}'}
      - {name: age_reached, description: '{{ doc("age_reached") }}'}
      - {name: duration, description: '{{ doc("duration") }}'}
      - {name: r2, description: '{{ doc("r2") }}'}
      - {name: last_fitted_age, description: '{{ doc("last_fitted_age") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}

  - name: modes
    description: old_age_fits where ages 59 to 95 were observed, with the cause of each NULL.
    columns:
      - {name: basis, description: '{{ doc("basis") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: covers_the_mode, description: '{{ doc("covers_the_mode") }}'}
      - {name: modal_age, description: '{{ doc("modal_age") }}'}
      - {name: sd_above_mode, description: '{{ doc("sd_above_mode") }}'}
      - {name: sd_below_mode, description: '{{ doc("sd_below_mode") }}'}
      - {name: r2, description: '{{ doc("r2") }}'}
      - {name: peak_age, description: '{{ doc("peak_age") }}'}
      - {name: mode_issue, description: '{{ doc("mode_issue") }}'}
      - {name: above_issue, description: '{{ doc("above_issue") }}'}
      - {name: below_issue, description: '{{ doc("below_issue") }}'}
      - {name: peak_issue, description: '{{ doc("peak_issue") }}'}

  - name: variation_measures
    description: The numbers of `lifespan_variation`, one row per life table.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: cause_of_null, description: '{{ doc("cause_of_null") }}'}
      - {name: sd_10, description: '{{ doc("sd_10") }}'}
      - {name: sd_65, description: '{{ doc("sd_65") }}'}
      - {name: sd, description: '{{ doc("sd") }}'}
      - {name: e_dagger, description: '{{ doc("e_dagger") }}'}
      - {name: keyfitz_h, description: '{{ doc("keyfitz_h") }}'}
      - {name: gini, description: '{{ doc("gini") }}'}
      - {name: theil, description: '{{ doc("theil") }}'}
      - {name: iqr, description: '{{ doc("iqr") }}'}
      - {name: c50, description: '{{ doc("c50") }}'}

  - name: lifespan_null_reasons
    description: As null_reasons, for the views on cohorts and the spread of lifespans.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: null_reasons
    description: The first cause of each NULL, one row per row of a view and cause.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}

  - name: issues
    description: The rows of `data_issues`.
    data_tests:
      - holds:
          name: issues_are_of_known_kinds
          arguments: {conditions: ["severity in ('info', 'warning')"]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: reason, description: What the issue means in a sentence.}

  - name: periods
    description: >
      The usable life tables of several years, one row per source, location, sex and first year. A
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

unit_tests:
  - name: a_gap_or_an_unusable_table_ends_a_run_and_an_overlap_does_not
    model: periods
    given:
      - input: ref('scenario_series')
        rows: []
      - input: ref('int_life_tables')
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
