models:
  - name: places
    description: One row per source and location that has a life table or a population.
    data_tests:
      - unique_key:
          arguments: {columns: [source, location]}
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
      - {name: base, description: '{{ doc("base") }}'}
      - {name: start_year, description: '{{ doc("start_year") }}'}
      - {name: first_year, description: '{{ doc("first_year") }}'}
      - {name: last_year, description: '{{ doc("last_covered_year") }}'}
