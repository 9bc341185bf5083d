models:
  - name: period_life_tables
    description: >-
      One row per period life table, loaded or of a scenario, with its columns as lists by age.
      Withheld tables are here too, and those past a scenario's end that finish its cohorts.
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
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_published, description: True if the table is usable and shown.}

  - name: life_table_summaries
    description: >-
      One row per period life table that is published or withheld, without its lists.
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
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: e0_se, description: '{{ doc("e0_se") }}'}

  - name: complete_life_tables
    description: >-
      One row per usable period life table, with l(x) and e(x) by single age, given or graduated.
      Indicators that need single ages start here.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}

  - name: interpolation_weights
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

  - name: yearly_life_tables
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
