"""How much of the change in the prospective ratio is due to mortality, and how much is not."""

from matplotlib.axes import Axes
from pandas import Series, isna

from yearsleft.pages import charts
from yearsleft.pages.charts import BLUE, GREY
from yearsleft.pages.report.headlines import RATIO
from yearsleft.pages.report.panels import Panel
from yearsleft.pages.report.spans import Span
from yearsleft.pages.report.trends import NO_POPULATION, NO_TABLES
from yearsleft.pages.wording import moved, number, pushed, rounds_to_zero

PARTS = """
select
    100 * from_poadr as start, 100 * to_poadr as end, 100 * poadr_change as change,
    100 * due_to_mortality as mortality, 100 * due_to_age_structure as structure,
    is_projection, reason
from ageing_decomposition($first, $last)
where source = $source and location = $location and sex = $sex
"""


def in_two_parts(axes: Axes, span: Span) -> Panel:
    profile = span.profile
    if not profile.years_with("population"):
        return Panel(profile.label, note=NO_POPULATION)
    if not profile.years_with("e0", "old_age_threshold"):
        return Panel(profile.label, note=NO_TABLES)
    if (obstacle := span.obstacle("ageing_decomposition")) or not span.years:
        return Panel(profile.label, note=obstacle)
    first, last = span.years
    rows = profile.connection.execute(PARTS, profile.key | {"first": first, "last": last}).df()
    period, caption = f"{first} to {last}", f"{profile.label}, {first} to {profile.dated(last)}"
    if rows.empty or isna((parts := rows.iloc[0]).mortality + parts.structure):
        reasons = [f"The change from {period} cannot be split.", *rows.reason.dropna()]
        return Panel(caption, note=" ".join(reasons))
    bars = {
        "Mortality": (parts.mortality, BLUE),
        "Age structure": (parts.structure, BLUE),
        "Total": (parts.change, GREY),
    }
    charts.labelled_bars(axes, bars, parts.is_projection)
    text = " ".join(f"{name}: {number(value, '+z.1f')}." for name, (value, _) in bars.items())
    return Panel(caption, text, finding=sentence(period, parts))


def sentence(period: str, parts: Series) -> str:
    start, end = f"{parts.start:.1f}", f"{parts.end:.1f}"
    if start == end:
        verb = "is projected to end" if parts.is_projection else "ended"
        opening = f"From {period} the prospective ratio {verb} where it began, at {end} {RATIO}."
    else:
        verb = moved(parts.change, parts.is_projection)
        opening = f"From {period} the prospective ratio {verb} from {start} to {end} {RATIO}."
    mortality, structure = (
        _effect(part, parts.is_projection) for part in (parts.mortality, parts.structure)
    )
    return (
        f"{opening} Changes in death rates {mortality}, and changes in age structure {structure}."
    )


def _effect(part: float, is_projection: bool) -> str:
    if rounds_to_zero(part):
        return f"{'move' if is_projection else 'moved'} it by less than 0.1"
    return f"{pushed(part, is_projection)} it by {abs(part):.1f}"
