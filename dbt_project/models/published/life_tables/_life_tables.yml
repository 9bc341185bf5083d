models:
  - name: life_tables
    description: >-
      Period life tables with a radix of 100,000. A row is one age group of one table. A table that
      is withheld, or whose rates are missing, has no rows here, and data_issues says why.
    config:
      meta:
        key: [source, location, sex, year, age]
    data_tests:
      - holds:
          name: life_table_identities
          arguments:
            conditions:
              - qx between 0 and 1
              - lx > 0 and ex > 0 and isfinite(ex)
              - ax >= 0 and ax <= coalesce(age_span, ax)
              - abs(dx - mx * nlx) <= 1e-9 * lx
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - {name: mx, data_type: double, description: '{{ doc("mx") }}'}
      - {name: ax, data_type: double, description: '{{ doc("ax") }}'}
      - {name: qx, data_type: double, description: '{{ doc("qx") }}'}
      - {name: lx, data_type: double, description: '{{ doc("lx") }}'}
      - {name: dx, data_type: double, description: '{{ doc("dx") }}'}
      - {name: nlx, data_type: double, description: '{{ doc("nlx") }}'}
      - {name: tx, data_type: double, description: '{{ doc("tx") }}'}
      - {name: ex, data_type: double, description: '{{ doc("ex") }}'}
      - name: method
        data_type: varchar
        description: >-
          What the table was built from: life_table (the provider's mx and ax), rates,
          deaths_and_exposures, qx, lx, scenario or forecast.
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: single_age_life_tables
    description: >-
      The period life tables by single year of age. Those that come in age groups are graduated. A
      graduated ax only makes the person-years of its age group add up, and says little by itself.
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
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - {name: mx, data_type: double, description: '{{ doc("mx") }}'}
      - {name: ax, data_type: double, description: '{{ doc("ax") }}'}
      - {name: qx, data_type: double, description: '{{ doc("qx") }}'}
      - {name: lx, data_type: double, description: '{{ doc("lx") }}'}
      - {name: dx, data_type: double, description: '{{ doc("dx") }}'}
      - {name: nlx, data_type: double, description: '{{ doc("nlx") }}'}
      - {name: tx, data_type: double, description: '{{ doc("tx") }}'}
      - {name: ex, data_type: double, description: '{{ doc("ex") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - name: is_extended
        data_type: boolean
        description: >-
          True at the ages into which the table's own open group was split, along Kannisto's curve.
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: life_expectancy_intervals
    description: >-
      How far chance in the number of deaths can move life expectancy. A row is one age group of a
      life table whose deaths are loaded.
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
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - {name: ex, data_type: double, description: '{{ doc("ex") }}'}
      - name: se
        data_type: double
        description: The standard error of ex in years, by Chiang's formula.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of ex, 1.96 standard errors below it but not below 0.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of ex, 1.96 standard errors above it.

unit_tests:
  - name: the_other_columns_follow_from_the_stored_ones
    description: Half die in the first year, half of the rest in the next two, and all in the end.
    model: life_tables
    given:
      - input: ref('places')
        rows:
          - {source: s, location: l}
      - input: ref('period_life_tables')
        format: sql
        rows: |
          select
              's' as source, 'l' as location, 'male' as sex, 2000 as year, 1 as year_span,
              'rates' as method, false as is_derived_from_sexes, false as is_projection,
              true as is_published, [0, 1, 3] as ages, [2 / 3, 1 / 3, 1 / 4]::double[] as mx,
              [0.5, 1, 4]::double[] as ax, [100000, 50000, 25000]::double[] as lx,
              [2.5, 3.5, 4]::double[] as ex
    expect:
      rows:
        - {age: 0, age_span: 1, qx: 0.5, dx: 50000, nlx: 75000, tx: 250000}
        - {age: 1, age_span: 2, qx: 0.5, dx: 25000, nlx: 75000, tx: 175000}
        - {age: 3, age_span: null, qx: 1, dx: 25000, nlx: 100000, tx: 100000}
