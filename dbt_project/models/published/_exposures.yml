exposures:
  - name: exports
    label: BI tools and exports
    type: application
    description: What BI tools read from the file, and what `yearsleft export` copies.
    owner: &owner {name: yearsleft}
    depends_on:
      - ref('ageing')
      - ref('cohort_life_tables')
      - ref('data_issues')
      - ref('definitions')
      - ref('exposure_durations')
      - ref('forecast_accuracy')
      - ref('forecast_fits')
      - ref('forecast_intervals')
      - ref('forecasts')
      - ref('life_expectancy_intervals')
      - ref('life_table_ageing')
      - ref('life_tables')
      - ref('lifespan_variation')
      - ref('locations')
      - ref('modal_age')
      - ref('model_life_table_ageing')
      - ref('population')
      - ref('population_by_years_left')
      - ref('remaining_lifespan')
      - ref('scenarios')
      - ref('shift_compression')
      - ref('single_age_life_tables')
      - ref('single_age_population')
      - ref('sources')

  - name: sql_macros
    label: Macros in SQL clients
    type: analysis
    description: What DuckDB's clients can call in the published file, beside the views.
    owner: *owner
    depends_on:
      - ref('ageing_decomposition')
      - ref('annuities')
      - ref('ex_decomposition')
      - ref('pension_ages')
      - ref('prospective_ageing')
      - ref('prospective_ageing_since')
      - ref('prospective_ages')
      - ref('prospective_median_ages')
      - ref('shift_compression_effects')
      - ref('years_left_by_age')

  - name: report
    label: The report
    type: dashboard
    description: The page that `yearsleft report` writes.
    owner: *owner
    depends_on:
      - ref('ageing')
      - ref('ageing_decomposition')
      - ref('data_issues')
      - ref('definitions')
      - ref('ex_decomposition')
      - ref('forecast_fits')
      - ref('forecast_intervals')
      - ref('forecasts')
      - ref('life_table_ageing')
      - ref('life_tables')
      - ref('locations')
      - ref('population_by_years_left')
      - ref('prospective_ages')
      - ref('scenarios')
      - ref('shift_compression')
      - ref('single_age_life_tables')
      - ref('single_age_population')
      - ref('sources')

  - name: reproduction
    label: The papers' tables and figures
    type: analysis
    description: The folder that `yearsleft reproduce` writes.
    owner: *owner
    depends_on:
      - ref('ageing')
      - ref('cohort_life_tables')
      - ref('definitions')
      - ref('exposure_durations')
      - ref('life_table_ageing')
      - ref('life_tables')
      - ref('locations')
      - ref('modal_age')
      - ref('model_life_table_ageing')
      - ref('population')
      - ref('prospective_ageing_since')
      - ref('prospective_ages')
      - ref('prospective_median_ages')
      - ref('remaining_lifespan')
      - ref('scenarios')
      - ref('shift_compression')
      - ref('shift_compression_effects')
      - ref('single_age_life_tables')
      - ref('sources')
