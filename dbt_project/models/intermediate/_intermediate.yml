models:
  - name: int_population_choice
    description: >
      Which loaded population is used, one row per source, location, sex and year. 1 July wins
      over 1 January, and single ages over grouped ones.
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}

  - name: int_populations
    description: >
      The chosen populations, with both sexes summed where no total is given. One row per
      source, location, sex and year.
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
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

  - name: int_both_sexes_mortality
    description: >
      Mortality of both sexes where only women's and men's is given, weighted by the population
      in the middle of the period. The grain of stg_mortality.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: is_open_group_fitted, description: '{{ doc("is_open_group_fitted") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}

  - name: int_mortality_candidates
    description: All mortality that could make a life table. The grain of stg_mortality.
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
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: is_open_group_fitted, description: '{{ doc("is_open_group_fitted") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}

  - name: int_mortality_faults
    description: The position of each candidate's open group, or the issue that rules it out.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: open_group, description: '{{ doc("open_group") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}

  - name: int_mortality_choice
    description: >
      The candidate behind each life table, one row per source, location, sex and year. Periods
      never overlap. Usable rates win over unusable ones, then shorter periods, a provider's table
      over rates over deaths and exposures over qx over lx, and single ages over grouped ones.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: open_group, description: '{{ doc("open_group") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}

  - name: int_mortality
    description: The chosen candidates' rates, up to their open group.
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
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: is_open_group_fitted, description: '{{ doc("is_open_group_fitted") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: given_ax, description: '{{ doc("given_ax_list") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
      - {name: is_closed_early, description: '{{ doc("is_closed_early") }}'}

  - name: int_life_tables
    description: >
      The life tables of loaded mortality as lists, with their splines, their single ages and what
      is odd about them. One row per source, location, sex and year.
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
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: is_open_group_fitted, description: '{{ doc("is_open_group_fitted") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: is_closed_early, description: '{{ doc("is_closed_early") }}'}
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
      - {name: printed_ex_gap, description: '{{ doc("printed_ex_gap") }}'}
      - {name: adult_printed_ex_gap, description: '{{ doc("adult_printed_ex_gap") }}'}
      - {name: split_ex_gap, description: '{{ doc("split_ex_gap") }}'}
      - {name: impossible_ax_age, description: '{{ doc("impossible_ax_age") }}'}
      - {name: odd_ax_age, description: '{{ doc("odd_ax_age") }}'}

  - name: int_cohort_diagonals
    description: >
      qx and ax at the ages that each cohort lives through while there are period tables. One row
      per source, location, sex and birth_year.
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

unit_tests:
  - name: life_table_columns_follow_from_mx_and_ax
    description: Half die at once, then half of the rest; the others live four more years.
    model: int_life_tables
    given:
      - input: ref('int_mortality')
        format: sql
        rows: |
          select
              'male' as sex, false as is_single_age, [0, 1, 3] as ages,
              [1, 0.5, 0.25]::double[] as mx, [0, 0, null]::double[] as given_ax,
              null::double[] as printed_ex
    expect:
      rows:
        - {lx: "[100000, 50000, 25000]", ex: "[2, 3, 4]"}
