models:
  - name: scenarios
    description: >-
      What each scenario assumes, one row per source. Its results are in the other views, under
      that source.
    columns:
      - name: source
        data_type: varchar
        description: The scenario's name.
      - name: base
        data_type: varchar
        description: The source that gives its past, its births and its migration.
      - name: start_year
        data_type: integer
        description: The first year of its own mortality.
      - name: until_year
        data_type: integer
        description: The last year that the views show.
      - name: locations
        data_type: "varchar[]"
        description: The locations that it is for. NULL means all of the base's.
      - {name: assumption, data_type: varchar, description: '{{ doc("assumption") }}'}
      - {name: e0_gain, data_type: double, description: '{{ doc("e0_gain") }}'}
      - {name: shift, data_type: double, description: '{{ doc("yearly_shift") }}'}
      - {name: compression, data_type: double, description: '{{ doc("yearly_compression") }}'}
      - name: description
        data_type: varchar
        description: The assumption in words.
      - name: defined_at
        data_type: timestamp
        description: When it was defined, in UTC.
