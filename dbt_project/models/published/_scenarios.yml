models:
  - name: scenarios
    description: >-
      What each scenario assumes, one row per source. Its results are in the other views, under
      that source.
    columns:
      - {name: source, description: The scenario's name.}
      - {name: base, description: "The source that gives its past, its births and its migration."}
      - {name: start_year, description: The first year of its own mortality.}
      - {name: until_year, description: The last year that the views show.}
      - {name: locations, description: The locations that it is for. NULL means all of the base's.}
      - name: assumption
        description: e0_gain, e0_path, constant, shift_compression or base_mortality.
      - {name: e0_gain, description: The years that e0 gains each year.}
      - {name: shift, description: The years by which deaths at 65 move each year.}
      - {name: compression, description: "Each year's compression of deaths, as a fraction."}
      - {name: description, description: The assumption in words.}
      - {name: defined_at, description: "When it was defined, in UTC."}
