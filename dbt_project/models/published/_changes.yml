models:
  - name: shift_compression
    description: >-
      How adult deaths shifted and compressed from the life table before, and what that did to the
      stationary population's two dependency ratios. The equations are those of Ediev, Sanderson and
      Scherbov (2018). One row per source, location, sex and year of life_tables, but the first.
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_name, description: '{{ doc("location_name") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: year_span, description: '{{ doc("year_span") }}'}
      - name: base_year
        description: The year of the base table, which is the last usable one before this.
      - name: years_apart
        description: >-
          The years between the middles of the two tables. Every change is over this whole time, not
          per year.
      - {name: shift, description: '{{ doc("shift") }}'}
      - {name: k, description: '{{ doc("k") }}'}
      - {name: compression, description: '{{ doc("compression") }}'}
      - {name: threshold, description: '{{ doc("threshold") }}'}
      - {name: model_threshold, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, description: '{{ doc("approximate_threshold") }}'}
      - {name: base_oadr, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, description: '{{ doc("oadr_change") }}'}
      - {name: predicted_oadr_change, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: oadr_change_from_shift, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: limit_oadr_change, description: '{{ doc("limit_oadr_change") }}'}
      - {name: poadr_change, description: '{{ doc("poadr_change") }}'}
      - {name: predicted_poadr_change, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: poadr_change_from_shift, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: limit_poadr_change, description: '{{ doc("limit_poadr_change") }}'}
      - {name: working_age_term, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, description: '{{ doc("threshold_term") }}'}
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: is_projection, description: '{{ doc("is_projection") }}'}

  - name: model_life_table_ageing
    description: >-
      As shift_compression, for each model life table against the one with the next lower e0: Figures
      2 and 5 of Ediev, Sanderson and Scherbov (2018). One row per source, family, sex and e0.
    columns:
      - name: source
        description: model_life_tables, or a name given with --source.
      - name: family
        description: The family of model life tables, such as CD_West.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: e0, description: '{{ doc("e0") }}'}
      - name: base_e0
        description: The base table's e0. Every change is over the whole step from there to e0.
      - {name: shift, description: '{{ doc("shift") }}'}
      - {name: k, description: '{{ doc("k") }}'}
      - {name: compression, description: '{{ doc("compression") }}'}
      - {name: threshold, description: '{{ doc("threshold") }}'}
      - {name: model_threshold, description: '{{ doc("model_threshold") }}'}
      - {name: approximate_threshold, description: '{{ doc("approximate_threshold") }}'}
      - {name: base_oadr, description: '{{ doc("base_oadr") }}'}
      - {name: oadr_change, description: '{{ doc("oadr_change") }}'}
      - {name: predicted_oadr_change, description: '{{ doc("predicted_oadr_change") }}'}
      - {name: oadr_change_from_shift, description: '{{ doc("oadr_change_from_shift") }}'}
      - {name: oadr_change_from_compression, description: '{{ doc("oadr_change_from_compression") }}'}
      - {name: limit_oadr_change, description: '{{ doc("limit_oadr_change") }}'}
      - {name: poadr_change, description: '{{ doc("poadr_change") }}'}
      - {name: predicted_poadr_change, description: '{{ doc("predicted_poadr_change") }}'}
      - {name: poadr_change_from_shift, description: '{{ doc("poadr_change_from_shift") }}'}
      - {name: poadr_change_from_compression, description: '{{ doc("poadr_change_from_compression") }}'}
      - {name: limit_poadr_change, description: '{{ doc("limit_poadr_change") }}'}
      - {name: working_age_term, description: '{{ doc("working_age_term") }}'}
      - {name: threshold_term, description: '{{ doc("threshold_term") }}'}
      - name: relative_poadr_change
        description: poadr_change divided by base_oadr, as in Figure 5.
      - {name: is_graduated, description: '{{ doc("is_graduated") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}
