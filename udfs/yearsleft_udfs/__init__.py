"""Demography as batched NumPy functions, and their registration in DuckDB and in Spark."""

from yearsleft_udfs import spark
from yearsleft_udfs.registry import register

__all__ = ["register", "spark"]
