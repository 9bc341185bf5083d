models:
  - name: life_tables
    description: >-
      Period life tables with a radix of 100,000, one row per source, location, sex, year and age. A
      table whose rates are missing has no rows here, and one in data_issues.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_span, description: '{{ doc("age_span") }}'}
      - {name: mx, description: '{{ doc("mx") }}'}
      - {name: ax, description: '{{ doc("ax") }}'}
      - {name: qx, description: '{{ doc("qx") }}'}
      - {name: lx, description: '{{ doc("lx") }}'}
      - {name: dx, description: '{{ doc("dx") }}'}
      - {name: nlx, description: '{{ doc("nlx") }}'}
      - {name: tx, description: '{{ doc("tx") }}'}
      - {name: ex, description: '{{ doc("ex") }}'}
      - name: method
        description: >-
          What the table was built from: life_table (the provider's mx and ax), rates,
          deaths_and_exposures, qx, lx or scenario.
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}

  - name: population
    description: >-
      People by age, one row per source, location, sex, year and age.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_span, description: '{{ doc("age_span") }}'}
      - name: population
        description: Persons in the age group.
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}

  - name: ageing
    description: >-
      Conventional and prospective measures of ageing, one row per source, location, sex and year
      that has a life table or a population. data_issues gives the reason for each NULL.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - name: e65
        description: Life expectancy at 65, in years.
      - {name: old_age_threshold, description: '{{ doc("old_age_threshold") }}'}
      - {name: oadr, description: '{{ doc("oadr") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: share_old, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - name: median_age
        description: The age that halves the population.
      - name: prospective_median_age
        description: >-
          The age at which people in the location's own life table of 2000 had as many years left as
          people at the median age have in this year.
      - name: mean_remaining_years
        description: The mean of life expectancy over everyone alive, in years.
      - name: population
        description: Persons of all ages.
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_interpolated, description: '{{ doc("is_interpolated") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - name: share_dying_within_5
        description: The share of people who will die within 5 years, if the year's mortality lasts.
      - name: share_dying_within_15
        description: The same within 15 years. A fraction.

  - name: life_table_ageing
    description: >-
      Ageing in each life table's own stationary population, which shows the effect of mortality
      alone. One row per source, location, sex and year of life_tables.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: old_age_threshold, description: '{{ doc("old_age_threshold") }}'}
      - {name: oadr, description: '{{ doc("oadr") }}'}
      - {name: poadr, description: '{{ doc("poadr") }}'}
      - {name: share_old, description: '{{ doc("share_old") }}'}
      - {name: prospective_share_old, description: '{{ doc("prospective_share_old") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}

  - name: locations
    description: >-
      The places that have data, one row per source and location.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - name: kind
        description: >-
          country (or area), subpopulation, region, world or other. Places overlap, so filter on
          this before adding them up.
      - name: iso3
        description: >-
          The ISO alpha-3 code of the country that the place is, or is part of. NULL for regions.
      - name: un_code
        description: The UN's number for the place (LocID). NULL outside WPP.
      - name: un_type
        description: The UN's type of location. NULL unless its location workbook is loaded.
      - name: subregion
        description: >-
          The UN's subregion, such as Northern Europe. NULL unless its location workbook is loaded.
      - name: region
        description: >-
          The UN's geographic region, such as Europe. NULL unless its location workbook is loaded.
      - name: sdg_region
        description: >-
          The region for the Sustainable Development Goals. NULL unless the UN's location workbook
          is loaded.
      - name: mortality_group
        description: >-
          low or high (Eastern Europe) mortality, or small, as Ediev, Sanderson and Scherbov (2018)
          divide HMD's populations. NULL for other places.
      - name: first_year
        description: The first year with a life table or a population.
      - name: last_year
        description: The last year with a life table or a population.

  - name: sources
    description: >-
      The files that are loaded, and whom to credit for them. One row per file and source,
      and one per scenario, which has no file and credits those of its base.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - name: file_name
        description: The file's name.
      - name: contents
        description: What the file holds.
      - name: provider
        description: Who published the file.
      - name: release_date
        description: When the provider released it; NULL if that is unknown.
      - name: licence
        description: The provider's licence.
      - name: citation
        description: How the provider asks to be cited.
      - name: checksum
        description: The SHA-256 of the file; for a member of a zip, of that member.
      - name: size_bytes
        description: The file's size.
      - name: table_count
        description: How many tables by age the file holds, one for each place, sex and period.
      - name: replaced_count
        description: How many of them a newer release has replaced.
      - name: loaded_at
        description: When the file was loaded, in UTC.
      - name: path
        description: Where the file was when it was loaded.

  - name: data_issues
    description: >-
      Why values are NULL, missing or doubtful. One row per source, location, sex, year or
      cohort, view and issue.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - name: view_name
        description: The view whose row is affected.
      - name: issue
        description: A short, stable name for the cause, such as missing_rates.
      - name: severity
        description: >-
          warning for faulty or odd data; info for what is merely not loaded, or harmless.
      - name: null_columns
        description: >-
          The columns that are NULL for this cause. NULL if the issue concerns a whole life table.
      - name: reason
        description: The cause, in a sentence.
      - name: birth_year
        description: The cohort, where the issue concerns one. Its year is then NULL.
