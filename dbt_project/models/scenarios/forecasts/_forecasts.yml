models:
  - name: forecast_windows
    description: >-
      Which of its base's life tables a forecast is fitted on. One row per forecast, location and
      sex. For the trend model, it has every place of the base.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: base, description: '{{ doc("base") }}'}
      - {name: model, description: '{{ doc("forecast_model") }}'}
      - {name: until_year, description: '{{ doc("scenario_until_year") }}'}
      - {name: paths, description: '{{ doc("paths") }}'}
      - {name: seed, description: '{{ doc("seed") }}'}
      - {name: defined_at, description: '{{ doc("defined_at") }}'}
      - name: is_asked_for
        description: False for a place that only lends its pace to the others.
      - name: is_combined
        description: True for both sexes, if they are made from women and men.
      - name: is_fitted
        description: True if this sex is fitted on its own tables.
      - name: years
        description: The first year of each fitted table.
      - name: mid_years
        description: The year that each fitted table stands for.
      - {name: last_fitted_year, description: '{{ doc("last_fitted_year") }}'}
      - {name: start_year, description: '{{ doc("start_year") }}'}
      - {name: fitted_tables, description: '{{ doc("fitted_tables") }}'}
      - name: has_later_estimates
        description: True if the base has estimates from the start on, which may be skipped years.
      - {name: is_back_test, description: '{{ doc("is_back_test") }}'}
      - name: issue
        description: Why this series has no forecast, if it has none.

  - name: forecast_paces
    description: >-
      The recent pace of each place of a trend forecast's base. One row per forecast, location and
      fitted sex.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: pace
        description: The yearly change of the log death rate, by single age.

  - name: forecast_pooled_paces
    description: >-
      The median of those paces over all places. One row per forecast and sex.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: pooled_pace
        description: The yearly change of the log death rate, by single age.

  - name: forecast_parameters
    description: >-
      The fitted model. One row per forecast and location.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - name: fit
        description: The tuple Fit of yearsleft_udfs/forecasting/records.py.
