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

  - name: mortality_groups
    description: >
      How Ediev, Sanderson and Scherbov (2018) divide HMD's populations, one row per code. Those
      that the paper does not name follow its rule: Eastern Europe is high, and the rest low.
    columns:
      - name: location
        data_tests:
          - unique
          - relationships:
              arguments: {to: "ref('hmd_populations')", field: location}

  - name: issue_kinds
    description: Why a value can be NULL or doubtful, one row per kind, in the words that users see.
    columns:
      - name: issue
        data_tests: [unique]
