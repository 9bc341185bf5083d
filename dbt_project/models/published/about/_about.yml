models:
  - name: locations
    description: >-
      The places that have data, with their codes and regions.
    config:
      meta:
        key: [source, location]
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
      The files that are loaded, and whom to credit for them. A row is one file in one source. A
      scenario or forecast has one row too, which names no file and credits those of its base.
    config:
      meta:
        key: [source, contents, checksum]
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

  - name: scenarios
    description: >-
      What each scenario assumes. Its results are in the other views, with its name as their source.
    config:
      meta:
        key: [source]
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

  - name: data_issues
    description: >-
      Why values are NULL, missing or doubtful. A row is one issue in one view, for one year or
      cohort. An issue of a whole series has neither a year nor a birth_year.
    config:
      meta:
        key: [source, location, sex, year, birth_year, view_name, issue]
        key_has_nulls: true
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

  - name: definitions
    description: >-
      The definitions that the views follow, and that the macros take unless you give others. It has
      one row.
    config:
      meta:
        key: []
    columns:
      - name: working_age
        data_type: integer
        description: The age at which working age starts.
      - name: old_age
        data_type: integer
        description: The age at which old age starts in the conventional measures.
      - name: remaining_years
        data_type: double
        description: The years left to live at which old age starts in the prospective measures.
      - name: standard_year
        data_type: integer
        description: The year whose life table is the standard for the prospective median age.
