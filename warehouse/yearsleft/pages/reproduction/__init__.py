"""The tables and figures of the five papers, from whatever is loaded."""
