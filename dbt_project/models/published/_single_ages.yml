models:
  - name: single_age_life_tables
    description: >-
      life_tables by single age, graduated where they come in age groups. One row per source,
      location, sex, year and age. A graduated ax only balances its group's person-years.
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

  - name: single_age_population
    description: >-
      population by single age, graduated where it comes in age groups. The open group is not split.
      One row per source, location, sex, year and age.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - name: population
        data_type: double
        description: Persons of this age; NULL throughout if a count of any age group is missing.
      - {name: reference_date, data_type: date, description: '{{ doc("reference_date") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
