"""The charts that split a change into its parts, and their sentences."""

import pytest
from matplotlib.figure import Figure
from pandas import Series

from tests.support.running import row, value
from yearsleft.pages.report import ratio_change, threshold_change
from yearsleft.pages.report.spans import spans_of
from yearsleft.pages.report.threshold_change import Band, banded

CHARTS = {"old_age_threshold": threshold_change.by_age, "poadr": ratio_change.in_two_parts}


def drawn(column, profiles):
    """The last panel, and its bars by name."""
    axes = Figure().add_subplot()
    panel = CHARTS[column](axes, spans_of(column)(profiles)[-1])
    names = [label.get_text() for label in axes.get_xticklabels()]
    return panel, dict(zip(names, (bar.get_height() for bar in axes.patches), strict=False))


@pytest.mark.parametrize(
    ("source", "year", "first", "last", "period"),
    [
        ("single_years", None, 2000, 2001, "2000 to 2001"),
        ("periods", 2020, 1990, 2015, "1990\N{EN DASH}95 to 2015\N{EN DASH}20"),
        ("periods", 2030, 1990, 2025, "1990\N{EN DASH}95 to 2025\N{EN DASH}30"),
        ("on_high", 2025, 2026, 2027, "2026 to 2027"),
        ("faster", 2002, 2000, 2030, "2000\N{EN DASH}05 to 2030"),
    ],
)
def test_the_ages_add_up_to_the_change_between_the_tables_that_are_named(
    profiles, db, source, year, first, last, period
):
    place = "SWE" if source == "single_years" else "JPN"
    panel, bars = drawn("old_age_threshold", profiles([place], source, sex="female", year=year))
    change = value(
        db,
        f"""select arg_max(old_age_threshold, year) - arg_min(old_age_threshold, year)
        from life_table_ageing where source = '{source}' and location = '{place}'
            and sex = 'female' and year in ({first}, {last})""",
    )
    assert period in panel.caption
    assert panel.finding.startswith(f"From {period} the threshold")
    assert f"by {change:.1f} years" in panel.finding
    assert ("covers several years" in panel.finding) == ("\N{EN DASH}" in period)
    assert sum(bars.values()) == pytest.approx(change, abs=threshold_change.NOTABLE_GAP)


def test_the_ratios_bars_are_the_macros(profiles, db):
    [profile] = found = profiles(["JPN"], "periods")
    panel, bars = drawn("poadr", found)
    parts = row(
        db,
        f"""select 100 * due_to_mortality, 100 * due_to_age_structure, 100 * poadr_change
        from ageing_decomposition({profile.earlier_year}, {profile.year})
        where source = 'periods' and location = 'JPN' and sex = 'both'""",
    )
    assert bars == pytest.approx(
        dict(zip(["Mortality", "Age structure", "Total"], parts, strict=True))
    )
    start, end = 100 * profile.ageing.poadr[[profile.earlier_year, profile.year]]
    assert f"from {start:.1f} to {end:.1f}" in panel.finding


@pytest.mark.parametrize(
    ("sources", "year", "expected"),
    [
        (["periods"], 2010, [(1990, 2010)]),
        (["periods"], 1990, [(1990, 2030)]),
        (["faster"], 2010, [(1990, 2010)]),
        (["periods", "faster"], 2000, [(1990, 2000), (2000, 2030), (2000, 2030)]),
    ],
)
def test_the_years_compared_are_the_past_or_else_what_lies_ahead(profiles, sources, year, expected):
    spans = spans_of("old_age_threshold")(profiles(["JPN"], *sources, year=year))
    assert [span.years for span in spans] == expected


@pytest.mark.parametrize(
    ("column", "place", "source", "cause"),
    [
        ("old_age_threshold", "mx", "own", "No other year"),
        ("old_age_threshold", "jump", "suspect", "No usable life tables"),
        ("old_age_threshold", "CHL", "shifted", "No old-age threshold for 2000"),
        ("poadr", "NOR", "single_years", "No usable population"),
        ("poadr", "SWE", "shifted", "cannot be split. 2000: No population"),
        ("poadr", "SWE", "frozen", "The scenario lacks the data"),
    ],
)
def test_missing_data_give_a_note_and_no_chart(profiles, column, place, source, cause):
    panel, bars = drawn(column, profiles([place], source, sex="female"))
    assert cause in panel.note
    assert (panel.text, panel.finding, bars) == ("", None, {})


def test_bands_follow_the_age_groups_and_give_nothing_to_those_below_the_threshold():
    years = Series([0, -0.25, 1.25, 2, 3], index=[0, 50, 60, 70, 80])
    assert [(band.ages, band.years) for band in banded(years, threshold=66)] == [
        ("ages under 60", 0),
        ("ages 60 to 69", 1),
        ("ages 70 to 79", 2),
        ("ages 80 and over", 3),
    ]


@pytest.mark.parametrize(
    ("young", "old", "expected"),
    [
        (1, 2, "rose by 3.0 years. Lower death rates at old ages accounted for 2.0 of them."),
        (-2, -1, "fell by 3.0 years. Higher death rates at young ages accounted for 2.0 of them."),
        (
            -3,
            1,
            "fell by 2.0 years. Higher death rates lowered it by 3.0 years, most of all at young "
            "ages. Lower death rates raised it by 1.0 years, most of all at old ages.",
        ),
        (
            -0.5,
            0.52,
            "changed by less than 0.1 years. Lower death rates raised it by 0.5 years, most of all "
            "at old ages. Higher death rates lowered it by 0.5 years, most of all at young ages.",
        ),
        (0, 0, "changed by less than 0.1 years."),
    ],
)
def test_the_thresholds_sentence_follows_the_signs(young, old, expected):
    bands = [Band("", "young ages", young), Band("", "old ages", old)]
    told = threshold_change.sentence("1 to 2", young + old, bands, is_projection=False)
    assert told == f"From 1 to 2 the threshold {expected}"


@pytest.mark.parametrize(
    ("mortality", "structure", "is_projection", "expected"),
    [
        (-3, 1, False, ["fell from 20.0 to 18.0", "rates lowered it by 3.0", "raised it by 1.0"]),
        (0, 2, True, ["is projected to rise", "rates move it by less than", "raise it by 2.0"]),
        (1, -1, False, ["ended where it began", "rates raised it by 1.0", "lowered it by 1.0"]),
    ],
)
def test_the_ratios_sentence_follows_the_signs(mortality, structure, is_projection, expected):
    change = mortality + structure
    parts = {"start": 20, "end": 20 + change, "change": change, "is_projection": is_projection}
    told = ratio_change.sentence(
        "1 to 2", Series(parts | {"mortality": mortality, "structure": structure})
    )
    assert [phrase for phrase in expected if phrase not in told] == []
