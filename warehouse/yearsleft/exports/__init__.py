"""Copies of the published views, for readers who do not open the DuckDB file."""
