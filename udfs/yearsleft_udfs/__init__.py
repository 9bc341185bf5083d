"""Demography as batched NumPy functions, and their registration as DuckDB functions."""

from yearsleft_udfs.registry import register

__all__ = ["register"]
