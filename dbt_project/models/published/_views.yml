models:
  - name: life_tables
    description: >-
      Period life tables with a radix of 100,000, one row per source, location, sex, year and age. A
      table whose rates are missing has no rows here, and one in data_issues.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - {name: mx, data_type: double, description: '{{ doc("mx") }}'}
      - {name: ax, data_type: double, description: '{{ doc("ax") }}'}
      - {name: qx, data_type: double, description: '{{ doc("qx") }}'}
      - {name: lx, data_type: double, description: '{{ doc("lx") }}'}
      - {name: dx, data_type: double, description: '{{ doc("dx") }}'}
      - {name: nlx, data_type: double, description: '{{ doc("nlx") }}'}
      - {name: tx, data_type: double, description: '{{ doc("tx") }}'}
      - {name: ex, data_type: double, description: '{{ doc("ex") }}'}
      - name: method
        data_type: varchar
        description: >-
          What the table was built from: life_table (the provider's mx and ax), rates,
          deaths_and_exposures, qx, lx or scenario.
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: population
    description: >-
      People by age, one row per source, location, sex, year and age.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - name: population
        data_type: double
        description: Persons in the age group.
      - {name: reference_date, data_type: date, description: '{{ doc("reference_date") }}'}
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: ageing
    description: >-
      Conventional and prospective measures of ageing, one row per source, location, sex and year
      that has a life table or a population. data_issues gives the reason for each NULL.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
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
          The age at which people in the location's own life table of 2000 had as many years left as
          people at the median age have in this year.
      - {name: mean_remaining_years, data_type: double, description: '{{ doc("mean_remaining_years") }}'}
      - {name: population, data_type: double, description: '{{ doc("population") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, data_type: boolean, description: '{{ doc("is_interpolated") }}'}
      - {name: is_derived_from_sexes, data_type: boolean, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: share_dying_within_5, data_type: double, description: '{{ doc("share_dying_within_5") }}'}
      - {name: share_dying_within_15, data_type: double, description: '{{ doc("share_dying_within_15") }}'}
      - {name: e0_se, data_type: double, description: '{{ doc("e0_se") }}'}
      - {name: old_age_threshold_se, data_type: double, description: '{{ doc("old_age_threshold_se") }}'}

  - name: life_expectancy_intervals
    description: >-
      How far chance in the number of deaths can move life expectancy, for the life tables whose
      deaths are loaded. One row per source, location, sex, year and age.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_span, data_type: integer, description: '{{ doc("age_span") }}'}
      - {name: ex, data_type: double, description: '{{ doc("ex") }}'}
      - name: se
        data_type: double
        description: The standard error of ex in years, by Chiang's formula.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of ex, 1.96 standard errors below it but not below 0.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of ex, 1.96 standard errors above it.

  - name: life_table_ageing
    description: >-
      Ageing in each life table's own stationary population, which shows the effect of mortality
      alone. One row per source, location, sex and year of life_tables.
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

  - name: locations
    description: >-
      The places that have data, one row per source and location.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind") }}'}
      - {name: iso3, data_type: varchar, description: '{{ doc("iso3") }}'}
      - {name: un_code, data_type: integer, description: '{{ doc("un_code") }}'}
      - {name: un_type, data_type: varchar, description: '{{ doc("un_type") }}'}
      - {name: subregion, data_type: varchar, description: '{{ doc("subregion") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: sdg_region, data_type: varchar, description: '{{ doc("sdg_region") }}'}
      - {name: mortality_group, data_type: varchar, description: '{{ doc("mortality_group") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_covered_year") }}'}

  - name: sources
    description: >-
      The files that are loaded, and whom to credit for them. One row per file and source,
      and one per scenario, which has no file and credits those of its base.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - name: file_name
        data_type: varchar
        description: The file's name.
      - name: contents
        data_type: varchar
        description: What the file holds.
      - name: provider
        data_type: varchar
        description: Who published the file.
      - name: release_date
        data_type: date
        description: When the provider released it; NULL if that is unknown.
      - name: licence
        data_type: varchar
        description: The provider's licence.
      - name: citation
        data_type: varchar
        description: How the provider asks to be cited.
      - name: checksum
        data_type: varchar
        description: The SHA-256 of the file; for a member of a zip, of that member.
      - name: size_bytes
        data_type: bigint
        description: The file's size.
      - name: table_count
        data_type: bigint
        description: How many tables by age the file holds, one for each place, sex and period.
      - name: replaced_count
        data_type: bigint
        description: How many of them a newer release has replaced.
      - name: loaded_at
        data_type: timestamp
        description: When the file was loaded, in UTC.
      - name: path
        data_type: varchar
        description: Where the file was when it was loaded.

  - name: data_issues
    description: >-
      Why values are NULL, missing or doubtful. One row per source, location, sex, year or
      cohort, view and issue.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: view_name
        data_type: varchar
        description: The view whose row is affected.
      - name: issue
        data_type: varchar
        description: A short, stable name for the cause, such as missing_rates.
      - name: severity
        data_type: varchar
        description: >-
          warning for faulty or odd data; info for what is merely not loaded, or harmless.
      - name: null_columns
        data_type: varchar
        description: >-
          The columns that are NULL for this cause. NULL if the issue concerns a whole life table.
      - name: reason
        data_type: varchar
        description: The cause, in a sentence.
      - name: birth_year
        data_type: integer
        description: The cohort, where the issue concerns one. Its year is then NULL.
