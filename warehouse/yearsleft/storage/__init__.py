"""The working database: its raw tables, its lock, its recovery, and the history of runs."""
