# The prospective ones return the rows of `ageing`, and in `reason` the cause of a NULL.
models:
  - name: prospective_ageing
    description: >-
      The age at which people have remaining_years left, the dependency ratio by that measure
      with working ages from working_age, and the share of people above it.
    # The types of a macro's columns depend on its arguments.
    config: &no_contract
      contract: {enforced: false}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: old_age_threshold, description: '{{ doc("chosen_threshold") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: prospective_ageing_since
    description: >-
      As prospective_ageing, where old age starts with as many years left as people aged
      base_age had in base_year, in the same location and sex.
    config: *no_contract
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: remaining_years, description: '{{ doc("remaining_years") }}'}
      - {name: old_age_threshold, description: '{{ doc("chosen_threshold") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: prospective_ages
    description: >-
      The age at which people in the standard life table have as many years left as people aged
      at_age have in each year. The standard is of the same sex, in standard_year, in
      standard_location (NULL for each location's own) and standard_source. With basis
      cohort, years left are read from the cohort that has that age in that year.
    config: *no_contract
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: age, description: '{{ doc("exact_age") }}'}
      - {name: remaining_years, description: '{{ doc("remaining_years") }}'}
      - {name: prospective_age, description: '{{ doc("prospective_age") }}'}
      - {name: source_of_standard, description: '{{ doc("source_of_standard") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}
      - {name: is_capped, description: '{{ doc("is_capped") }}'}

  - name: prospective_median_ages
    description: >-
      As prospective_ages, at each year's median age.
    config: *no_contract
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: remaining_years, description: '{{ doc("remaining_years") }}'}
      - {name: prospective_median_age, description: '{{ doc("prospective_median_age") }}'}
      - {name: source_of_standard, description: '{{ doc("source_of_standard") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}
      - {name: is_capped, description: '{{ doc("is_capped") }}'}

  - name: shift_compression_effects
    description: >-
      The regression, with no intercept, of the changes in oadr and poadr on shift and compression:
      Table 2 of Ediev, Sanderson and Scherbov (2018). One row per source, indicator and sex, from
      the source's shortest steps between first_year and last_year. Small populations are left out,
      unless population_group picks a mortality_group of the view locations.
    config: *no_contract
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: indicator, description: '{{ doc("indicator") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: shift_effect, description: '{{ doc("shift_effect") }}'}
      - {name: shift_effect_se, description: '{{ doc("shift_effect_se") }}'}
      - {name: compression_effect, description: '{{ doc("compression_effect") }}'}
      - {name: compression_effect_se, description: '{{ doc("compression_effect_se") }}'}
      - {name: r2, description: '{{ doc("r2") }}'}
      - {name: n, description: '{{ doc("n") }}'}
      - {name: years_apart, description: '{{ doc("years_apart") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: years_left_by_age
    description: >-
      One population by age and by whole years left, if the year's mortality lasts: Riffe (2015),
      Eqs. 10 to 12. The last age and the last years_left are open groups.
    config: *no_contract
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: years_left, description: '{{ doc("years_left") }}'}
      - {name: population, description: '{{ doc("people_of_cell") }}'}
