seeds:
  - name: hmd_populations
    description: >
      HMD's populations, one row per code. The reader finds the code of a file from its title
      through `location_name` and `other_titles`.
    config:
      column_types: {other_titles: varchar}
    columns:
      - name: location
        description: '{{ doc("location") }}'
        data_tests: [unique]
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: iso3, description: '{{ doc("iso3") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: other_titles, description: '{{ doc("other_titles") }}'}

  - name: mortality_groups
    description: >
      How Ediev, Sanderson and Scherbov (2018) divide HMD's populations, one row per code. Those
      that the paper does not name follow its rule: Eastern Europe is high, and the rest low.
    columns:
      - name: location
        description: '{{ doc("location") }}'
        data_tests:
          - unique
          - relationships:
              arguments: {to: "ref('hmd_populations')", field: location}
      - {name: mortality_group, description: '{{ doc("mortality_group") }}'}
      - {name: is_named_in_paper, description: '{{ doc("is_named_in_paper") }}'}

  - name: issue_kinds
    description: Why a value can be NULL or doubtful, one row per kind, in the words that users see.
    columns:
      - name: issue
        description: '{{ doc("issue") }}'
        data_tests: [unique]
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: reason, description: What the issue means in a sentence.}

  - name: variants_with_medium_mortality
    description: >
      The UN's projection variants that differ from Medium in fertility or migration alone, in the
      spellings of its files. Constant mortality, No change and Momentum hold mortality constant,
      and the bounds of the prediction intervals vary it, so none of those is here.
    columns:
      - {name: variant, description: What the variant adds to the name of its source.}
