"""A task's work: the ordinary build of one share of the places, and its export."""

import os
import re
import tempfile
import uuid
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pyarrow as pa

from yearsleft.errors import BuildError, YearsleftError
from yearsleft.exports import parquet
from yearsleft.exports.selection import Choice
from yearsleft.home import Home
from yearsleft.pipeline import building, loading
from yearsleft.pipeline.fingerprint import code_version
from yearsleft.pipeline.loading import LoadSummary
from yearsleft.progress import Progress
from yearsleft.query import data_issues
from yearsleft.query.connections import open_read_only
from yearsleft.readers.contract import Contents
from yearsleft.readers.parts import Parts
from yearsleft.resources import DBT_PROJECT
from yearsleft.spark import slices, totals
from yearsleft.spark.reading import RawRows, Read
from yearsleft.storage import file_versions, raw_tables, stored_definitions, working_database


@dataclass(frozen=True)
class Job:
    files: list[Read]
    definitions: Mapping[str, float]
    code_version: str
    exports: Path  # the folder in which each attempt makes one of its own


@dataclass(frozen=True)
class Built:
    """All that the driver learns of a share."""

    export: Path
    schedules: int
    files: LoadSummary
    tests_passed: int
    impossible: list[totals.Impossible]
    warnings: list[dict[str, Any]]
    first_warnings: dict[str, tuple[int, str]]


def split(raw: RawRows, count: int) -> Iterator[tuple[int, RawRows]]:
    """By location alone, since a variant borrows from the same location of another source."""
    for share, positions in slices.grouped(
        slices.group_of(raw.rows["location"].to_pylist(), count)
    ):
        yield share, replace(raw, rows=raw.rows.take(positions))


def build(job: Job, received: Sequence[RawRows]) -> Built:
    if code_version() != job.code_version:
        raise YearsleftError(
            "An executor has another version of yearsleft, DuckDB, NumPy or SciPy than this "
            "machine. Install the same ones everywhere."
        )
    # Spark clears these folders up, even after an executor that was killed.
    scratch = os.environ.get("SPARK_LOCAL_DIRS", "").split(",")[0] or None
    with tempfile.TemporaryDirectory(prefix="yearsleft-", dir=scratch) as folder:
        home = Home.at(folder)
        try:
            files, tests_passed = building.change_and_publish(
                home, lambda: _load(home, job, received), Progress(quiet=True)
            )
        except BuildError as error:
            raise type(error)(re.sub(r"\ndbt's log is .*", "", str(error))) from None
        # An attempt that Spark has given up may still be writing, so each has its own folder.
        export = job.exports / uuid.uuid4().hex
        parquet.export(home, export, Choice(), lambda _: None)
        with open_read_only(home.published) as connection:
            impossible = totals.impossible_in(connection)
        return Built(
            export,
            sum(len(each.rows) for each in received if each.name == "schedules"),
            files,
            tests_passed,
            impossible,
            data_issues.warnings(home.published),
            data_issues.added_by_kind(home.published, home.root / "none before"),
        )


def _load(home: Home, job: Job, received: Sequence[RawRows]) -> LoadSummary:
    """Every share logs every file, with or without rows of it, so that their ids are the same."""
    found: dict[tuple[int, str], dict[str, list[pa.Table]]] = defaultdict(lambda: defaultdict(list))
    for each in sorted(received, key=lambda each: each.order):
        found[each.source, each.variant][each.name].append(each.rows)

    def filled(source: int, variant: str, outline: Contents) -> Contents:
        own = {
            name: Parts.of(pa.concat_tables(rows, promote_options="permissive"))
            for name, rows in found[source, variant].items()
        }
        variants = {name: filled(source, name, part) for name, part in outline.variants.items()}
        return replace(outline, tables=outline.tables | own, variants=variants)

    summary = LoadSummary()
    with working_database.transaction(home.working) as connection:
        stored_definitions.store(working_database.native(connection), job.definitions, DBT_PROJECT)
        log = loading.LoadLog(connection, summary)
        for number, read in enumerate(job.files):
            contents = filled(number, "", read.outline)
            loading.load_file(log, read.file, read.checksum, read.provenance, contents)
        log.inserter.flush()
        file_versions.prefer_newest(connection, summary.loaded)
        # No share may refuse a file for its own tables. `totals` judges them all together.
        connection.execute(raw_tables.files.update().values(predates_checks=True))
    return summary
