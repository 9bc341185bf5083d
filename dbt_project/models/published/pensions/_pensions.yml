models:
  - name: pension_ages
    description: >-
      The pension age in each year under three rules, if it was base_age in base_year in the same
      location and sex. It has the rows of the view ageing.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - name: same_years_left
        description: The age with as many years left to live as base_age had in base_year.
      - name: same_share_of_life
        description: >-
          The age above which the same share of adult life is lived as in base_year. Adult life
          starts at working_age.
      - name: same_dependency
        description: >-
          The age at which the population has as many people above it, per person between
          working_age and it, as in base_year.
      - name: remaining_years
        description: >-
          What the first rule keeps: e(x) at base_age in base_year.
      - name: share_of_life
        description: >-
          What the second rule keeps: T(x) at base_age over T(x) at working_age, in base_year.
      - name: dependency_ratio
        description: >-
          What the third rule keeps: the people above base_age over those between working_age and
          base_age, in base_year.
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: annuities
    description: >-
      The present value of a pension of 1 a year for life, paid at the start of each year from
      at_age on. interest is a fraction, such as 0.02. With the basis period, the year's death rates
      are taken to last. With the basis cohort, the rates are those that the people who reach at_age
      in that year go on to meet. It has the rows of prospective_ages.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - name: annuity_due
        description: >-
          The sum over t = 0, 1, 2, ... of l(x + t) / l(x) / (1 + interest)^t, where x is at_age.
      - name: is_projection
        description: >-
          True if the year is projected, or if any year of the cohort's remaining life is.
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}
