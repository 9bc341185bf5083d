"""The folder that holds one warehouse."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

PathLike: TypeAlias = str | os.PathLike[str]

DEFAULT_HOME = "yearsleft-data"


@dataclass(frozen=True)
class Home:
    root: Path

    @classmethod
    def at(cls, path: PathLike | None = None) -> "Home":
        """The given folder, else $YEARSLEFT_HOME, else ./yearsleft-data."""
        chosen = path or os.environ.get("YEARSLEFT_HOME") or DEFAULT_HOME
        return cls(Path(chosen).expanduser().resolve())

    @property
    def published(self) -> Path:
        """The file that readers open. It is only ever replaced, never written to."""
        return self.root / "yearsleft.duckdb"

    @property
    def build(self) -> Path:
        return self.root / "build"

    @property
    def working(self) -> Path:
        """The database that loading and dbt write to. dbt_project/profiles.yml has its name."""
        return self.build / "warehouse.duckdb"

    @property
    def damaged(self) -> Path:
        """The last working database that had to be replaced. Nothing reads it again."""
        return self.build / "damaged.duckdb"

    @property
    def lock(self) -> Path:
        return self.build / "lock"

    @property
    def history(self) -> Path:
        return self.build / "runs.json"

    @property
    def checksums(self) -> Path:
        return self.build / "checksums.json"

    @property
    def dbt_target(self) -> Path:
        return self.build / "target"

    @property
    def dbt_logs(self) -> Path:
        return self.build / "logs"
