"""A table's numbers, each with its labels, its ages and its scale."""
