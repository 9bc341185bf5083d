models:
  - name: int_population_choice
    description: >
      Which loaded population is used, one row per source, location, sex and year. 1 July wins
      over 1 January, and single ages over grouped ones.

  - name: int_populations
    description: >
      The chosen populations, with both sexes summed where no total is given. One row per
      source, location, sex and year.

  - name: int_both_sexes_mortality
    description: >
      Mortality of both sexes where only women's and men's is given, weighted by the population
      in the middle of the period. The grain of stg_mortality.

  - name: int_mortality_candidates
    description: All mortality that could make a life table. The grain of stg_mortality.

  - name: int_mortality_faults
    description: The position of each candidate's open group, or the issue that rules it out.

  - name: int_mortality_choice
    description: >
      The candidate behind each life table, one row per source, location, sex and year. Periods
      never overlap. Usable rates win over unusable ones, then shorter periods, a provider's table
      over rates over deaths and exposures over qx over lx, and single ages over grouped ones.

  - name: int_mortality
    description: The chosen candidates' rates, up to their open group.

  - name: int_life_tables
    description: >
      The life tables of loaded mortality as lists, with their splines, their single ages and what
      is odd about them. One row per source, location, sex and year.

  - name: int_cohort_diagonals
    description: >
      qx and ax at the ages that each cohort lives through while there are period tables. One row
      per source, location, sex and birth_year.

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
