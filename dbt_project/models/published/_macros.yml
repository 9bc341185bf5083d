# Each returns the rows of `ageing`, and in `reason` the cause of a NULL.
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
      standard_location (NULL for each location's own) and standard_source.

  - name: prospective_median_ages
    description: >-
      As prospective_ages, at each year's median age.
