models:
  - name: shift_compression
    description: >-
      How adult deaths shifted and compressed since the life table before, which is called the base,
      and what that did to the two dependency ratios of the stationary population. The equations are
      those of Ediev, Sanderson and Scherbov (2018). A row is one life table that follows another.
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

  - name: shift_compression_effects
    description: >-
      The regression, with no intercept, of the changes in oadr and poadr on shift and compression:
      Table 2 of Ediev, Sanderson and Scherbov (2018). A row is one source, indicator and sex. It
      uses the source's most closely spaced pairs of life tables between first_year and last_year.
      population_group can be low, high or small, which picks a mortality_group of the view
      locations. By default, all but the small populations are used. For poadr, old age starts with
      the years left that it had in the table before. With base_year, it starts with those of that
      year, or of a population's next year with a life table. 1950 gives the paper's figures.
    config:
      contract: {enforced: false}  # a macro's types depend on its arguments
    columns:
      - {name: source, description: '{{ doc("source") }}'}
      - {name: indicator, description: '{{ doc("indicator") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: shift_effect, description: '{{ doc("shift_effect") }}'}
      - {name: shift_effect_se, description: '{{ doc("shift_effect_se") }}'}
      - {name: compression_effect, description: '{{ doc("compression_effect") }}'}
      - {name: compression_effect_se, description: '{{ doc("compression_effect_se") }}'}
      - {name: r2, description: '{{ doc("r2") }}'}
      - {name: n, description: '{{ doc("n") }}'}
      - {name: years_apart, description: '{{ doc("years_apart") }}'}
      - {name: reason, description: '{{ doc("reason") }}'}

  - name: model_life_table_ageing
    description: >-
      The measures of shift_compression for model life tables, as in Figures 2 and 5 of Ediev,
      Sanderson and Scherbov (2018). A row compares one table with its base, which is the table of
      the same family with the next lower e0.
    config:
      meta:
        key: [source, family, sex, e0]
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
