"""Refusing numbers that are on another scale than the one they would be read on."""

import numpy as np

from yearsleft.readers.own.layout import Layout
from yearsleft.readers.schedules import Rows

# The mean death rate below age 90 is about 0.008 at best, and 0.2 in a famine.
AGES_JUDGED, LOWEST_MEAN_RATE, HIGHEST_MEAN_RATE = 90, 0.0005, 0.5


def require_plausible(rows: Rows, measure: str, layout: Layout) -> None:
    series = next(each for each in layout.series if each.measure == measure)
    column, file, amounts = series.columns["amounts"], layout.grid.file, rows.values["amounts"]
    per = "--per 1000 or --per 100000 says what they are per"
    above = np.flatnonzero(amounts > 1 + 1e-9) if measure == "qx" else np.array([], int)
    # A few such tables are slips, which dbt withholds.
    if len(np.unique(rows.schedules[above])) > len(rows.starts) / 2:
        raise file.error(
            f"{column} is {amounts[above[0]]:g}, but a probability cannot be above 1. {per}.",
            int(rows.lines[above[0]]),
        )
    mean = _typical_mean(rows, measure) if measure in ("rates", "qx") else None
    if mean and not LOWEST_MEAN_RATE <= mean <= HIGHEST_MEAN_RATE:
        raise file.error(
            f"read as per {1 / series.scale:g}, these rates average {mean:.3g} a person below "
            f"age {AGES_JUDGED}, which no population has. {per}.",
            layout.grid.line,
        )
    if measure == "lx" and "Lx" in column and column not in layout.grid.header.mapped:
        radix = amounts[rows.is_first]
        if not np.isin(radix, 10.0 ** np.arange(8)).all():
            raise file.error(
                f"{column} looks like years lived, not survivors. If it is l(x), pass "
                f"--column 'lx={column}'.",
                layout.grid.line,
            )


def _typical_mean(rows: Rows, measure: str) -> float | None:
    """The median, over the tables that reach old age, of the mean yearly rate."""
    amounts = rows.values["amounts"]
    is_judged = (rows.ages < AGES_JUDGED) & ~rows.is_last & (amounts >= 0)
    widths = np.where(is_judged, rows.spans, 0)
    hazards = np.where(is_judged, amounts * (1 if measure == "qx" else widths), 0)
    years = np.add.reduceat(widths, rows.starts)
    is_long = (years > 0) & (np.maximum.reduceat(rows.ages * is_judged, rows.starts) >= 70)
    means = np.add.reduceat(hazards, rows.starts)[is_long] / years[is_long]
    return float(np.median(means)) if means.size else None
