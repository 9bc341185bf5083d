models:
  - name: population
    description: >-
      The population by age, in the age groups that its source gives.
    config:
      meta:
        key: [source, location, sex, year, age]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("calendar_year") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - name: population
        data_type: double
        description: Persons in the age group.
      - {name: reference_date, data_type: date, description: '{{ doc("reference_date") }}'}
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: single_age_population
    description: >-
      The population by single year of age. One that comes in age groups is graduated, but its open
      group is not split.
    config:
      meta:
        key: [source, location, sex, year, age]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("calendar_year") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - name: population
        data_type: double
        description: Persons of this age; NULL throughout if a count of any age group is missing.
      - {name: reference_date, data_type: date, description: '{{ doc("reference_date") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
