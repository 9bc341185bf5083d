models:
  - name: stg_schedules
    description: The schedules that no newer release has replaced, with their source.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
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
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: of_unknown_age, description: '{{ doc("of_unknown_age") }}'}
      - {name: load_order, description: '{{ doc("load_order") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}

  - name: stg_rates_from_counts
    description: >
      Death rates from deaths and exposures, smoothed at old ages where they come by single age, and
      the same for the sum of women and men. One row per schedule_id and origin.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: schedule_ids, description: '{{ doc("schedule_ids") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: exposure_kind, description: '{{ doc("exposure_kind") }}'}
      - {name: smoothed_from, description: '{{ doc("smoothed_from") }}'}

  - name: stg_rates_from_survival
    description: >
      Death rates from qx or lx, which they give back exactly. One row per source, location, sex,
      period, method and age grouping.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
      - {name: printed_lx, description: '{{ doc("printed_lx_list") }}'}
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: impossible_age, description: '{{ doc("impossible_age") }}'}
      - {name: ends_in_certain_death, description: '{{ doc("ends_in_certain_death") }}'}

  - name: stg_mortality
    description: >
      Mortality by age from every source, as lists. One row per schedule_id and origin, so several
      rows can compete for one life table.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: mx, description: '{{ doc("mx_list") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}
      - {name: printed_lx, description: '{{ doc("printed_lx_list") }}'}
      - {name: impossible_age, description: '{{ doc("impossible_age") }}'}
      - {name: ends_in_certain_death, description: '{{ doc("ends_in_certain_death") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: schedule_ids, description: '{{ doc("schedule_ids") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: exposure_kind, description: '{{ doc("exposure_kind") }}'}
      - {name: smoothed_from, description: '{{ doc("smoothed_from") }}'}

  - name: stg_population
    description: >
      Population by age from every source, as lists. One row per source, location, sex,
      reference date and age grouping.
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}

  - name: stg_cohorts
    description: >
      qx and ax at the observed ages of providers' cohorts, with a qx of 1 where one has died out.
      One row per source, location, sex, birth_year and method.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: birth_year, description: '{{ doc("birth_year") }}'}
      - {name: method, description: '{{ doc("method") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: qx, description: '{{ doc("qx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}

  - name: stg_places
    description: Names, codes and regions, one row per source and location.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: iso3, description: '{{ doc("iso3") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: un_code, description: '{{ doc("un_code") }}'}
      - {name: mortality_group, description: '{{ doc("mortality_group") }}'}
      - {name: un_type, description: '{{ doc("un_type") }}'}
      - {name: subregion, description: '{{ doc("subregion") }}'}
      - {name: region, description: '{{ doc("region") }}'}
      - {name: sdg_region, description: '{{ doc("sdg_region") }}'}

  - name: stg_model_life_tables
    description: >
      The model life tables that no later file has replaced, with l(x) and e(x) by single age. One
      row per source, family, sex and e0.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: lx, description: '{{ doc("lx_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: ex, description: '{{ doc("ex_list") }}'}

  - name: stg_files
    description: >
      The load log, with the order in which files count. One row per file.
    columns:
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: source, description: '{{ doc("source") }}'}
      - name: file_name
        description: The file's name.
      - name: provider
        description: Who published the file. NULL for a user's own.
      - name: release_date
        description: When the provider released it.
      - name: is_update
        description: True if it corrects a release of the same date.
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: load_order, description: '{{ doc("load_order") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}

  - name: stg_counts
    description: >
      Deaths with their exposure, in the age groups that the two share and with those of unknown age
      spread. One row per schedule of deaths that has an exposure.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: mid_year, description: '{{ doc("mid_year") }}'}
      - {name: last_year, description: '{{ doc("last_year") }}'}
      - {name: last_estimate_year, description: '{{ doc("last_estimate_year") }}'}
      - {name: ex_tolerance, description: '{{ doc("ex_tolerance") }}'}
      - {name: exposure_kind, description: '{{ doc("exposure_kind") }}'}
      - {name: schedule_ids, description: '{{ doc("schedule_ids") }}'}
      - {name: is_outdated, description: '{{ doc("is_outdated") }}'}
      - {name: file_id, description: '{{ doc("file_id") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: deaths, description: '{{ doc("deaths_list") }}'}
      - {name: exposures, description: '{{ doc("exposures_list") }}'}
      - {name: ax, description: '{{ doc("ax_list") }}'}
      - {name: printed_ex, description: '{{ doc("printed_ex_list") }}'}
