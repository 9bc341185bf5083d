sources:
  - name: raw
    description: What was loaded. warehouse/yearsleft/storage/raw_tables.py defines it.
    tables:
      - name: files
        description: The load log, one row per file.
        config:
          loaded_at_field: loaded_at
          freshness:
            # The providers publish about once a year.
            warn_after:
              count: "{{ env_var('YEARSLEFT_STALE_AFTER_DAYS', '400') | as_number }}"
              period: day
        columns:
          - {name: file_id, description: The number that the other tables refer to.}
          - {name: source, description: '{{ doc("source") }}'}
          - {name: file_name, description: The file's name.}
          - {name: path, description: Where the file was when it was loaded.}
          - {name: contents, description: What the file holds.}
          - {name: checksum, description: The SHA-256 of the file.}
          - {name: size_bytes, description: The file's size.}
          - {name: provider, description: Who published the file.}
          - {name: release_date, description: When the provider released it.}
          - {name: licence, description: The provider's licence.}
          - {name: citation, description: How the provider asks to be cited.}
          - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
          - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
          - {name: loaded_at, description: When it was loaded. In UTC.}
          - {name: is_update, description: True if it corrects a release.}
          - {name: reload_id, description: Its new place in the order of ids if it was put back.}
          - {name: predates_checks, description: True if a release without the checks accepted it.}

      - name: schedules
        description: One measure by age for one place, sex and period, as lists.
        columns:
          - {name: schedule_id, description: The key.}
          - &belongs_to_a_file
            name: file_id
            description: '{{ doc("file_id") }}'
            data_tests:
              - relationships:
                  arguments: {to: "source('raw', 'files')", field: file_id}
          - {name: is_current, description: False once a newer release covers it.}
          - {name: location, description: '{{ doc("location") }}'}
          - {name: measure, description: '{{ doc("measure") }}'}
          - {name: sex, description: '{{ doc("sex") }}'}
          - {name: year, description: '{{ doc("year") }}'}
          - {name: year_span, description: '{{ doc("year_span") }}'}
          - {name: mid_year, description: '{{ doc("mid_year") }}'}
          - {name: last_year, description: '{{ doc("last_year") }}'}
          - {name: reference_date, description: '{{ doc("reference_date") }}'}
          - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
          - {name: ages, description: '{{ doc("ages_list") }}'}
          - {name: amounts, description: '{{ doc("amounts_list") }}'}
          - {name: ax, description: '{{ doc("ax_list") }}'}
          - {name: ex, description: '{{ doc("ex_list") }}'}
          - {name: lx, description: '{{ doc("printed_lx_list") }}'}
          - {name: of_unknown_age, description: '{{ doc("of_unknown_age") }}'}

      - name: faults
        description: The schedules that were left out of a file, each with its line and cause.
        columns:
          - {name: file_id, description: '{{ doc("file_id") }}'}
          - {name: location, description: '{{ doc("location") }}'}
          - {name: measure, description: '{{ doc("measure") }}'}
          - {name: sex, description: '{{ doc("sex") }}'}
          - {name: year, description: '{{ doc("year") }}'}
          - {name: issue, description: The kind of fault.}
          - {name: detail, description: The line and the cause.}

      - name: places
        description: What each file says about the places in it.
        columns:
          - *belongs_to_a_file
          - {name: location, description: '{{ doc("location") }}'}
          - {name: location_name, description: '{{ doc("location_name") }}'}
          - {name: iso3, description: '{{ doc("iso3") }}'}
          - {name: un_code, description: '{{ doc("un_code") }}'}
          - {name: kind, description: '{{ doc("kind") }}'}

      - name: un_locations
        description: The rows of the UN's location workbook.
        columns:
          - *belongs_to_a_file
          - {name: un_code, description: '{{ doc("un_code") }}'}
          - {name: iso3, description: '{{ doc("iso3") }}'}
          - {name: un_type, description: '{{ doc("un_type") }}'}
          - {name: subregion, description: '{{ doc("subregion") }}'}
          - {name: region, description: '{{ doc("region") }}'}
          - {name: sdg_region, description: '{{ doc("sdg_region") }}'}

      - name: model_life_tables
        description: One model life table per family, sex and e0, as lists.
        columns:
          - *belongs_to_a_file
          - {name: family, description: '{{ doc("family") }}'}
          - {name: sex, description: '{{ doc("sex") }}'}
          - {name: e0, description: '{{ doc("e0") }}'}
          - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
          - {name: ages, description: '{{ doc("ages_list") }}'}
          - {name: lx, description: '{{ doc("lx_list") }}'}
          - {name: nlx, description: Person-years lived by age.}

      - name: scenarios
        description: What each scenario assumes, one row per name.
        columns:
          - {name: name, description: The scenario's name.}
          - {name: base, description: '{{ doc("base") }}'}
          - {name: start_year, description: '{{ doc("start_year") }}'}
          - {name: until_year, description: '{{ doc("scenario_until_year") }}'}
          - {name: locations, description: NULL means all of the base's.}
          - {name: assumption, description: '{{ doc("assumption") }}'}
          - {name: e0_gain, description: '{{ doc("e0_gain") }}'}
          - {name: shift, description: '{{ doc("yearly_shift") }}'}
          - {name: compression, description: '{{ doc("yearly_compression") }}'}
          - {name: defined_at, description: '{{ doc("defined_at") }}'}

      - name: scenario_paths
        description: The e0 that a scenario is to meet, one row per name, location and sex.
        columns:
          - {name: name, description: The scenario's name.}
          - {name: location, description: '{{ doc("location") }}'}
          - {name: sex, description: '{{ doc("sex") }}'}
          - {name: years, description: The years that have a target.}
          - {name: e0, description: The target for each of those years.}

      - name: forecasts
        description: What each forecast is to fit, one row per name.
        columns:
          - {name: name, description: The forecast's name.}
          - {name: base, description: '{{ doc("base") }}'}
          - {name: model, description: '{{ doc("forecast_model") }}'}
          - {name: locations, description: NULL means all of the base's.}
          - {name: fit_from, description: '{{ doc("fit_from") }}'}
          - {name: fit_until, description: '{{ doc("fit_until") }}'}
          - {name: skipped_years, description: '{{ doc("skipped_years") }}'}
          - {name: until_year, description: '{{ doc("scenario_until_year") }}'}
          - {name: paths, description: '{{ doc("paths") }}'}
          - {name: seed, description: '{{ doc("seed") }}'}
          - {name: defined_at, description: '{{ doc("defined_at") }}'}

      - name: definitions
        description: The definitions that are set for this home, one row each.
        columns:
          - {name: name, description: The name of the dbt variable.}
          - {name: value, description: What it is set to.}
