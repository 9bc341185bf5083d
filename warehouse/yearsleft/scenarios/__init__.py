"""Scenarios and forecasts: futures of mortality that are stored, and derived as sources."""
