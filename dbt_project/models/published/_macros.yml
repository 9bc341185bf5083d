# The prospective ones return the rows of `ageing`, and in `reason` the cause of a NULL.
models:
  - name: prospective_ageing
    description: >-
      The age at which people have remaining_years left, the dependency ratio by that measure
      with working ages from working_age, and the share of people above it.

  - name: prospective_ageing_since
    description: >-
      As prospective_ageing, where old age starts with as many years left as people aged
      base_age had in base_year, in the same location and sex.

  - name: prospective_ages
    description: >-
      The age at which people in the standard life table have as many years left as people aged
      at_age have in each year. The standard is of the same sex, in standard_year, in
      standard_location (NULL for each location's own) and standard_source. With basis
      cohort, years left are read from the cohort that has that age in that year.

  - name: prospective_median_ages
    description: >-
      As prospective_ages, at each year's median age.

  - name: shift_compression_effects
    description: >-
      The regression, with no intercept, of the changes in oadr and poadr on shift and compression:
      Table 2 of Ediev, Sanderson and Scherbov (2018). One row per source, indicator and sex, from
      the source's shortest steps between first_year and last_year. Small populations are left out,
      unless population_group picks a mortality_group of the view locations.

  - name: years_left_by_age
    description: >-
      One population by age and by whole years left, if the year's mortality lasts: Riffe (2015),
      Eqs. 10 to 12. The last age and the last years_left are open groups.
