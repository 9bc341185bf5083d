"""What holds of a whole file, added up from what each share has of it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from yearsleft.errors import DataTestError

# Twin: the dbt model refused_files.
IMPOSSIBLE = """
with withheld as (
    select
        file_id,
        count(distinct concat_ws(' ', location, sex, year, birth_year)) as withheld_count,
        min(format(
            'For {}, {}, {}: {} {}', location, sex, coalesce(year, birth_year), reason, detail
        )) as example
    from marts.withheld_tables join staging.issue_kinds using (issue)
    where is_impossible
    group by file_id
)
select file_id, path, count(distinct concat_ws(' ', location, sex, year)),
    coalesce(withheld_count, 0), example
from raw.schedules join raw.files using (file_id) left join withheld using (file_id)
group by all
"""
SOURCES = "sources.parquet"
SAME_FILE = ["source", "checksum", "contents"]


class Impossible(NamedTuple):
    file_id: int
    path: str
    tables: int
    withheld: int
    example: str | None


def impossible_in(share: duckdb.DuckDBPyConnection) -> list[Impossible]:
    return [Impossible(*row) for row in share.execute(IMPOSSIBLE).fetchall()]


def require_mostly_possible(found: Iterable[Impossible]) -> None:
    by_file: dict[int, list[Impossible]] = {}
    for each in found:
        by_file.setdefault(each.file_id, []).append(each)
    refusals = []
    for _, shares in sorted(by_file.items()):
        tables, withheld = sum(s.tables for s in shares), sum(s.withheld for s in shares)
        if 2 * withheld > tables:
            which = "its table" if tables == 1 else f"{withheld} of its {tables} tables"
            example = min(share.example for share in shares if share.example)
            refusals.append(f"{shares[0].path}: {which} cannot be right. {example}")
    if refusals:
        raise DataTestError("\n".join([*refusals, "Nothing was written."]))


def add_up_sources(exports: Sequence[Path]) -> int:
    """Put the counts of all exports into the first one's view. Returns the replaced tables."""
    order = [(name, "ascending") for name in SAME_FILE]
    first, *others = (pq.read_table(export / SOURCES).sort_by(order) for export in exports)
    for name in ("table_count", "replaced_count"):
        at = first.schema.get_field_index(name)
        total = np.sum([each[name].to_pylist() for each in (first, *others)], axis=0)
        first = first.set_column(at, first.field(at), pa.array(total).cast(first.field(at).type))
    pq.write_table(first, exports[0] / SOURCES)
    return int(sum(first["replaced_count"].to_pylist()))


def warnings(of_shares: Iterable[list[dict[str, Any]]]) -> list[dict[str, Any]]:
    cases: Counter[tuple[str, str]] = Counter()
    for each in (each for share in of_shares for each in share):
        cases[each["source"], each["issue"]] += each["cases"]
    return [
        {"source": source, "issue": issue, "cases": count}
        for (source, issue), count in sorted(cases.items())
    ]


def first_warnings(of_shares: Iterable[Mapping[str, tuple[int, str]]]) -> list[tuple[int, str]]:
    kinds: dict[str, tuple[int, str]] = {}
    for issue, (cases, first) in (each for share in of_shares for each in share.items()):
        before, earliest = kinds.get(issue, (0, first))
        kinds[issue] = before + cases, min(first, earliest)
    return [kinds[issue] for issue in sorted(kinds, key=lambda issue: (-kinds[issue][0], issue))]
