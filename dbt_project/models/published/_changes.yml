models:
  - name: shift_compression
    description: >-
      How adult deaths shifted and compressed from the life table before, and what that did to the
      stationary population's two dependency ratios. The equations are those of Ediev, Sanderson and
      Scherbov (2018). One row per source, location, sex and year of life_tables, but the first.
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_name, data_type: varchar, description: '{{ doc("location_name") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: year_span, data_type: integer, description: '{{ doc("year_span") }}'}
      - {name: base_year, data_type: integer, description: '{{ doc("base_year") }}'}
      - {name: years_apart, data_type: double, description: '{{ doc("years_apart") }}'}
      - {name: shift, data_type: double, description: '{{ doc("shift") }}'}
      - {name: k, data_type: double, description: '{{ doc("k") }}'}
      - {name: compression, data_type: double, description: '{{ doc("compression") }}'}
      - {name: threshold, data_type: double, description: '{{ doc("threshold") }}'}
      - {name: model_threshold, data_type: double, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, data_type: double, description: '{{ doc("approximate_threshold") }}'}
      - {name: base_oadr, data_type: double, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, data_type: double, description: '{{ doc("oadr_change") }}'}
      - {name: predicted_oadr_change, data_type: double, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: oadr_change_from_shift, data_type: double, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, data_type: double, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: limit_oadr_change, data_type: double, description: '{{ doc("limit_oadr_change") }}'}
      - {name: poadr_change, data_type: double, description: '{{ doc("poadr_change") }}'}
      - {name: predicted_poadr_change, data_type: double, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: poadr_change_from_shift, data_type: double, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, data_type: double, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: limit_poadr_change, data_type: double, description: '{{ doc("limit_poadr_change") }}'}
      - {name: working_age_term, data_type: double, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, data_type: double, description: '{{ doc("threshold_term") }}'}
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, data_type: boolean, description: '{{ doc("is_projection") }}'}

  - name: model_life_table_ageing
    description: >-
      As shift_compression, for each model life table against the one with the next lower e0: Figures
      2 and 5 of Ediev, Sanderson and Scherbov (2018). One row per source, family, sex and e0.
    columns:
      - name: source
        data_type: varchar
        description: model_life_tables, or a name given with --source.
      - {name: family, data_type: varchar, description: '{{ doc("family") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: e0, data_type: double, description: '{{ doc("e0") }}'}
      - {name: base_e0, data_type: double, description: '{{ doc("base_e0") }}'}
      - {name: shift, data_type: double, description: '{{ doc("shift") }}'}
      - {name: k, data_type: double, description: '{{ doc("k") }}'}
      - {name: compression, data_type: double, description: '{{ doc("compression") }}'}
      - {name: threshold, data_type: double, description: '{{ doc("threshold") }}'}
      - {name: model_threshold, data_type: double, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, data_type: double, description: '{{ doc("approximate_threshold") }}'}
      - {name: base_oadr, data_type: double, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, data_type: double, description: '{{ doc("oadr_change") }}'}
      - {name: predicted_oadr_change, data_type: double, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: oadr_change_from_shift, data_type: double, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, data_type: double, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: limit_oadr_change, data_type: double, description: '{{ doc("limit_oadr_change") }}'}
      - {name: poadr_change, data_type: double, description: '{{ doc("poadr_change") }}'}
      - {name: predicted_poadr_change, data_type: double, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: poadr_change_from_shift, data_type: double, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, data_type: double, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: limit_poadr_change, data_type: double, description: '{{ doc("limit_poadr_change") }}'}
      - {name: working_age_term, data_type: double, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, data_type: double, description: '{{ doc("threshold_term") }}'}
      - name: relative_poadr_change
        data_type: double
        description: poadr_change divided by base_oadr, as in Figure 5.
      - {name: is_graduated, data_type: boolean, description: '{{ doc("is_graduated") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
