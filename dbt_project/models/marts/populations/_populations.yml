models:
  - name: age_structures
    description: >
      The population by age with the slopes of its cumulative spline, one row per source,
      location, sex and year.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}
      - {name: slopes, description: '{{ doc("slopes_list") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: counted, description: '{{ doc("counted") }}'}
      - {name: total, description: '{{ doc("total") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}

  - name: graduated_age_structures
    description: People by single age, one row per row of age_structures that has grouped ages.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}

  - name: single_age_structures
    description: >-
      One row per row of age_structures, with the people by single age, given or graduated.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: reference_date, description: '{{ doc("reference_date") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: is_derived_from_sexes, description: '{{ doc("is_derived_from_sexes") }}'}
      - {name: is_single_age, description: '{{ doc("is_single_age") }}'}
      - {name: median_age, description: '{{ doc("median_age") }}'}
      - {name: first_age, description: '{{ doc("first_age") }}'}
      - {name: open_age, description: '{{ doc("open_age") }}'}
      - {name: counted, description: '{{ doc("counted") }}'}
      - {name: total, description: '{{ doc("total") }}'}
      - {name: issue, description: '{{ doc("issue") }}'}
      - {name: ages, description: '{{ doc("ages_list") }}'}
      - {name: counts, description: '{{ doc("counts_list") }}'}
