sources:
  - name: raw
    description: What was loaded. warehouse/yearsleft/schema.py defines these tables.
    tables:
      - name: files
        description: The load log, one row per file.
      - name: schedules
        description: One measure by age for one place, sex and period, as lists.
        columns: &belongs_to_a_file
          - name: file_id
            data_tests:
              - relationships:
                  arguments: {to: "source('raw', 'files')", field: file_id}
      - name: places
        description: What each file says about the places in it.
        columns: *belongs_to_a_file
      - name: un_locations
        description: The rows of the UN's location workbook.
        columns: *belongs_to_a_file
      - name: model_life_tables
        description: One model life table per family, sex and e0, as lists.
        columns: *belongs_to_a_file
      - name: scenarios
        description: What each scenario assumes, one row per name.
      - name: scenario_paths
        description: The e0 that a scenario is to meet, one row per name, location and sex.

models:
  - name: stg_schedules
    description: The schedules that no newer release has replaced, with their source.

  - name: stg_rates_from_counts
    description: >
      Death rates from deaths and exposures, smoothed at old ages where they come by single
      age. One row per source, location, sex, period and age grouping.

  - name: stg_rates_from_survival
    description: >
      Death rates from qx or lx, which they give back exactly. One row per source, location, sex,
      period, method and age grouping.

  - name: stg_mortality
    description: >
      Mortality by age from every source, as lists. One row per source, location, sex, period,
      method and age grouping, so several rows can compete for one life table.

  - name: stg_population
    description: >
      Population by age from every source, as lists. One row per source, location, sex,
      reference date and age grouping.

  - name: stg_cohorts
    description: >
      qx and ax at the observed ages of providers' cohorts, with a qx of 1 where one has died out.
      One row per source, location, sex, birth_year and method.

  - name: stg_places
    description: Names, codes and regions, one row per source and location.

  - name: stg_model_life_tables
    description: >
      The model life tables that no later file has replaced, with l(x) and e(x) by single age. One
      row per source, family, sex and e0.
