"""The driver's part of a build with Spark."""

import math
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import duckdb

from yearsleft import duckdb_settings
from yearsleft.errors import BuildError, BusyError, InputError, YearsleftError
from yearsleft.exports import data_sets
from yearsleft.home import Home
from yearsleft.pipeline.building import BuildSummary
from yearsleft.pipeline.fingerprint import code_version
from yearsleft.progress import Progress
from yearsleft.query import data_issues
from yearsleft.query.connections import open_read_only
from yearsleft.readers.contract import Options
from yearsleft.spark import reading, session, shares, totals
from yearsleft.spark.cluster import Cluster
from yearsleft.spark.reading import Source
from yearsleft.storage import home_lock, undo

# A smaller share is nearly all fixed cost, so it is not worth a core of its own.
LEAST_SHARE_ROWS = 200_000


@dataclass(frozen=True)
class Output:
    summary: BuildSummary
    warnings: list[dict[str, Any]]
    rows: dict[str, int]  # by view
    shares: int

    def overview(self) -> str:
        lines = [f"{rows:>12,}  {view}" for view, rows in self.rows.items()]
        return "\n".join([f"From {self.shares} share{'s' * (self.shares > 1)}:", *lines])


def build(
    paths: Sequence[str], options: Options, home: Home, master: str, output: Path, share_rows: int
) -> Output:
    """Build these tables alone into `output`, with the home's definitions."""
    session.require_spark()
    duckdb_settings.memory_limit()
    if re.match(r"\w{2,}:/", output.as_posix()):
        raise YearsleftError("--output must be a folder that every machine has, not a URL.")
    folder, progress = output.expanduser().resolve(), Progress()
    for path in paths:
        if Path(path).expanduser().resolve() in (folder, *folder.parents):
            raise YearsleftError(
                f"The output {folder} would be read as a part of {path}. Name a folder outside it."
            )
    definitions = _definitions(home)
    sources, found = reading.recognised(paths, options)
    stamps = _stamps(sources)
    with data_sets.replacing(folder) as new:
        # Readers of Parquet pass over a name that starts so.
        exports = new / "_temporary"
        exports.mkdir()
        with session.started(master) as context:
            cluster = Cluster(context, progress, exports)
            raw = reading.read(cluster, sources, share_rows)
            job = shares.Job(raw.files, definitions, code_version(), exports)
            built = _built(cluster, raw, job, share_rows)
        for path, _ in _stamps(sources).items() - stamps.items():
            raise InputError(path, "it changed during the build. Run the command again.")
        totals.require_mostly_possible(each for share in built for each in share.impossible)
        replaced = totals.add_up_sources([share.export for share in built])
        rows = data_sets.assemble([share.export for share in built], new)
        shutil.rmtree(exports)
    if added := totals.first_warnings(share.first_warnings for share in built):
        progress.warn(data_issues.announced(added, f"{folder / 'data_issues'} has every case."))
    notes = [*found.notes, *built[0].files.notes]
    if replaced:
        notes.append(f"{replaced:,} tables are not used, since another file replaces them.")
    files = replace(built[0].files, passed_over=found.passed_over, notes=notes)
    summary = BuildSummary(folder, files, min(share.tests_passed for share in built))
    return Output(summary, totals.warnings(share.warnings for share in built), rows, len(built))


def share_count(rows: int, share_rows: int, cores: int) -> int:
    """Enough to bound each one, and as many for every core as for the others."""
    if (needed := math.ceil(rows / share_rows)) > cores:
        return math.ceil(needed / cores) * cores
    return max(needed, min(cores, max(2, rows // LEAST_SHARE_ROWS)))


def _built(
    cluster: Cluster, raw: reading.Raw, job: shares.Job, share_rows: int
) -> list[shares.Built]:
    count = share_count(raw.rows, share_rows, cluster.cores)

    def build_share(_: int, received: list[reading.RawRows]) -> Iterator[shares.Built]:
        yield shares.build(job, received)

    by_share = raw.on_executors.flatMap(lambda rows: shares.split(rows, count))
    results = cluster.shared_out(by_share, count, build_share)
    built: list[shares.Built] = cluster.collect("Building", results)
    if (schedules := sum(share.schedules for share in built)) != raw.schedules:
        raise BuildError(f"The tasks built {schedules:,} tables of the {raw.schedules:,} read.")
    return built


def _stamps(sources: list[Source]) -> dict[str, tuple[int, int] | None]:
    stamps: dict[str, tuple[int, int] | None] = {}
    for path in (part.file.path for source in sources for part in source.table.parts):
        stamps[path] = None
        with suppress(OSError):
            status = Path(path).stat()
            stamps[path] = status.st_size, status.st_mtime_ns
    return stamps


def _definitions(home: Home) -> dict[str, float]:
    """A home with nothing loaded has them only in its working database."""
    with home_lock.looked_at(home) as is_free:
        database = home.working if is_free and home.working.exists() else home.published
        if not database.exists():
            if is_free:
                return {}
            raise BusyError(
                f"Another yearsleft command is at work in {home.root}, so its definitions cannot "
                "be read. Try again when it has finished."
            )
        # A home of an earlier release has no such table.
        with open_read_only(database) as connection, suppress(duckdb.CatalogException):
            schema = undo.settled_schema(connection)
            return dict(connection.execute(f"from {schema}.definitions").fetchall())
    return {}
