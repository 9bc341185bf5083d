models:
  - name: ex_decomposition
    description: >-
      How much each age group contributes to the difference in life expectancy at at_age between two
      life tables, by the symmetric form of Arriaga (1984). The tables can be of other years or
      other places, and with to_source or to_sex of another source or sex. A row is one of the age
      groups that the two tables share. A year within a longer period gets that period's table.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_span, description: '{{ doc("age_span") }}'}
      - name: contribution
        description: >-
          The years that the age group's mortality adds to life expectancy, from the first table to
          the second. The rows add up to the whole difference.
      - name: from_mx
        description: The age group's death rate in the first table.
      - name: to_mx
        description: The age group's death rate in the second table.
      - name: from_year
        description: The first year of the first table.
      - name: from_year_span
        description: How many years the first table covers.
      - name: to_year
        description: The first year of the second table.
      - name: to_year_span
        description: How many years the second table covers.
      - name: is_projection
        description: True if either table is projected.
      - name: reason
        description: >-
          Why there is only one row, with NULLs, or that a year was read from the table of a longer
          period. It is NULL itself if neither is so.

  - name: ageing_decomposition
    description: >-
      How much of the change in the prospective old-age dependency ratio between two years is due to
      mortality, and how much to the age structure of the population (Das Gupta 1993). A row is one
      source, location and sex.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: from_year
        description: The year that the change starts from.
      - name: to_year
        description: The year that the change leads to.
      - name: from_poadr
        description: The ratio in from_year, as in prospective_ageing.
      - name: to_poadr
        description: The ratio in to_year.
      - name: poadr_change
        description: to_poadr less from_poadr. The next two columns add up to it.
      - name: due_to_mortality
        description: >-
          The change if only the old-age threshold had moved. It is the mean of that change in the
          two years' populations.
      - name: due_to_age_structure
        description: >-
          The change if only the population had changed. That includes what births, migration and
          past mortality did to it.
      - name: is_projection
        description: True if either year is projected.
      - {name: reason, description: '{{ doc("reason") }}'}
