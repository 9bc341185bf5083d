"""A base and its scenarios in one chart."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from pandas import Series

from yearsleft.pages.charts import BLUE
from yearsleft.pages.report import deaths, trends
from yearsleft.pages.report.families import families


def drawn(chart, family):
    axes = Figure().add_subplot()
    return chart(axes, family), axes


def points(lines):
    return {(x, y) for line in lines for x, y in line.get_xydata() if not np.isnan(y)}


def thin(axes):
    return [line for line in axes.lines if line.get_linewidth() == 1 and line.get_color() == BLUE]


def names(family):
    return [profile.source.name for profile in family.profiles]


def test_each_place_has_a_chart_of_its_own(profiles):
    found = families(profiles(["JPN", "KHM"], "late", "periods") + profiles(["JPN"], "variants"))
    assert [(each.first.place.location, names(each)) for each in found] == [
        ("JPN", ["periods", "late"]),
        ("KHM", ["periods", "late"]),
        ("JPN", ["variants"]),
    ]


def test_scenarios_that_find_no_room_get_another_chart_with_the_base(profiles):
    found = families(profiles(["JPN"], "periods", "faster", "same", "late", "path"))
    assert [names(each) for each in found] == [
        ["periods", "faster", "same", "late"],
        ["periods", "path"],
    ]
    assert len({branch.marker for branch in found[0].branches}) == 3


@pytest.mark.parametrize("base", [["periods"], []])
def test_the_past_is_drawn_once_and_each_scenario_branches_off(profiles, base):
    [family] = families(profiles(["JPN"], *base, "faster", "late"))
    panel, axes = drawn(trends.threshold, family)
    faster, late = (each.profile.ageing.old_age_threshold for each in family.branches)
    # Without the base, the later scenario shows what the base would after the first one starts.
    late_fork = 2024 if base else 2004
    assert points(thin(axes)) == {*faster.loc[2004:].items(), *late.loc[late_fork:].items()}
    trunk = family.first.ageing.old_age_threshold.dropna().loc[: None if base else 2004]
    assert points(line for line in axes.lines if line.get_linewidth() > 1) >= set(trunk.items())
    for branch in family.branches:
        marked = points(line for line in axes.lines if line.get_marker() == branch.marker)
        own = branch.profile.ageing.old_age_threshold
        assert (own.index[-1], own.iloc[-1]) in marked <= set(own.items())
    assert [name for _, name in panel.key] == [*(base or ["the shared past"]), "faster", "late"]
    assert f"faster: {faster[2005]:.1f} in 2005 (projected) and {faster[2030]:.1f}" in panel.text


def test_a_measure_that_looks_ahead_parts_before_the_start(profiles):
    [family] = families(profiles(["JPN"], "periods", "faster"))
    years = range(2001, 2007)
    _, [own] = family.parted([Series(1, years), Series([1, 1, 2, 1, 1, 1], years)])
    assert list(own.index) == [2003, 2004, 2005, 2006]


def test_a_scenario_that_lacks_a_measure_is_named_and_left_out_of_the_key(profiles):
    [family] = families(profiles(["JPN"], "variants_high", "on_high"))
    family.branches[0].profile.ageing["mean_remaining_years"] = np.nan
    panel, _ = drawn(trends.years_left, family)
    assert "Not shown" in panel.note
    assert "on_high" in panel.note
    assert [name for _, name in panel.key] == ["variants_high"]


def test_a_scenarios_pace_is_marked_over_the_bars_of_its_base(profiles):
    [family] = families(profiles(["SWE"], "drifting", "later", sex="female"))
    panel, axes = drawn(deaths.shift, family)
    [(year, pace)] = points(line for line in axes.lines if line.get_marker() == "^")
    assert (year, pace) == pytest.approx((1905, 2), abs=0.05)
    assert len(axes.containers[0]) == 13
    assert "Shift, later: +2.0 a decade from 1900 to 1910 (projected)." in panel.text
