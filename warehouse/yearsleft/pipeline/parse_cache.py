"""dbt's cache of the parsed project, which a user's homes share.

dbt keeps it in a home's target folder. It holds the seeds' absolute paths, and misses a ref() that
a macro has gained, so it is trusted only for the code and the folder that it was made from.
"""

import hashlib
import os
import shutil
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from uuid import uuid4

from yearsleft.home import Home
from yearsleft.pipeline.fingerprint import code_version
from yearsleft.resources import DBT_PROJECT

PARSED = "partial_parse.msgpack"
COPIES_KEPT = 4  # for a user with several installations


def fetch(home: Home) -> None:
    """Leave the home with a cache of the installed project, or with none."""
    fingerprint, noted = _fingerprint(), home.dbt_target / "project_fingerprint"
    if not noted.exists() or noted.read_bytes() != fingerprint.encode():
        home.dbt_target.mkdir(parents=True, exist_ok=True)
        (home.dbt_target / PARSED).unlink(missing_ok=True)
        noted.write_text(fingerprint)
    if not (home.dbt_target / PARSED).exists():
        # dbt parses afresh if it finds none, or half of one.
        with suppress(OSError, RuntimeError):
            shutil.copyfile(_folder() / f"{fingerprint}.msgpack", home.dbt_target / PARSED)


def share(home: Home) -> None:
    """After a build. The user may have no folder for caches, or one that cannot be written."""
    with suppress(OSError, RuntimeError):
        name = (home.dbt_target / "project_fingerprint").read_text()
        own, shared = home.dbt_target / PARSED, _folder() / f"{name}.msgpack"
        # Sizes that differ also show a shared copy that was damaged, and that dbt has made anew.
        if shared.exists() and shared.stat().st_size == own.stat().st_size:
            return
        shared.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Builds in other homes may be doing the same.
        shutil.copyfile(own, Path(f"{shared}.{uuid4().hex}")).replace(shared)
        for old in sorted(shared.parent.glob("*.msgpack*"), key=os.path.getmtime)[:-COPIES_KEPT]:
            old.unlink()


def _folder() -> Path:
    if chosen := os.environ.get("YEARSLEFT_CACHE"):
        return Path(chosen).expanduser() / "parsed"
    caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(caches or Path.home() / ".cache") / "yearsleft" / "parsed"


def _fingerprint() -> str:
    versions = [code_version(), version("dbt-core"), version("dbt-duckdb")]
    return hashlib.sha256(" ".join(versions).encode() + bytes(DBT_PROJECT)).hexdigest()
