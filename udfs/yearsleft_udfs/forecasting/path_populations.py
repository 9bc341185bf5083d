"""The populations of a forecast's paths, in the layout of path_tables.py. The last age is open."""

from typing import NamedTuple

import numpy as np

from yearsleft_udfs import projection
from yearsleft_udfs.batches import Matrix, divide, lengths
from yearsleft_udfs.by_place import Grid
from yearsleft_udfs.forecasting.path_tables import Paths, Tables, around, ends, last_true
from yearsleft_udfs.splines import Piece


class BasePopulation(NamedTuple):
    """One sex of the base, with a row for each year. The arguments of project_population."""

    sex: str
    first_year: int
    part_of_year: float
    counts: Grid
    survival: Grid


class Projection:
    """One sex's population under each path. Twin: project_population in projection.py."""

    def __init__(self, base: BasePopulation, start_year: int, paths: int) -> None:
        self._base, self._year = base, base.first_year
        self._steps = projection.base_steps(
            base.counts[None], base.survival[None], np.array([base.part_of_year])
        )
        first = base.counts[0, : max(lengths(base.counts)[0], 2)]
        self._people = np.tile(first.astype(np.float32)[:, None, None], paths)
        self._survival = self._of_base(base.first_year)
        for year in range(base.first_year + 1, start_year):
            self.in_year(year, self._of_base(year))

    def in_year(self, year: int, survival: Paths) -> Paths | None:
        """The people in the next year, if the base counts them then."""
        before, self._survival = self._survival, survival
        if year - self._base.first_year >= len(self._base.counts):
            return None
        if year == self._base.first_year:
            return self._people
        ratios = before + np.float32(self._base.part_of_year) * (survival - before)
        self._people, step = _a_year_older(self._people, ratios), next(self._steps)
        if not (size := lengths(step.counted)[0]):
            return None
        by_age = np.s_[0, :size, None, None]
        counted, expected = step.counted[by_age], step.expected[by_age]
        is_by_rate = step.is_by_rate[by_age]
        people = closed_at(self._people, size)
        people *= np.where(is_by_rate, divide(counted, expected), 1).astype(np.float32)
        people += np.where(is_by_rate, 0, counted - expected).astype(np.float32)
        self._people = np.maximum(people, 0, out=people)
        return self._people

    def _of_base(self, year: int) -> Paths:
        row = min(year - self._base.first_year, len(self._base.survival) - 1)
        return self._base.survival[row, :, None, None].astype(np.float32)


def survival_ratios(tables: Tables) -> Paths:
    """Twin: survival_ratios in projection.py."""
    ratios = tables.lived.copy()
    ratios[1:] *= tables.px[:-1]
    ratios[1:-1] /= tables.lived[:-2]
    ratios[-1] /= tables.ex[-2]
    return ratios


def closed_at(people: Paths, size: int) -> Paths:
    """In so many groups. An open group that is split stands for each of its parts."""
    if size == len(people):
        return people
    closed = people[np.minimum(np.arange(size), len(people) - 1)]
    closed[-1] += people[size:].sum(axis=0)
    return closed


def _a_year_older(people: Paths, ratios: Paths) -> Paths:
    open_age, top = len(people) - 1, len(ratios) - 1
    older = np.empty_like(people)
    older[0] = ratios[0]
    closed = ratios[1:open_age] if open_age <= top else ratios[np.arange(1, open_age).clip(0, top)]
    np.multiply(people[:-2], closed, older[1:-1])
    # T(x) / L(x - 1), from the top down to the open group.
    ahead = ratios[top] / (1 - ratios[top])
    for age in range(top - 1, open_age - 1, -1):
        ahead = ratios[age] * (1 + ahead)
    older[-1] = (people[-2] + people[-1]) * ahead / (1 + ahead)
    return older


class AgeStructure:
    """Twins: the functions of these names in age_structure.py."""

    def __init__(self, people: Paths) -> None:
        self._people, self._open_age = people, len(people) - 1
        self._below = np.zeros((len(people) + 1, *people.shape[1:]), np.float32)
        for below, counted, up_to in zip(self._below, people, self._below[1:], strict=False):
            np.add(below, counted, up_to)
        self._total = np.where(self._below[-1] > 0, self._below[-1], np.nan)

    def poadr(self, threshold: Matrix | float, working_age: float) -> Matrix:
        not_old = self._people_below(threshold)
        ratio = divide(self._total - not_old, not_old - self._people_below(working_age))
        ratio = np.where(threshold > self._open_age, -np.inf, ratio)
        return np.where(threshold <= working_age, np.inf, ratio)

    def median_age(self) -> Matrix:
        age = np.maximum(last_true(self._below[:-1] < self._total / 2), 0)
        _, below, up_to, _ = around(self._below, age)
        found = age + divide(self._total / 2 - below, up_to - below)
        return np.where(age < self._open_age, found, np.nan)

    def _people_below(self, age: Matrix | float) -> Matrix:
        if isinstance(age, float) and age.is_integer():
            return np.asarray(self._below[min(int(age), self._open_age)], np.float64)
        inside = np.clip(np.broadcast_to(age, self._total.shape), 0, self._open_age)
        start = np.minimum(np.nan_to_num(inside), self._open_age - 1).astype(np.intp)
        before, counted, after, _ = around(self._people[:-1], start)
        below = around(self._below, start)[1]
        slopes = (before + counted) / 2, (counted + after) / 2
        found = Piece(*ends(start), below, below + counted, *slopes).at(inside)
        return np.asarray(np.clip(found, below, below + counted))
