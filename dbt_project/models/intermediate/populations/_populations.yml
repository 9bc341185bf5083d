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
