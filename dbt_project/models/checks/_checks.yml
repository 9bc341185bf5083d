models:
  - name: withheld_tables
    description: >
      The life tables, cohorts and populations that are not published, with the cause. One row per
      table.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: view_name, description: '{{ doc("view_name") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: is_impossible, description: '{{ doc("is_impossible") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: detail, description: '{{ doc("detail") }}'}

  - name: refused_files
    description: >
      The files of which over half the tables cannot be right. Two data tests fail on its rows.
    columns:
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - name: contradicts_its_ex
        description: True if some of those tables contradict their printed e(x).
      - name: refusal
        description: What the user is told.

  - name: mortality_patterns
    description: >
      What stands out in the rates of each life table, and of each cohort from a file. One row per
      source, location, sex and year or cohort.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - name: has_counts
        description: True if the deaths and exposures are known, and not estimated.
      - name: from_age
        description: The first age of the strongest spike, hole or step. NULL if there is none.
      - name: until_age
        description: The age at which the rates are regular again. NULL after a step.
      - name: found
        description: The death rate at those ages.
      - name: expected
        description: The rate that the ages beside them suggest.
      - name: bands
        description: Mortality in broad bands of age, to compare between years.
      - name: next_age
        description: The age at which the group after from_age starts.
      - name: odd_exposure_age
        description: The first age at which the exposures are irregular.

  - name: schedule_uses
    description: >
      The loaded schedules that are used, or that belong to a withheld table. One row each.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - name: is_used
        description: False if it belongs to a withheld table.
