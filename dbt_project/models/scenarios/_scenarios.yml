models:
  - name: scenario_base_tables
    description: >
      The loaded life tables that a scenario can build on: from birth to 110, by single age. One
      row per base, location, sex and year.

  - name: scenario_series
    description: >
      One row per scenario, location and sex of its base, with the year that its standard stands
      for, and whether the base covers its start.

  - name: scenario_years
    description: >
      The standard and the target of each year from a scenario's start until its last cohort has
      died out. One row per source, location, sex and year.

  - name: scenario_rates
    description: >
      mx and ax by single age for each year that a scenario does not copy from its base. They are
      NULL where the assumption cannot be met.

  - name: scenario_tables
    description: >
      A scenario's life tables, as in int_life_tables: its base's before the start, then its own.
    data_tests:
      - holds:
          name: scenarios_meet_their_e0
          arguments:
            conditions:
              - issue is not null or target_e0 is null or abs(ex[1] - target_e0) < 1e-6

  - name: scenario_populations
    description: >
      A scenario's population by age: its base's up to the start, then projected by cohort
      component. One row per source, location, sex and year.
