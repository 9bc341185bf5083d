"""Scenarios: assumptions about mortality that are stored, and derived like any other source."""
