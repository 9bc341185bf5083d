models:
  - name: diagonal_cohorts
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

  - name: birth_cohorts
    description: >
      Each cohort's observed ages, from a provider's table, else its cohort rates, else the
      diagonals. One row per source, location, sex and birth_year.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, birth_year]}
      - holds:
          name: cohorts_die_once
          arguments:
            conditions:
              - list_min(qx) >= 0 and list_max(qx) <= 1
              - list_min(survivors) >= 0 and list_max(survivors) <= 1
              - (ex[-1] is not null) = (qx[-1] = 1)
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - name: qx
        description: Probabilities of dying by age. NULL where they follow from the survivors.
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: survivors, description: '{{ doc("survivors_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: ages_from_birth, description: '{{ doc("ages_from_birth") }}'}

  - name: cohort_ex_curves
    description: >-
      One row per source, location, sex and year, with e(x) at each age read from the cohort that
      has that age in that year. Only finished cohorts count, so a curve can start at any age.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: highest_ex, description: '{{ doc("highest_ex") }}'}
      - {name: age_of_highest_ex, description: '{{ doc("age_of_highest_ex") }}'}
