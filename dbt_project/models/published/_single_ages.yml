models:
  - name: single_age_life_tables
    description: >-
      life_tables by single age, graduated where they come in age groups. One row per source,
      location, sex, year and age. A graduated ax only balances its group's person-years.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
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
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - name: is_extended
        description: >-
          True at the ages into which the table's own open group was split, along Kannisto's curve.
      - {name: is_projection, description: '{{ doc("is_projection") }}'}

  - name: single_age_population
    description: >-
      population by single age, graduated where it comes in age groups. The open group is not split.
      One row per source, location, sex, year and age.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_span, description: '{{ doc("age_span") }}'}
      - name: population
        description: Persons of this age; NULL throughout if a count of any age group is missing.
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
