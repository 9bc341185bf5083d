"""What is wrong with the published data, counted and put into words."""

import textwrap
from pathlib import Path
from typing import Any

import duckdb

from yearsleft.errors import YearsleftError
from yearsleft.query.connections import open_read_only
from yearsleft.query.text_formats import as_table

COUNTED = """
select
    source,
    severity,
    issue,
    count(distinct (location, sex, year, birth_year)) as cases,
    concat_ws(
        ' ',
        array_to_string(list_sort(list(distinct location))[:3], ' '),
        if(count(distinct location) > 3, 'and ' || count(distinct location) - 3 || ' more', null)
    ) as locations,
    min(coalesce(year, birth_year)) || '-' || max(coalesce(year, birth_year)) as years
from data_issues
where severity = 'warning' or $with_notices
group by all
order by severity desc, source, issue
"""
MEANINGS = """
select issue, reason from staging.issue_kinds semi join shown using (issue)
order by severity desc, issue
"""
# A warning whose numbers have changed is a new one.
WARNINGS = """
select source, location, sex, year, birth_year, issue, reason, null_columns is not null as is_effect
from data_issues where severity = 'warning'
"""
ADDED = f"""
select
    issue,
    count(distinct (source, location, sex, year, birth_year)) as cases,
    arg_min(
        concat_ws(', ', source, location, sex, year, 'born ' || birth_year) || ': ' || reason,
        (source, location, sex, year, birth_year, is_effect, reason)
    )
from ({WARNINGS} except from known)
group by issue
order by cases desc, issue
"""
WHERE_TO_LOOK = "`yearsleft status` explains each kind, and the view data_issues has every case."
WIDTH = 100


def explained(connection: duckdb.DuckDBPyConnection, with_notices: bool) -> str | None:
    """A table of the issues by source and kind, and what each kind means."""
    connection.execute(f"create temp table shown as {COUNTED}", {"with_notices": with_notices})
    if not connection.execute("from shown").fetchone():
        return None
    table = as_table(connection.execute("from shown"))
    meanings = [
        textwrap.fill(f"{issue}: {meaning}", WIDTH, subsequent_indent="    ")
        for issue, meaning in connection.execute(MEANINGS).fetchall()
    ]
    heading = "Data issues (the view data_issues has each case and its reason):"
    return "\n".join([heading, table, "", *meanings])


def warnings(published: Path) -> list[dict[str, Any]]:
    """The data issues of severity warning, counted by source and kind."""
    with open_read_only(published) as connection:
        rows = connection.execute(COUNTED, {"with_notices": False}).fetchall()
    return [{"source": row[0], "issue": row[2], "cases": row[3]} for row in rows]


def added_warnings(built: Path, published: Path) -> list[tuple[int, str]]:
    """For each kind of warning that a build adds: how many cases, and the first in words."""
    return list(added_by_kind(built, published).values())


def added_by_kind(built: Path, published: Path) -> dict[str, tuple[int, str]]:
    with open_read_only(built) as connection:
        try:
            with open_read_only(published) as before:
                known = before.sql(WARNINGS).to_arrow_table()
        except (YearsleftError, duckdb.Error):
            known = connection.sql(WARNINGS).limit(0).to_arrow_table()
        connection.register("known", known)
        rows = connection.execute(ADDED).fetchall()
    return {issue: (cases, first) for issue, cases, first in rows}


def announced(added: list[tuple[int, str]], where_to_look: str = WHERE_TO_LOOK) -> str:
    total = sum(cases for cases, _ in added)
    lines = [f"This build adds {total:,} warning{'s' * (total > 1)} about the data."]
    lines += [
        f"- {first}" + (f" ({cases - 1:,} more of this kind.)" if cases > 1 else "")
        for cases, first in added
    ]
    return "\n".join([*lines, where_to_look])
