models:
  - name: input_issues
    description: >
      What is suspect in the loaded files, though it did not refuse them. One row per source,
      location, sex, year and reason. A row depends only on its own source and location.
    columns:
      - name: source
        description: The source that the files were loaded under.
      - name: location
        description: The place, which may have no usable table at all.
      - name: sex
        description: female, male or both. NULL if the issue concerns the whole place.
      - name: year
        description: The table's first year. NULL if the issue concerns all years.
      - name: view_name
        description: The view in which the issue shows.
      - name: issue
        description: >
          negative_values, impossible_values, duplicate_ages or missing_ages for a table that was
          left out. Otherwise deaths_without_exposure, mixed_releases, implausible_jump,
          overlapping_periods, sexes_do_not_add_up, other_reference_date, no_reference_date or
          grouped_cohorts.
      - name: severity
        description: warning if numbers may be wrong or lost, info if some data is merely unused.
      - name: reason
        description: What was found, in a sentence.
        data_tests: [not_null]
