"""Long tables drawn at random, with the slips that a reader must judge over the whole file."""

import io
import random

import pyarrow as pa
import pyarrow.parquet as pq

from tests.support.made_up import (
    ABRIDGED_AGES,
    hmd_by_sex,
    life_table,
    rates,
    wpp_life_tables,
    wpp_population,
)
from tests.support.own_tables import age_labels, as_csv

AGES = [ABRIDGED_AGES, [0, 1, *range(5, 86, 5)], list(range(50, 91))]
COLUMNS = [
    "mx",
    "qx",
    "population",
    "deaths population",
    "deaths exposures ex",
    "mx deaths exposures",
    "mx qx lx ax ex",
    "mortality_rate lx",
    "qx lx ax",
]
ORDERS = {
    "as written": None,
    "by year": lambda row: row["year"],
    "by age": lambda row: row["age"],
}


def drawn_file(seed):
    """A name and a content."""
    draw = random.Random(seed)
    return draw.choice([_own] * 5 + [_wpp, _hmd])(draw)


def _own(draw):
    ages, columns = draw.choice(AGES), draw.choice(COLUMNS).split()
    labels = age_labels(ages, draw.choice(["bare", "bare", "ranges"]))
    sexes = draw.choice([["female", "male"]] * 3 + [["2", "1", "0"]])
    times = draw.choice(
        [["2018", "2019"]] * 3 + [["2010-2014", "2019"], ["2018-12-31", "2019-01-01"]]
    )
    variants = draw.choice([[None]] * 3 + [["High", "Medium"]])
    places = draw.choice([["North", "South", "East"], ["Sweden", "Norway", "Japan"]])
    habits = {
        "per": draw.choice([1] * 5 + [1000]),
        "people": draw.choice([40_000] * 5 + [40.123]),
        "digits": draw.choice([8, 3]),
        "is_qx": draw.random() < 0.5,
        "rise": draw.choice([1, 1.5]),
    }
    slips = draw.sample(SLIPS, draw.randrange(4))
    rows = []
    for keys in ((v, p, t, s) for v in variants for p in places for t in times for s in sexes):
        table = _table(draw, ages, keys[-1], **habits)
        named = dict(zip(["variant", "location", "year", "sex"], keys, strict=True))
        named = {name: label for name, label in named.items() if label}
        own = [
            named | {"age": label} | {name: row[name] for name in columns}
            for label, row in zip(labels, table, strict=True)
        ]
        for slip in slips:
            own = slip(own, columns) if draw.random() < 0.2 else own
        rows += own
    order = draw.choice([*ORDERS, "shuffled"])
    if order == "shuffled":
        draw.shuffle(rows)
    elif ORDERS[order]:
        rows.sort(key=ORDERS[order])
    if draw.random() < 0.2:
        stored = io.BytesIO()
        pq.write_table(pa.Table.from_pylist(rows), stored)
        return "table.parquet", stored.getvalue()
    return "table.csv", as_csv(
        [list(rows[0]), *(["" if c is None else c for c in row.values()] for row in rows)]
    )


def _table(draw, ages, sex, per, people, digits, is_qx, rise):
    level = {"male": 1.4, "1": 1.4, "0": 1.2}.get(sex, 1) * draw.uniform(0.95, 1.05)
    mx = rates(ages, level)
    mx[-1] = mx[-2] * rise * draw.uniform(0.9, 1.25)
    for row in life_table(ages, mx):
        exposed = round(people * (2 if sex == "0" else 1) * row["lx"] / 1e5 + 1, 3)
        yield {name: round(value, 8) for name, value in row.items()} | {
            "mx": round(row["mx"] * per, digits),
            "mortality_rate": round(row["qx" if is_qx else "mx"] * per, 8),
            "deaths": round(exposed * row["mx"], 8),
            "exposures": exposed,
            "population": exposed,
        }


def _loses_its_start(rows, _):
    return rows[2:]


def _loses_its_end(rows, _):
    return rows[:-1]


def _loses_an_age(rows, _):
    return rows[:5] + rows[6:]


def _has_only_its_end(rows, _):
    return rows[-1:]


def _repeats_an_age(rows, _):
    return rows + rows[3:4]


def _has_a_subtotal(rows, _):
    return [row | {"age": "65+"} for row in rows[:1]] + rows


def _has_unknown_ages(rows, _):
    return rows + [row | {"age": "unknown"} for row in rows[:1]]


def _has_a_negative_value(rows, columns):
    return [row | {columns[0]: -1.0} for row in rows[:1]] + rows[1:]


def _leaves_a_column_blank(rows, columns):
    return [row | {columns[0]: None} for row in rows]


SLIPS = [
    _loses_its_start,
    _loses_its_end,
    _loses_an_age,
    _has_only_its_end,
    _repeats_an_age,
    _has_a_subtotal,
    _has_unknown_ages,
    _has_a_negative_value,
    _leaves_a_column_blank,
]


def _wpp(draw):
    places = [(752, "Sweden"), (4, "Afghanistan"), (900, "World")]
    if draw.random() < 0.5:
        name, texts = (
            "Life_Table",
            [wpp_life_tables({"1950-1955": 2, "1955-1960": 1}, p) for p in places],
        )
    else:
        name, texts = "PopulationByAgeSex", [wpp_population(range(2000, 2004), p) for p in places]
    header = texts[0].splitlines()[:1]
    lines = [line for text in texts for line in text.splitlines()[1:]]
    lines += [line.replace("Medium", "High") for line in lines[: draw.choice([0, 130])]]
    return f"WPP2019_{name}_Medium.csv", _disturbed(draw, header, lines)


def _hmd(draw):
    years = ["1913", "1914-", "1914+", "1915", "1916"]
    values = {year: rates(ABRIDGED_AGES, draw.uniform(1, 2)) for year in years}
    lines = hmd_by_sex("Death rates", values, ages=ABRIDGED_AGES).splitlines()
    return "Mx_5x1.txt", _disturbed(draw, lines[:3], lines[3:])


def _disturbed(draw, header, lines):
    for _ in range(draw.randrange(3)):
        lines.pop(draw.randrange(len(lines)))
    lines += draw.sample(lines, draw.randrange(2))
    if draw.random() < 0.6:
        draw.shuffle(lines)
    return "\n".join([*header, *lines, ""])
