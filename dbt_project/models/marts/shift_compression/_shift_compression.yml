models:
  - name: life_table_changes
    description: The numbers of `shift_compression`, one row per usable table that follows another.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location, sex, year]}
      - holds:
          name: steps_go_forward
          arguments: {conditions: [base_year < year, years_apart >= 1]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}
      - {name: base_year, description: '{{ doc("base_year") }}'}
      - {name: years_apart, description: '{{ doc("years_apart") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: closes_early, description: '{{ doc("closes_early") }}'}
      - {name: shift, description: '{{ doc("shift") }}'}
      - {name: k, description: '{{ doc("k") }}'}
      - {name: threshold, description: '{{ doc("threshold") }}'}
      - {name: base_oadr, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, description: '{{ doc("oadr_change") }}'}
      - {name: poadr_change, description: '{{ doc("poadr_change") }}'}
      - {name: working_age_term, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, description: '{{ doc("threshold_term") }}'}
      - {name: compression, description: '{{ doc("compression") }}'}
      - {name: model_threshold, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, description: '{{ doc("approximate_threshold") }}'}
      - {name: oadr_change_from_shift, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: predicted_oadr_change, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: poadr_change_from_shift, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: predicted_poadr_change, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: limit_oadr_change, description: '{{ doc("limit_oadr_change") }}'}
      - {name: limit_poadr_change, description: '{{ doc("limit_poadr_change") }}'}

  - name: model_life_table_changes
    description: >
      The numbers of `model_life_table_ageing`, one row per model life table that follows another.
    data_tests:
      - unique_key:
          arguments: {columns: [source, family, sex, e0]}
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: base_e0, description: '{{ doc("base_e0") }}'}
      - {name: closes_early, description: '{{ doc("closes_early") }}'}
      - {name: shift, description: '{{ doc("shift") }}'}
      - {name: k, description: '{{ doc("k") }}'}
      - {name: threshold, description: '{{ doc("threshold") }}'}
      - {name: base_oadr, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, description: '{{ doc("oadr_change") }}'}
      - {name: poadr_change, description: '{{ doc("poadr_change") }}'}
      - {name: working_age_term, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, description: '{{ doc("threshold_term") }}'}
      - {name: compression, description: '{{ doc("compression") }}'}
      - {name: model_threshold, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, description: '{{ doc("approximate_threshold") }}'}
      - {name: oadr_change_from_shift, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: predicted_oadr_change, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: poadr_change_from_shift, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: predicted_poadr_change, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: limit_oadr_change, description: '{{ doc("limit_oadr_change") }}'}
      - {name: limit_poadr_change, description: '{{ doc("limit_poadr_change") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}
