models:
  - name: forecast_quantiles
    description: >-
      The quantiles of a forecast's paths, as `forecast_intervals` shows them. One row per source,
      location, sex, year and indicator.
    data_tests:
      - holds:
          name: forecast_quantiles_are_in_order
          arguments:
            conditions:
              - coalesce(lower_95 <= lower_80 and upper_80 <= upper_95, true)
              - coalesce(median between lower_80 and upper_80, true)
              - coalesce(isfinite(lower_95 + upper_95), true)
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: indicator, description: '{{ doc("forecast_indicator") }}'}
      - {name: years_ahead, description: '{{ doc("years_ahead") }}'}
      - {name: median, description: '{{ doc("forecast_median") }}'}
      - {name: lower_80, description: '{{ doc("forecast_lower_80") }}'}
      - {name: upper_80, description: '{{ doc("forecast_upper_80") }}'}
      - {name: lower_95, description: '{{ doc("forecast_lower_95") }}'}
      - {name: upper_95, description: '{{ doc("forecast_upper_95") }}'}
      - name: capped_columns
        description: The quantiles that are the age of the standard's highest e(x).
      - {name: observed, description: '{{ doc("observed") }}'}
