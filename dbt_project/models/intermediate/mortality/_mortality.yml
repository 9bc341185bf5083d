models:
  - name: int_mortality_verdicts
    description: >
      The gate that every period table passes: where it closes, how it compares with its printed
      columns, and the issue that withholds it. The grain of stg_mortality.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: open_group, description: '{{ doc("open_group") }}'}
      - {name: closing, description: '{{ doc("closing") }}'}
      - {name: ends_in_certain_death, description: '{{ doc("ends_in_certain_death") }}'}
      - {name: open_rate, description: '{{ doc("open_rate") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: first_ex, description: '{{ doc("first_ex") }}'}
      - {name: open_share, description: '{{ doc("open_share") }}'}
      - {name: printed_ex_reading, description: '{{ doc("printed_ex_reading") }}'}
      - {name: printed_ex_verdict, description: '{{ doc("printed_ex_verdict") }}'}
      - {name: worst_age, description: '{{ doc("worst_age") }}'}
      - {name: our_worst_ex, description: '{{ doc("our_worst_ex") }}'}
      - {name: printed_worst_ex, description: '{{ doc("printed_worst_ex") }}'}
      - {name: survival_gap, description: '{{ doc("survival_gap") }}'}
      - {name: survival_gap_age, description: '{{ doc("survival_gap_age") }}'}

  - name: int_judged_mortality
    description: >
      The rows of stg_mortality up to their open group, with their verdicts.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: schedule_ids, description: '{{ doc("schedule_ids") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: exposure_kind, description: '{{ doc("exposure_kind") }}'}
      - {name: smoothed_from, description: '{{ doc("smoothed_from") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: open_group, description: '{{ doc("open_group") }}'}
      - {name: closing, description: '{{ doc("closing") }}'}
      - {name: ends_in_certain_death, description: '{{ doc("ends_in_certain_death") }}'}
      - {name: open_rate, description: '{{ doc("open_rate") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: first_ex, description: '{{ doc("first_ex") }}'}
      - {name: open_share, description: '{{ doc("open_share") }}'}
      - {name: printed_ex_reading, description: '{{ doc("printed_ex_reading") }}'}
      - {name: printed_ex_verdict, description: '{{ doc("printed_ex_verdict") }}'}
      - {name: worst_age, description: '{{ doc("worst_age") }}'}
      - {name: our_worst_ex, description: '{{ doc("our_worst_ex") }}'}
      - {name: printed_worst_ex, description: '{{ doc("printed_worst_ex") }}'}
      - {name: survival_gap, description: '{{ doc("survival_gap") }}'}
      - {name: survival_gap_age, description: '{{ doc("survival_gap_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: given_ax, description: '{{ doc("given_ax_list") }}'}
      - {name: preference, description: '{{ doc("preference") }}'}

  - name: int_both_sexes_mortality
    description: >
      Mortality of both sexes where no total is as good as women's and men's sound tables, weighted
      by the population in the middle of the period. One row per source, location and period.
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
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: schedule_ids, description: '{{ doc("schedule_ids") }}'}
      - {name: given_ax, description: '{{ doc("given_ax_list") }}'}
      - {name: first_ex, description: '{{ doc("first_ex") }}'}
      - {name: preference, description: '{{ doc("preference") }}'}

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
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: schedule_ids, description: '{{ doc("schedule_ids") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: exposure_kind, description: '{{ doc("exposure_kind") }}'}
      - {name: smoothed_from, description: '{{ doc("smoothed_from") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: faulty_age, description: '{{ doc("faulty_age") }}'}
      - {name: open_group, description: '{{ doc("open_group") }}'}
      - {name: closing, description: '{{ doc("closing") }}'}
      - {name: ends_in_certain_death, description: '{{ doc("ends_in_certain_death") }}'}
      - {name: open_rate, description: '{{ doc("open_rate") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: first_ex, description: '{{ doc("first_ex") }}'}
      - {name: open_share, description: '{{ doc("open_share") }}'}
      - {name: printed_ex_reading, description: '{{ doc("printed_ex_reading") }}'}
      - {name: printed_ex_verdict, description: '{{ doc("printed_ex_verdict") }}'}
      - {name: worst_age, description: '{{ doc("worst_age") }}'}
      - {name: our_worst_ex, description: '{{ doc("our_worst_ex") }}'}
      - {name: printed_worst_ex, description: '{{ doc("printed_worst_ex") }}'}
      - {name: survival_gap, description: '{{ doc("survival_gap") }}'}
      - {name: survival_gap_age, description: '{{ doc("survival_gap_age") }}'}
      - {name: given_ax, description: '{{ doc("given_ax_list") }}'}
      - {name: preference, description: '{{ doc("preference") }}'}

  - name: int_mortality_choice
    description: >
      The candidate behind each life table, one row per source, location, sex and first year.
      Periods may overlap. docs/background/methods.md gives the order of preference.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}

  - name: int_chosen_mortality
    description: >
      The chosen candidates' rates, with the deaths behind them where those are loaded.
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
      - {name: given_ax, description: '{{ doc("given_ax_list") }}'}
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}

  - name: int_life_tables
    description: >
      The life tables of loaded mortality as lists, with their splines, single ages and standard
      errors. One row per source, location, sex and year.
    columns: &life_table_columns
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
      - {name: calendar_years, description: '{{ doc("calendar_years") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: total_deaths, description: '{{ doc("total_deaths") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ex_se, description: '{{ doc("ex_se_list") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}

  - name: int_variants
    description: >
      One row per place of a UN variant that has no life tables of its own, and that assumes the
      mortality of a loaded Medium variant.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: medium, description: The source whose life tables it shares.}

  - name: int_shared_life_tables
    description: >
      The rows of int_life_tables, and the same again under each variant that shares them.
    columns: *life_table_columns

  - name: int_cohort_verdicts
    description: >
      The same gate for the cohorts that come from files. The grain of stg_cohorts.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: first_ex, description: '{{ doc("first_ex") }}'}
      - {name: worst_age, description: '{{ doc("worst_age") }}'}
      - {name: our_worst_ex, description: '{{ doc("our_worst_ex") }}'}
      - {name: printed_worst_ex, description: '{{ doc("printed_worst_ex") }}'}
      - name: is_chosen
        description: True for the file's table that the cohort is made from.

unit_tests:
  - name: survivors_and_life_expectancy_follow_from_mx_and_ax
    description: >
      qx is 1/2, 1/2 and 1. So the groups live 75,000, 75,000 and 100,000 years, and from each age
      on 250,000, 175,000 and 100,000.
    model: int_life_tables
    given:
      - input: ref('int_chosen_mortality')
        format: sql
        rows: |
          select
              'male' as sex, false as is_single_age, [0, 1, 3] as ages,
              [2 / 3, 1 / 3, 1 / 4]::double[] as mx, [0.5, 1, null]::double[] as given_ax,
              null::double[] as deaths
    expect:
      rows:
        - {ax: "[0.5, 1, 4]", lx: "[100000, 50000, 25000]", ex: "[2.5, 3.5, 4]"}

  - name: without_a_given_ax_deaths_fall_in_the_middle_of_a_year
    description: With mx = 2/7, qx is 1/4. The two ages live 87,500 and 150,000 years.
    model: int_life_tables
    given:
      - input: ref('int_chosen_mortality')
        format: sql
        rows: |
          select
              'female' as sex, true as is_single_age, [60, 61] as ages,
              [2 / 7, 1 / 2]::double[] as mx, null::double[] as given_ax, null::double[] as deaths
    expect:
      rows:
        - {ax: "[0.5, 2]", lx: "[100000, 75000]", ex: "[2.375, 2]"}
