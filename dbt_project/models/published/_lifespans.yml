models:
  - name: cohort_life_tables
    description: >-
      Life tables of birth cohorts, one row per source, location, sex, birth_year and observed age.
      ex and tx are NULL unless the rates are known until the cohort dies out; lx, dx, nlx and tx
      unless they are known from birth.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: birth_year
        description: The year in which the cohort was born.
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_span, description: '{{ doc("age_span") }}'}
      - {name: mx, description: '{{ doc("mx") }}'}
      - {name: ax, description: '{{ doc("ax") }}'}
      - {name: qx, description: '{{ doc("qx") }}'}
      - {name: lx, description: '{{ doc("lx") }}'}
      - {name: dx, description: '{{ doc("dx") }}'}
      - {name: nlx, description: '{{ doc("nlx") }}'}
      - {name: tx, description: '{{ doc("tx") }}'}
      - {name: ex, description: '{{ doc("ex") }}'}
      - name: method
        description: >-
          What the cohort is built from: cohort_life_table or cohort_rates (the provider's), or
          period_diagonals.
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - name: projected_share
        description: The share of ex that is lived at ages whose rates are projected. A fraction.

  - name: exposure_durations
    description: >-
      How many years of age a life table or cohort spends in a range of death rates (Ediev, A note
      on the compression of mortality). One row per range and life table, or per range and cohort
      that was seen to reach it.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: year
        description: The life table's year; for a cohort, the year in which it reached rate_from.
      - {name: basis, description: '{{ doc("basis") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - name: rate_from
        description: The lower end of the range of death rates.
      - name: rate_to
        description: The upper end of the range.
      - name: age_reached
        description: The oldest age at which the death rate rises through rate_from.
      - name: duration
        description: The years of age from rate_from to rate_to, along the fitted line.
      - name: r2
        description: >-
          The R squared of the line fitted to the log death rate. Below 0.5 there is no duration.
      - {name: cohort_method, description: '{{ doc("cohort_method") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: modal_age
    description: >-
      The most common age at death among adults, and the spread of deaths around it (Ediev, A note
      on the compression of mortality). One row per life table, and per cohort that was observed
      from 59 to 95.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: year
        description: >-
          The life table's year; for a cohort, the year in which it reached modal_age, or failing
          that peak_age.
      - {name: basis, description: '{{ doc("basis") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - name: modal_age
        description: >-
          The age at which the death rate equals its own rate of growth, by a parabola over ages 60
          to 95 (Eq. 2).
      - name: sd_above_mode
        description: The root mean square distance from modal_age of the deaths above it (Eq. 3).
      - name: sd_below_mode
        description: The same for the deaths in the 30 years below it (Eq. 4).
      - name: r2
        description: The R squared of the parabola. Below 0.5 there is no modal_age.
      - name: peak_age
        description: The age from 50 up at which the smoothed number of deaths is highest.
      - {name: cohort_method, description: '{{ doc("cohort_method") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: lifespan_variation
    description: >-
      How unequal the lifespans in a period life table are. One row per source, location, sex and
      year of life_tables.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - name: sd
        description: The standard deviation of the age at death, in years.
      - name: sd_10
        description: The same among those who reach 10.
      - name: sd_65
        description: The same among those who reach 65.
      - name: e_dagger
        description: The mean life expectancy that is lost at death, in years.
      - name: keyfitz_h
        description: Keyfitz's entropy, e_dagger divided by life expectancy at birth.
      - name: gini
        description: The Gini coefficient of lifespans.
      - name: theil
        description: Theil's index of lifespans.
      - name: iqr
        description: The years between the ages by which a quarter and three quarters have died.
      - name: c50
        description: >-
          Kannisto's shortest span of ages that holds half of all deaths, leaving aside the peak in
          infancy.
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}

  - name: remaining_lifespan
    description: >-
      The spread of remaining life and the pace of ageing at each exact age, and their yearly change
      since the life table before. Equations are those of Ediev, A note on the compression of
      mortality. One row per row of single_age_life_tables; computed on request, so filter on
      location.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: ex, description: '{{ doc("ex") }}'}
      - name: sd
        description: The standard deviation of remaining life, in years (Riffe 2015, Eq. 14).
      - name: ageing_rate
        description: The life-table ageing rate, ln m(x) - ln m(x - 1).
      - name: exposure
        description: Years of age per unit of the death rate, 1 / (ageing_rate times the rate).
      - name: base_year
        description: The year of the last usable life table before this one.
      - name: sd_change
        description: The change of sd per year since base_year.
      - name: sd_bias
        description: The part of sd_change that a pure shift of deaths would cause (Eq. A1.6).
      - name: adjusted_sd_change
        description: sd_change less sd_bias. Below zero means compression (Eq. A1.7).
      - name: contour_slope
        description: >-
          The years of age per year by which this age's death rate moves later (r, Eq. A2.4).
      - name: cohort_ageing_rate
        description: >-
          The ageing rate of the cohort at this age, ageing_rate times 1 - r (Eq. A2.5).
      - name: cohort_exposure
        description: The cohort's exposure, divided by 1 - r (Eq. A2.6).
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: population_by_years_left
    description: >-
      People by the whole years that they have left, if the year's mortality lasts (Riffe 2015, Eq.
      9). One row per source, location, sex, year and years_left, where there is both a life table
      and a population.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - name: years_left
        description: Whole years until death. 110 stands for 110 or more.
      - name: population
        description: Persons with so many years left.
      - name: force_of_increment
        description: >-
          The rate at which the number of people grows as years left fall (Eq. 7). In a stationary
          population it is mx at that age. NULL where there is nobody.
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
