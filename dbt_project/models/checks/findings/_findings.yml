models:
  - name: table_findings
    description: >
      What is doubtful about a life table as a whole: its level, size, age groups, closing and
      printed columns. One row per source, location, sex, year or cohort, view and finding.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: age_findings
    description: >
      Spikes, holes and steps between the ages of rates and populations, and populations in wide
      groups. One row per source, location, sex, year or cohort, view and finding.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: time_findings
    description: >
      Mortality that leaves its course from one year or cohort to the next. One row per source,
      location, sex, year or cohort, view and finding.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: assumption_findings
    description: >
      What had to be assumed of the schedules that are used, and what is suspect in them as they
      were loaded. One row per source, location, sex, year or cohort, view and finding.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: unused_findings
    description: >
      What is loaded and not used, and what won over it. One row per source, location, sex, year or
      cohort, view and finding.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: input_findings
    description: >
      Tables that the readers left out, mixed releases, and totals that do not fit. One row per
      source, location, sex, year or cohort, view and finding.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: findings
    description: >
      All that the checks found in the loaded sources. One row per source, location, sex, year or
      cohort, view and issue.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}
