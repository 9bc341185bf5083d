"""The steps that change a home: load, derive with dbt, test and publish."""
