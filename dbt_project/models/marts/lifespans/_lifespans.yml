models:
  - name: mode_and_duration_fits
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
      - {name: durations, description: '{{ doc("durations") }}'}

  - name: durations_by_rate_range
    description: >-
      One row per row of mode_and_duration_fits and range of rates, with the duration or the cause of its
      NULL.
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

  - name: modes_by_life_table
    description: >-
      One row per row of mode_and_duration_fits whose ages 59 to 95 were observed, with the cause of each
      NULL.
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

  - name: variation_by_life_table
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
