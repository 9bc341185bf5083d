import numpy as np
import pytest
from matplotlib.figure import Figure

from yearsleft.pages import charts

YEARS = range(1950, 2051)


@pytest.mark.parametrize(
    ("known", "breaks"),
    [
        (YEARS, 0),
        (YEARS[::10], 0),
        ([*YEARS[:70:10], *YEARS[70:]], 0),
        ([*YEARS[:20], *YEARS[25:]], 1),
        ([*YEARS[:20], 1975, *YEARS[31:]], 2),
        ([1950, 1960, 1970, 1980, 2000, 2010, 2020, 2030], 1),
    ],
)
def test_a_line_breaks_at_gaps_but_joins_regular_steps(known, breaks):
    axes = Figure().add_subplot()
    values = [1 if year in known else np.nan for year in YEARS]
    charts.line(axes, YEARS, values, colour="black", label="")
    drawn = axes.lines[0].get_xdata()
    assert list(drawn[~np.isnan(drawn)]) == list(known)
    assert np.isnan(drawn).sum() == breaks
