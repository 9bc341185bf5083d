"""From tables to raw rows, which stay on the executors. The driver learns only about them."""

import hashlib
import io
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING, Any

import pyarrow as pa
import pyarrow.compute as pc

from yearsleft import readers
from yearsleft.readers import file_sets
from yearsleft.readers.contract import Contents, Options, Provenance
from yearsleft.readers.file_sets import Found, Known
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.parts import Parts
from yearsleft.spark import agreement, inputs, slices
from yearsleft.spark.cluster import Cluster
from yearsleft.spark.inputs import Stretch, Table
from yearsleft.spark.slices import Cut

if TYPE_CHECKING:
    from pyspark import RDD

# The raw tables whose rows each belong to one place.
BY_PLACE = {"schedules", "places", "faults"}


@dataclass(frozen=True)
class Source:
    """A table, and how it is to be read."""

    table: Table
    options: Options
    binding: Sequence[str]
    may_be_sliced: bool
    checksum: str = ""
    cut: Cut | None = None


@dataclass(frozen=True)
class RawRows:
    source: int
    variant: str
    name: str  # of the raw table
    order: tuple[int, int]
    rows: pa.Table


@dataclass(frozen=True)
class Report:
    """On one table, or one slice of it."""

    source: int
    provenance: Provenance
    outline: Contents  # its notes, and its tables without their rows
    schedules: int
    rows: int  # about as many as a long table of them has
    faults: int
    decided: agreement.Decided | None


@dataclass(frozen=True)
class Read:
    """What every share is told of one table."""

    file: InputFile
    checksum: str
    provenance: Provenance
    outline: Contents


@dataclass(frozen=True)
class Raw:
    files: list[Read]
    on_executors: "RDD[RawRows]"
    schedules: int
    rows: int


def recognised(paths: Sequence[str], options: Options) -> tuple[list[Source], Found]:
    """From the tables' heads alone, so that most refusals need no Spark."""
    tables = inputs.tables_at(paths)
    heads = [table.head() for table in tables]
    with ThreadPoolExecutor(file_sets.FILES_READ_AT_ONCE) as pool:
        found = file_sets.recognise_all(heads, options, pool)
    if not found.known:
        raise file_sets.nothing_to_load(paths, found.passed_over)
    table_of = {id(head): table for head, table in zip(heads, tables, strict=True)}
    sources = []
    for known in found.known:
        inputs.require_a_long_table(known.file)
        provenance = known.recognised.provenance
        if provenance.is_update:
            raise known.file.error(
                "an update of WPP is dated by all its places. Leave out --spark."
            )
        may_be_sliced = not provenance.provider and "location" not in known.binding
        sources.append(Source(table_of[id(known.file)], options, known.binding, may_be_sliced))
    return sources, found


def read(cluster: Cluster, given: list[Source], share_rows: int) -> Raw:
    sources = _surveyed(cluster, given, share_rows)
    whole = [number for number, source in enumerate(sources) if not source.cut]
    sliced = {number: source.cut for number, source in enumerate(sources) if source.cut}
    results = cluster.each(whole, lambda number: _read_whole(number, sources[number]))
    if sliced:
        pieces = [(n, piece) for n in sliced for piece in sources[n].table.pieces(share_rows)]
        keys = [(number, each) for number, cut in sliced.items() for each in range(cut.count)]
        task_of = {key: task for task, key in enumerate(keys)}

        def scatter(task: tuple[int, list[Stretch]]) -> Iterator[tuple[int, slices.Rows]]:
            number, piece = task
            source = sources[number]
            for each, rows in slices.scattered(source.table, piece, source.options, sliced[number]):
                yield task_of[number, each], rows

        def read_slice(task: int, received: list[slices.Rows]) -> Iterator[Report | RawRows]:
            number, position = keys[task]
            return _read_slice(number, sources[number], position, received)

        results += cluster.shared_out(cluster.each(pieces, scatter), len(keys), read_slice)
    results = cluster.kept(results)
    reports: list[Report] = cluster.collect(
        "Reading", results.filter(lambda each: isinstance(each, Report))
    )
    files = [
        _joined(source, [report for report in reports if report.source == number])
        for number, source in enumerate(sources)
    ]
    rows: RDD[Any] = results.filter(lambda each: isinstance(each, RawRows))
    return Raw(files, rows, sum(r.schedules for r in reports), sum(r.rows for r in reports))


def _surveyed(cluster: Cluster, sources: list[Source], share_rows: int) -> list[Source]:
    """With their checksums, and with a cut if they are to be read in slices."""

    def survey(task: tuple[int, list[Stretch]]) -> Iterator[tuple[list[str], list[str] | None]]:
        number, piece = task
        source = sources[number]
        is_large = source.may_be_sliced and source.table.rows > share_rows
        checksums = [_checksum(each.part.file) for each in piece if each.groups.start == 0]
        yield checksums, slices.survey(source.table, piece, source.options) if is_large else None

    pieces = [source.table.pieces(share_rows) for source in sources]
    tasks = [(number, piece) for number, own in enumerate(pieces) for piece in own]
    answers: Iterator[Any] = iter(cluster.collect("Counting", cluster.each(tasks, survey)))
    surveyed = []
    for source, own in zip(sources, pieces, strict=True):
        sums, lasts = zip(*(next(answers) for _ in own), strict=True)
        table, checksums = source.table, list(chain(*sums))
        if table.is_a_folder:
            listed = repr(list(zip((part.labels for part in table.parts), checksums, strict=True)))
            checksums = [hashlib.sha256(listed.encode()).hexdigest()]
        places = [] if None in lasts else list(chain(*lasts))
        cut = Cut(math.ceil(table.rows / share_rows), places[-1]) if places else None
        surveyed.append(replace(source, checksum=checksums[0], cut=cut))
    return surveyed


def _checksum(file: InputFile) -> str:
    with file.opened() as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]


def _read_whole(number: int, source: Source) -> Iterator[Report | RawRows]:
    file, options = source.table.whole(), source.options
    known = Known(file, readers.recognise(file, options), options, source.binding)
    provenance, contents = known.read()
    if any(part.tables.keys() - BY_PLACE for part in _parts(contents).values()):
        raise inputs.not_a_long_table(file)
    return _handed_on(number, 0, provenance, contents, None)


def _read_slice(
    number: int, source: Source, position: int, received: list[slices.Rows]
) -> Iterator[Report | RawRows]:
    file, options, cut = source.table.head(), source.options, source.cut
    assert cut
    contents, mark = slices.read(source.table, options, received)
    decided = agreement.decided(contents, mark)
    recognised = replace(readers.recognise(file, options), read=lambda: contents)
    provenance, chosen = Known(file, recognised, options, source.binding).read()
    # Only the first slice keeps the last place.
    own = _with_rows(chosen, lambda parts: parts.map(cut.without_last)) if position else chosen
    return _handed_on(number, position, provenance, own, decided)


def _handed_on(
    number: int,
    position: int,
    provenance: Provenance,
    contents: Contents,
    decided: agreement.Decided | None,
) -> Iterator[Report | RawRows]:
    counts, ages = Counter[str](), Counter[str]()
    for variant, part in _parts(contents).items():
        for name, parts in part.tables.items():
            for turn, rows in enumerate(parts):
                counts[name] += len(rows)
                ages.update(_ages_by_measure(rows) if name == "schedules" else {})
                yield RawRows(number, variant, name, (position, turn), rows)
    outline = _with_rows(contents, lambda _: Parts([]))
    # The measures of one place, sex and year share the rows of a long table.
    size = max(ages.values(), default=0)
    yield Report(number, provenance, outline, counts["schedules"], size, counts["faults"], decided)


def _ages_by_measure(schedules: pa.Table) -> dict[str, int]:
    sized = schedules.select(["measure"]).append_column(
        "n", pc.list_value_length(schedules["ages"])
    )
    summed = sized.group_by("measure").aggregate([("n", "sum")])
    return {row["measure"]: row["n_sum"] for row in summed.to_pylist()}


def _parts(contents: Contents) -> dict[str, Contents]:
    return {"": contents, **contents.variants}


def _with_rows(
    contents: Contents, change: Callable[[Parts[pa.Table]], Parts[pa.Table]]
) -> Contents:
    return replace(
        contents,
        tables={name: change(rows) for name, rows in contents.tables.items()},
        variants={name: _with_rows(part, change) for name, part in contents.variants.items()},
        origins=None,
    )


def _joined(source: Source, reports: list[Report]) -> Read:
    file, first = source.table.file, reports[0]
    # The shares only name the file.
    named = InputFile(file.path, file.size, io.BytesIO)
    if not source.cut:
        return Read(named, source.checksum, first.provenance, first.outline)
    decided = [report.decided for report in reports if report.decided]
    agreement.require_the_same(file, decided, source.table.rows)
    parts = [each for report in reports for each in _parts(report.outline).items()]
    notes = [note for _, part in parts for note in part.notes if not note.startswith("left out ")]
    if faults := sum(report.faults for report in reports):
        count = faults + sum(report.schedules for report in reports)
        notes.append(f"left out {faults:,} of its {count:,} tables, which `data_issues` lists.")
    if faults or agreement.has_a_lone_table(decided):
        notes.append(
            f"it was read in {source.cut.count} slices of its places. A table that alone in its "
            "slice starts later or stops earlier than the others is left out. Read whole, with "
            f"--share-rows {source.table.rows}, it would be compared with all the others."
        )
    unused = (
        re.sub(r"^[\d,]+ tables", "some tables", each) for _, part in parts for each in part.unused
    )
    variants = {name: Contents(part.tables) for name, part in parts if part.tables}
    tables = variants.pop("").tables if "" in variants else {}
    outline = Contents(tables, _distinct(notes), variants, _distinct(unused))
    return Read(named, source.checksum, first.provenance, outline)


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))
