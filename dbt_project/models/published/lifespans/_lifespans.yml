models:
  - name: lifespan_variation
    description: >-
      How unequal the lifespans in a period life table are. A row is one life table.
    config:
      meta:
        key: [source, location, sex, year]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: sd, data_type: double, description: '{{ doc("sd") }}'}
      - {name: sd_10, data_type: double, description: '{{ doc("sd_10") }}'}
      - {name: sd_65, data_type: double, description: '{{ doc("sd_65") }}'}
      - {name: e_dagger, data_type: double, description: '{{ doc("e_dagger") }}'}
      - {name: keyfitz_h, data_type: double, description: '{{ doc("keyfitz_h") }}'}
      - {name: gini, data_type: double, description: '{{ doc("gini") }}'}
      - {name: theil, data_type: double, description: '{{ doc("theil") }}'}
      - {name: iqr, data_type: double, description: '{{ doc("iqr") }}'}
      - {name: c50, data_type: double, description: '{{ doc("c50") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: modal_age
    description: >-
      The most common age at death among adults, and the spread of deaths around it. The equations
      are those of Ediev (2013). A row is one period life table, or one cohort that was observed
      from age 59 to 95.
    config:
      meta:
        key: [source, location, sex, year, basis, birth_year]
        key_has_nulls: true
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: year
        data_type: integer
        description: >-
          The life table's year; for a cohort, the year in which it reached modal_age, or failing
          that peak_age.
      - {name: basis, data_type: varchar, description: '{{ doc("basis") }}'}
      - {name: birth_year, data_type: integer, description: '{{ doc("birth_year") }}'}
      - {name: modal_age, data_type: double, description: '{{ doc("modal_age") }}'}
      - {name: sd_above_mode, data_type: double, description: '{{ doc("sd_above_mode") }}'}
      - {name: sd_below_mode, data_type: double, description: '{{ doc("sd_below_mode") }}'}
      - name: r2
        data_type: double
        description: The R squared of the parabola. Below 0.5 there is no modal_age.
      - {name: peak_age, data_type: double, description: '{{ doc("peak_age") }}'}
      - {name: cohort_method, data_type: varchar, description: '{{ doc("cohort_method") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}

  - name: exposure_durations
    description: >-
      How many years of age the death rate takes to rise through a range of rates (Ediev 2013). A
      row is one range in one period life table, or in one cohort that was seen to reach it.
    config:
      meta:
        key: [source, location, sex, year, basis, birth_year, rate_from, rate_to]
        key_has_nulls: true
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: year
        data_type: integer
        description: The life table's year; for a cohort, the year in which it reached rate_from.
      - {name: basis, data_type: varchar, description: '{{ doc("basis") }}'}
      - {name: birth_year, data_type: integer, description: '{{ doc("birth_year") }}'}
      - {name: rate_from, data_type: double, description: '{{ doc("rate_from") }}'}
      - {name: rate_to, data_type: double, description: '{{ doc("rate_to") }}'}
      - {name: age_reached, data_type: double, description: '{{ doc("age_reached") }}'}
      - {name: duration, data_type: double, description: '{{ doc("duration") }}'}
      - name: r2
        data_type: double
        description: >-
          The R squared of the line fitted to the log death rate. Below 0.5 there is no duration.
      - {name: cohort_method, data_type: varchar, description: '{{ doc("cohort_method") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}

  - name: remaining_lifespan
    description: >-
      The spread of remaining life and the pace of ageing at each exact age, and their yearly change
      since the life table before. The equations are those of Ediev (2013). It has the rows of
      single_age_life_tables. They are computed on request, so filter on location.
    config:
      meta:
        key: [source, location, sex, year, age]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: ex, data_type: double, description: '{{ doc("ex") }}'}
      - name: sd
        data_type: double
        description: The standard deviation of remaining life, in years (Riffe 2015, Eq. 14).
      - name: ageing_rate
        data_type: double
        description: The life-table ageing rate, ln m(x) - ln m(x - 1).
      - name: exposure
        data_type: double
        description: Years of age per unit of the death rate, 1 / (ageing_rate times the rate).
      - {name: base_year, data_type: integer, description: '{{ doc("base_year") }}'}
      - name: sd_change
        data_type: double
        description: The change of sd per year since base_year.
      - name: sd_bias
        data_type: double
        description: The part of sd_change that a pure shift of deaths would cause (Eq. A1.6).
      - name: adjusted_sd_change
        data_type: double
        description: sd_change less sd_bias. Below zero means compression (Eq. A1.7).
      - name: contour_slope
        data_type: double
        description: >-
          The years of age per year by which this age's death rate moves later (r, Eq. A2.4).
      - name: cohort_ageing_rate
        data_type: double
        description: The ageing rate of the cohort at this age, ageing_rate times 1 - r (Eq. A2.5).
      - name: cohort_exposure
        data_type: double
        description: The exposure of the cohort at this age, exposure / (1 - r) (Eq. A2.6).
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}

  - name: population_by_years_left
    description: >-
      People by the whole years that they have left to live, if the year's mortality lasts (Riffe
      2015, Eq. 9). Only years with both a life table and a population have rows.
    config:
      meta:
        key: [source, location, sex, year, years_left]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("calendar_year") }}'}
      - {name: years_left, data_type: integer, description: '{{ doc("years_left") }}'}
      - name: population
        data_type: double
        description: Persons with so many years left.
      - name: force_of_increment
        data_type: double
        description: >-
          The rate at which the number of people grows as years left fall (Eq. 7). In a stationary
          population it is mx at that age. NULL where there is nobody.
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, data_type: boolean, description: '{{ doc("is_interpolated") }}'}

  - name: years_left_by_age
    description: >-
      One population by age and by whole years left, if the year's mortality lasts: Riffe (2015),
      Eqs. 10 to 12. The last age and the last years_left are open groups.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: years_left, description: '{{ doc("years_left") }}'}
      - {name: population, description: '{{ doc("people_of_cell") }}'}
