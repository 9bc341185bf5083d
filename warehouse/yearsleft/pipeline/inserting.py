"""Inserting the readers' rows into the raw tables, in batches of a size that suits DuckDB."""

from collections import defaultdict

import numpy as np
import pyarrow as pa
import sqlalchemy as sa

from yearsleft.readers.contract import Contents
from yearsleft.storage import raw_tables, working_database

BATCH_BYTES = 8_000_000


class Inserter:
    """Every insert takes milliseconds, so the rows of small files wait for those of the next."""

    def __init__(self, connection: sa.Connection) -> None:
        # SQLAlchemy would insert row by row; DuckDB reads the Arrow table where it lies.
        self._connection = working_database.native(connection)
        self._waiting: dict[str, list[pa.Table]] = defaultdict(list)
        self._waiting_bytes = 0

    def add(self, file_id: int, contents: Contents) -> None:
        # The file's id in the upper half keeps ids unique without a counter.
        next_id = (file_id << 32) + 1
        for name, parts in contents.tables.items():
            for rows in filter(len, parts):
                count = len(rows)
                rows = rows.append_column("file_id", pa.repeat(file_id, count))
                if name == raw_tables.schedules.name:
                    rows = rows.append_column("schedule_id", [next_id + np.arange(count)])
                    rows = rows.append_column("is_current", pa.repeat(True, count))
                    next_id += count
                self._waiting[name].append(rows)
                self._waiting_bytes += rows.nbytes
                if self._waiting_bytes > BATCH_BYTES:
                    self.flush()

    def flush(self) -> None:
        """Call this before the tables are queried."""
        for name, waiting in self._waiting.items():
            rows = pa.concat_tables(waiting, promote_options="permissive")
            columns = self._connection.table(f"raw.{name}").columns
            assert {*rows.column_names} <= {*columns}
            given = ", ".join(f'"{c}"' if c in rows.column_names else "null" for c in columns)
            # A table that was registered under a name would stay in memory until the commit.
            self._connection.from_arrow(rows).select(given).insert_into(f"raw.{name}")
        self._waiting.clear()
        self._waiting_bytes = 0
