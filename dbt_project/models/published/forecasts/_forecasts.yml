models:
  - name: forecast_intervals
    description: >-
      How likely the values of a forecast are: the median of its random paths, and the intervals
      that hold 80% and 95% of them. Births and migration are held fixed, so these show the
      uncertainty of mortality alone. The dependency ratios and the prospective median age have rows
      only in the years for which the base projects a population. The view data_issues gives the
      reason for each NULL limit.
    config:
      meta:
        key: [source, location, sex, year, indicator]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("calendar_year") }}'}
      - {name: indicator, data_type: varchar, description: '{{ doc("forecast_indicator") }}'}
      - {name: median, data_type: double, description: '{{ doc("forecast_median") }}'}
      - {name: lower_80, data_type: double, description: '{{ doc("forecast_lower_80") }}'}
      - {name: upper_80, data_type: double, description: '{{ doc("forecast_upper_80") }}'}
      - {name: lower_95, data_type: double, description: '{{ doc("forecast_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("forecast_upper_95") }}'}
      - {name: observed, data_type: double, description: '{{ doc("observed") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}

  - name: forecast_accuracy
    description: >-
      How well a back-test did, by indicator and by the years ahead. A case is one place and one sex
      that was fitted, so both sexes together count only where women and men are missing.
    config:
      meta:
        key: [source, indicator, years_ahead]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: indicator, data_type: varchar, description: '{{ doc("forecast_indicator") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - name: cases
        data_type: bigint
        description: How many forecasts have an observed value.
      - name: mean_error
        data_type: double
        description: >-
          The mean of the observed value less the median. It is positive if the forecasts were too
          low.
      - name: mean_absolute_error
        data_type: double
        description: The mean size of that difference.
      - name: coverage_80
        data_type: double
        description: The share of the cases in which the 80% interval held the observed value.
      - name: coverage_95
        data_type: double
        description: The same for the 95% interval. An interval that is NULL counts as a miss.

  - name: forecasts
    description: >-
      What each forecast assumes and was fitted on. Its central path is in the other views, with its
      name as their source.
    config:
      meta:
        key: [source]
    columns:
      - name: source
        data_type: varchar
        description: The forecast's name.
      - name: base
        data_type: varchar
        description: The source that it is fitted on, and that gives its births and its migration.
      - {name: model, data_type: varchar, description: '{{ doc("forecast_model") }}'}
      - name: locations
        data_type: "varchar[]"
        description: The locations that were asked for. NULL means all of the base's.
      - {name: fit_from, data_type: integer, description: '{{ doc("fit_from") }}'}
      - {name: fit_until, data_type: integer, description: '{{ doc("fit_until") }}'}
      - {name: skipped_years, data_type: "integer[]", description: '{{ doc("skipped_years") }}'}
      - name: until_year
        data_type: integer
        description: The last year that the views show.
      - {name: paths, data_type: integer, description: '{{ doc("paths") }}'}
      - {name: seed, data_type: bigint, description: '{{ doc("seed") }}'}
      - name: location_count
        data_type: bigint
        description: How many places could be fitted.
      - name: first_fitted_year
        data_type: integer
        description: The earliest year that was fitted in any place.
      - name: last_fitted_year
        data_type: integer
        description: The latest year that was fitted in any place.
      - {name: is_back_test, data_type: boolean, description: '{{ doc("is_back_test") }}'}
      - name: description
        data_type: varchar
        description: The model and its years in words.
      - name: defined_at
        data_type: timestamp
        description: When it was defined, in UTC.

  - name: forecast_fits
    description: >-
      What was fitted for each place and sex of a forecast. Places differ, since their data end in
      different years.
    config:
      meta:
        key: [source, location, sex]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: model
        data_type: varchar
        description: >-
          The model that was used. If it is not the one that was asked for, data_issues says why.
      - {name: first_fitted_year, data_type: integer, description: '{{ doc("first_fitted_year") }}'}
      - {name: last_fitted_year, data_type: integer, description: '{{ doc("last_fitted_year") }}'}
      - {name: fitted_tables, data_type: integer, description: '{{ doc("fitted_tables") }}'}
      - name: start_year
        data_type: integer
        description: The first year that is forecast.
      - name: is_derived_from_sexes
        data_type: boolean
        description: True for both sexes, if their rates are a mean of those of women and men.
