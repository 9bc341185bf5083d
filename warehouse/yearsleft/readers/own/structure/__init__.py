"""Where a sheet's tables are, and which of their cells are labels."""
