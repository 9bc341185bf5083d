models:
  - name: cohort_life_tables
    description: >-
      Life tables of birth cohorts. A row is one age at which a cohort was observed. ex and tx are
      NULL unless the rates are known until the cohort dies out. lx, dx, nlx and tx are NULL unless
      the rates are known from birth.
    config:
      meta:
        key: [source, location, sex, birth_year, age]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: birth_year
        data_type: integer
        description: The year in which the cohort was born.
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
          What the cohort is built from: cohort_life_table or cohort_rates (the provider's), or
          period_diagonals.
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - name: projected_share
        data_type: double
        description: The share of ex that is lived at ages whose rates are projected. A fraction.
