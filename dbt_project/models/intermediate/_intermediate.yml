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
    description: >
      All mortality that could make a life table, with the position of its open group or the
      issue that rules it out. The grain of stg_mortality.

  - name: int_mortality
    description: >
      The mortality behind each life table, one row per table_id. Periods never overlap. Usable
      rates win over unusable ones, then shorter periods, a provider's table over rates over
      deaths and exposures, and single ages over grouped ones.

  - name: int_printed_ex_gaps
    description: >
      The widest gap up to age 85 between the rebuilt e(x) and the provider's printed one. One
      row per table_id that has a printed e(x).

  - name: int_cohort_diagonals
    description: >
      qx and ax at the ages that each cohort lives through while there are period tables. One row
      per source, location, sex and birth_year.
