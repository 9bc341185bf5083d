models:
  - name: ageing_null_reasons
    description: >-
      One row per row of `ageing` or `life_table_ageing` and cause of a NULL in it.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}

  - name: lifespan_null_reasons
    description: >-
      One row per row of a view on cohorts or lifespans, and cause of a NULL in it.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: issues
    description: >-
      One row per issue. `data_issues` adds the sentence that explains each kind.
    data_tests:
      - holds:
          name: issues_are_of_known_kinds
          arguments: {conditions: ["severity in ('info', 'warning')"]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: forecast_issues
    description: >-
      One row per issue of a forecast's fit, and per year and cause of a NULL in its intervals.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: null_columns, description: '{{ doc("null_columns") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
