models:
  - name: ageing
    description: >-
      Conventional and prospective measures of ageing. A row is one calendar year that has a life
      table or a population. The view data_issues gives the reason for each NULL.
    config:
      meta:
        key: [source, location, sex, year]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("calendar_year") }}'}
      - {name: e0, data_type: double, description: '{{ doc("e0") }}'}
      - {name: e65, data_type: double, description: '{{ doc("e65") }}'}
      - {name: old_age_threshold, data_type: double, description: '{{ doc("old_age_threshold") }}'}
      - {name: oadr, data_type: double, description: '{{ doc("oadr") }}'}
      - {name: poadr, data_type: double, description: '{{ doc("poadr") }}'}
      - {name: share_old, data_type: double, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, data_type: double, description: '{{ doc("prospective_share_old") }}'}
      - {name: median_age, data_type: double, description: '{{ doc("median_age") }}'}
      - name: prospective_median_age
        data_type: double
        description: >-
          The age at which people in the location's own life table of {standard_year} had as many
          years left as people at the median age have in this year.
      - {name: mean_remaining_years, data_type: double, description: '{{ doc("mean_remaining_years") }}'}
      - {name: population, data_type: double, description: '{{ doc("population") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, data_type: boolean, description: '{{ doc("is_interpolated") }}'}
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: share_dying_within_5, data_type: double, description: '{{ doc("share_dying_within_5") }}'}
      - {name: share_dying_within_15, data_type: double, description: '{{ doc("share_dying_within_15") }}'}
      - {name: e0_se, data_type: double, description: '{{ doc("e0_se") }}'}
      - {name: old_age_threshold_se, data_type: double, description: '{{ doc("old_age_threshold_se") }}'}

  - name: life_table_ageing
    description: >-
      Measures of ageing in each life table's own stationary population, which show the effect of
      mortality alone. A row is one life table.
    config:
      meta:
        key: [source, location, sex, year]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: e0, data_type: double, description: '{{ doc("e0") }}'}
      - {name: old_age_threshold, data_type: double, description: '{{ doc("old_age_threshold") }}'}
      - {name: oadr, data_type: double, description: '{{ doc("oadr") }}'}
      - {name: poadr, data_type: double, description: '{{ doc("poadr") }}'}
      - {name: share_old, data_type: double, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, data_type: double, description: '{{ doc("prospective_share_old") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}

  - name: prospective_ageing
    description: >-
      The old-age threshold, the prospective old-age dependency ratio and the share of people above
      the threshold, under other definitions than those of the view ageing, whose rows it has. Old
      age starts when people have remaining_years left, and working age starts at working_age.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - {name: old_age_threshold, description: '{{ doc("chosen_threshold") }}'}
      - {name: poadr, description: '{{ doc("chosen_poadr") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: prospective_ageing_since
    description: >-
      The measures of prospective_ageing, where old age starts with as many years left as people
      aged base_age had in base_year, in the same location and sex.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - {name: remaining_years, description: '{{ doc("remaining_years") }}'}
      - {name: old_age_threshold, description: '{{ doc("chosen_threshold") }}'}
      - {name: poadr, description: '{{ doc("chosen_poadr") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: prospective_ages
    description: >-
      The age at which people in a standard life table have as many years left as people aged at_age
      have in each year. The standard is the table of the same sex in standard_year. It is each
      location's own unless standard_location names one, and standard_source can name its source.
      With the basis cohort, the years left are read from the cohort that has that age in that year.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - {name: age, description: '{{ doc("exact_age") }}'}
      - {name: remaining_years, description: '{{ doc("remaining_years") }}'}
      - {name: prospective_age, description: '{{ doc("prospective_age") }}'}
      - {name: source_of_standard, description: '{{ doc("source_of_standard") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason_or_cap") }}'}
      - {name: is_capped, description: '{{ doc("is_capped") }}'}

  - name: prospective_median_ages
    description: >-
      The prospective age of each year's median age. The arguments are those of prospective_ages.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("calendar_year") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: remaining_years, description: '{{ doc("remaining_years") }}'}
      - {name: prospective_median_age, description: '{{ doc("prospective_median_age") }}'}
      - {name: source_of_standard, description: '{{ doc("source_of_standard") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: reason, description: '{{ doc("reason_or_cap") }}'}
      - {name: is_capped, description: '{{ doc("is_capped") }}'}
