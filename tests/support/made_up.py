"""Made-up mortality and populations, written in the providers' layouts."""

import math
from itertools import pairwise

import numpy as np
from scipy.special import exp1

SINGLE_AGES = list(range(111))
ABRIDGED_AGES = [0, 1, *range(5, 101, 5)]
FIVE_YEAR_AGES = list(range(0, 101, 5))
DRIFT = 0.125  # years of age a year, where deaths move later
SEX_IDS = {"male": 1, "female": 2, "both": 3}


def rates(ages, level=1.0):
    """Infant mortality, then a logistic rise, at the middle of each group."""
    middles = [(a + b) / 2 for a, b in pairwise(ages)] + [ages[-1] + 2]
    senescent = [level * 3e-5 * math.exp(0.1 * age) for age in middles]
    return [
        round(level * 0.05 * math.exp(-2 * age) + 2e-4 + old / (1 + 2 * old), 6)
        for age, old in zip(middles, senescent, strict=True)
    ]


def life_table(ages, mx):
    """Rows of mx, qx, ax, lx, dx, Lx, Tx, ex, by the textbook's loop."""
    rows, alive = [], 100_000.0
    for age, next_age, m in zip(ages, [*ages[1:], None], mx, strict=True):
        if next_age is None:
            a, q, lived = 1 / m, 1, alive / m
        else:
            n = next_age - age
            a = 0.2 if age == 0 else 0.5 if n == 1 else round(n / (2 + n * m / 2), 2)
            q = n * m / (1 + (n - a) * m)
            lived = n * alive * (1 - q) + a * alive * q
        rows.append({"mx": m, "qx": q, "ax": a, "lx": alive, "dx": alive * q, "Lx": lived})
        alive *= 1 - q
    for position, row in enumerate(rows):
        row["Tx"] = sum(later["Lx"] for later in rows[position:])
        row["ex"] = row["Tx"] / row["lx"]
    return rows


def gompertz(ages, shift=0.0, k=1.0, a=3e-5, b=0.1):
    """Exact l(x) and e(x) of Gompertz's law after a shift at 65 and a compression."""
    hazard = a / b * np.exp(b * (65 + (np.asarray(ages, dtype=float) - 65 - shift) / k))
    return 1e5 * np.exp(-hazard), k * np.exp(hazard) * exp1(hazard) / b


def gompertz_rates(ages, **model):
    lx, ex = gompertz(ages, **model)
    return list(np.diff(lx, append=0) / np.diff(lx * ex, append=0))


def model_life_tables(shifts, family="CD_West", sex=2, ages=range(111), **model):
    """The layout of MortCast, with a Gompertz table for each shift."""
    rows = []
    for shift in shifts:
        lx, ex = gompertz(ages, shift, **model)
        for age, alive, lived in zip(ages, lx, -np.diff(lx * ex, append=0), strict=True):
            rows.append([f'"{family}"', sex, age, round(ex[0], 4), 0.1, alive, lived, 0.9])
    return _csv('"type","sex","age","e0","mx","lx","Lx","sx"', rows)


def _labels(ages):
    closed = [str(a) if b == a + 1 else f"{a}-{b - 1}" for a, b in pairwise(ages)]
    return [*closed, f"{ages[-1]}+"]


def _hmd_text(title, released, header, rows):
    lines = ["".join(f"{cell:>16}" for cell in row) for row in [header, *rows]]
    heading = f"{title}\tLast modified: {released};  Methods Protocol: v6 (2017)"
    return "\n".join([heading, "", *lines, ""])


def hmd_life_tables(
    levels, place="Sweden", sex="Females", released="12 May 2022", ages=SINGLE_AGES
):
    """`levels` maps each year's label to its level of mortality, or to None for missing rates."""
    decimals = {"mx": 6, "qx": 6, "ax": 2, "lx": 0, "dx": 0, "Lx": 0, "Tx": 0, "ex": 2}
    rows = [
        [year, label, *(f"{row[name]:.{n}f}" if level else "." for name, n in decimals.items())]
        for year, level in levels.items()
        for label, row in zip(_labels(ages), life_table(ages, rates(ages, level or 1)), strict=True)
    ]
    title = f"{place}, Life tables (period 1x1), {sex}"
    return _hmd_text(title, released, ["Year", "Age", *decimals], rows)


def hmd_by_sex(measure, values, place="Sweden", ages=SINGLE_AGES, decimals=6):
    """`values` maps each year's label to one list by age, or to one for each column."""
    rows = []
    for year, columns in values.items():
        if not isinstance(columns, tuple):
            is_count = measure != "Death rates"
            columns = (columns, columns, [2 * n if is_count and n else n for n in columns])
        for label, *cells in zip(_labels(ages), *columns, strict=True):
            rows.append([year, label, *("." if n is None else f"{n:.{decimals}f}" for n in cells)])
    header = ["Year", "Age", "Female", "Male", "Total"]
    return _hmd_text(f"{place}, {measure} (period 1x1), ", "12 May 2022", header, rows)


def _csv(header, rows):
    lines = [",".join(f'"{c}"' if "," in str(c) else str(c) for c in row) for row in rows]
    return "\n".join([header, *lines, ""])


def _wpp_ages(ages):
    spans = [b - a for a, b in pairwise(ages)] + [-1]
    return list(zip(_labels(ages), ages, spans, strict=True))


def wpp_life_tables(levels, place=(392, "Japan"), sexes=SEX_IDS, ages=ABRIDGED_AGES):
    """The layout of 2019. Men die at 1.5 times the level, and both sexes at 1.25 times."""
    factor = {"female": 1, "male": 1.5, "both": 1.25}
    rows = [
        [*place, "Medium", time, SEX_IDS[sex], *age, *(f"{n:.8f}" for n in row.values())]
        for time, level in levels.items()
        for sex in sexes
        for age, row in zip(
            _wpp_ages(ages), life_table(ages, rates(ages, level * factor[sex])), strict=True
        )
    ]
    columns = "LocID,Location,Variant,Time,SexID,AgeGrp,AgeGrpStart,AgeGrpSpan"
    return _csv(f"{columns},mx,qx,ax,lx,dx,Lx,Tx,ex", rows)


def wpp_population(years, place=(392, "Japan"), ages=FIVE_YEAR_AGES, women=3.0, men=1.0):
    """The same thousands of people in every age group."""
    rows = [
        [*place, "Medium", year, *age, f"{men:.3f}", f"{women:.3f}", f"{men + women:.3f}"]
        for year in years
        for age in _wpp_ages(ages)
    ]
    columns = "LocID,Location,Variant,Time,AgeGrp,AgeGrpStart,AgeGrpSpan"
    return _csv(f"{columns},PopMale,PopFemale,PopTotal", rows)


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def with_line(text, number, change):
    """The text with one line, counted from 1, changed by a function. None removes it."""
    lines = text.split("\n")
    lines[number - 1 : number] = [change(lines[number - 1])] if change else []
    return "\n".join(lines)
