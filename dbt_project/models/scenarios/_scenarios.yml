models:
  - name: scenario_base_tables
    description: >
      The loaded life tables that a scenario can build on: from birth to 110, by single age. One
      row per base, location, sex and year.
    columns:
      - {name: base, description: '{{ doc("base") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: group_ages, description: The ages at which the table's own groups start.}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}

  - name: scenario_series
    description: >
      One row per scenario, location and sex of its base, with the year that its standard stands
      for, and whether the base covers its start. From here on, a forecast is a scenario whose
      assumption is `forecast`.
    columns:
      - {name: base, description: '{{ doc("base") }}'}
      - {name: start_year, description: '{{ doc("start_year") }}'}
      - {name: until_year, description: '{{ doc("scenario_until_year") }}'}
      - {name: assumption, description: '{{ doc("assumption") }}'}
      - {name: e0_gain, description: '{{ doc("e0_gain") }}'}
      - {name: shift, description: '{{ doc("yearly_shift") }}'}
      - {name: compression, description: '{{ doc("yearly_compression") }}'}
      - {name: defined_at, description: '{{ doc("defined_at") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: earliest_start, description: '{{ doc("earliest_start") }}'}
      - {name: latest_start, description: '{{ doc("latest_start") }}'}
      - {name: is_covered, description: '{{ doc("is_covered") }}'}
      - {name: standard_year, description: '{{ doc("standard_year") }}'}

  - name: scenario_years
    description: >
      The standard and the target of each year from a scenario's start until its last cohort has
      died out. One row per source, location, sex and year.
    columns:
      - {name: base, description: '{{ doc("base") }}'}
      - {name: start_year, description: '{{ doc("start_year") }}'}
      - {name: until_year, description: '{{ doc("scenario_until_year") }}'}
      - {name: assumption, description: '{{ doc("assumption") }}'}
      - {name: e0_gain, description: '{{ doc("e0_gain") }}'}
      - {name: shift, description: '{{ doc("yearly_shift") }}'}
      - {name: compression, description: '{{ doc("yearly_compression") }}'}
      - {name: defined_at, description: '{{ doc("defined_at") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: earliest_start, description: '{{ doc("earliest_start") }}'}
      - {name: latest_start, description: '{{ doc("latest_start") }}'}
      - {name: is_covered, description: '{{ doc("is_covered") }}'}
      - {name: standard_year, description: '{{ doc("standard_year") }}'}
      - {name: moment, description: '{{ doc("moment") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: standard_ages, description: '{{ doc("standard_ages_list") }}'}
      - {name: standard_lx, description: '{{ doc("standard_lx_list") }}'}
      - {name: standard_ex, description: '{{ doc("standard_ex_list") }}'}
      - {name: years_on, description: '{{ doc("years_on") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}

  - name: scenario_rates
    description: >
      mx and ax by single age for each year that a scenario does not copy from its base. They are
      NULL where the assumption cannot be met.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}

  - name: scenario_tables
    description: >
      A scenario's life tables, as in int_life_tables: its base's before the start, then its own.
    data_tests:
      - holds:
          name: scenarios_meet_their_e0
          arguments:
            conditions:
              - issue is not null or target_e0 is null or abs(ex[1] - target_e0) < 1e-6
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: is_shown, description: '{{ doc("is_shown") }}'}
      - {name: target_e0, description: '{{ doc("target_e0") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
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
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ex_se, description: '{{ doc("ex_se_list") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}

  - name: scenario_base_years
    description: >-
      The base's population and survival in each year through which a scenario or forecast projects.
      One row per source, location, sex and year. Only base_survival is known in a year without a
      count.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - name: part_of_year
        description: How much of the year has passed on the day of the count.
      - {name: start_year, description: '{{ doc("start_year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}
      - name: base_survival
        description: The base's survival ratios, by single age.

  - name: scenario_populations
    description: >
      A scenario's population by age: its base's up to the start, then projected by cohort
      component. One row per source, location, sex and year.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
