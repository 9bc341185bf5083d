seeds:
  - name: hmd_populations
    description: >
      HMD's populations, one row per code. The reader finds the code of a file from its title
      through `location_name` and `other_titles`.
    config:
      column_types: {other_titles: varchar}
    columns:
      - name: location
        data_tests: [unique]

  - name: issue_kinds
    description: Why a value can be NULL or doubtful, one row per kind, in the words that users see.
    columns:
      - name: issue
        data_tests: [unique]
