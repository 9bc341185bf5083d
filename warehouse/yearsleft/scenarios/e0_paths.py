"""A file with the e0 that a scenario is to meet: year, e0, and optionally location and sex."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from yearsleft.errors import InputError
from yearsleft.home import PathLike
from yearsleft.readers.cells import lines_naming, split_on_delimiter
from yearsleft.readers.contract import SEXES
from yearsleft.readers.files.inputs import InputFile, find_files
from yearsleft.readers.labels import A_SEX, sex_position, whole_number
from yearsleft.scenarios.definition import LONGEST_YEARS, Scenario
from yearsleft_udfs.scenario_mortality import HIGHEST_E0, LOWEST_E0

COLUMNS = ("year", "e0", "location", "sex")


class Target(NamedTuple):
    location: str
    sex: str
    years: list[int]
    e0: list[float]


class _Row(NamedTuple):
    line: int
    year: int
    e0: float
    location: str | None
    sex: str | None


def read(path: PathLike, scenario: Scenario, sexes: dict[str, list[str]]) -> list[Target]:
    """The path of each location and sex, from the start on. `sexes` has the base's locations."""
    if Path(path).is_dir():
        raise InputError(str(path), "this is a folder, not a path of e0.")
    with ExitStack() as archives:
        files = list(find_files([path], archives))
        if len(files) != 1:
            raise InputError(str(path), f"found {len(files)} files where one is needed.")
        return _targets(files[0], scenario, sexes)


def _targets(file: InputFile, scenario: Scenario, sexes: dict[str, list[str]]) -> list[Target]:
    paths: dict[tuple[str, str], dict[int, _Row]] = defaultdict(dict)
    for row in _rows(file):
        if row.year < scenario.start or (scenario.locations and row.location not in (None, *sexes)):
            continue
        if row.location not in (None, *sexes):
            raise file.error(f"{scenario.base} has no life tables for {row.location!r}.", row.line)
        if not LOWEST_E0 <= row.e0 <= HIGHEST_E0:
            cause = f"an e0 of {row.e0} cannot be reached: it must be {LOWEST_E0} to {HIGHEST_E0}."
            raise file.error(cause, row.line)
        if row.year > scenario.start + LONGEST_YEARS:
            raise file.error(f"{row.year} is over {LONGEST_YEARS} years after the start.", row.line)
        for location in [row.location] if row.location else sexes:
            sex = row.sex or (sexes[location][0] if len(sexes[location]) == 1 else "both")
            if sex not in sexes[location]:
                cause = f"{scenario.base} has no life tables of the sex {sex} for {location}."
                raise file.error(cause, row.line)
            if (first := paths[location, sex].setdefault(row.year, row)) is not row:
                raise file.error(f"this year's e0 is already on line {first.line}.", row.line)

    if not paths:
        raise file.error(f"it has no e0 for these locations from {scenario.start} on.")
    if missing := set(scenario.locations) - {location for location, _ in paths}:
        raise file.error(f"it has no e0 for {min(missing)} from {scenario.start} on.")
    for (location, sex), rows in paths.items():
        if max(rows) < (scenario.until or 0):
            raise file.error(
                f"the path of {location}, {sex}, ends in {max(rows)}, before --until.",
                rows[max(rows)].line,
            )
    return [
        Target(*series, sorted(rows), [rows[year].e0 for year in sorted(rows)])
        for series, rows in paths.items()
    ]


def _rows(file: InputFile) -> Iterator[_Row]:
    for line, names, delimiter in lines_naming(file, "e0"):
        header = [name.strip().lower() for name in names]
        if header.count("year") == header.count("e0") == 1:
            wanted = [name for name in COLUMNS if name in header]
            for cells in split_on_delimiter(file, line, header, delimiter, wanted):
                years, e0 = cells.labels("year", whole_number, "a year"), cells.numbers("e0")
                sex = cells.labels("sex", sex_position, A_SEX) if "sex" in header else None
                for row, number in enumerate(cells.lines.tolist()):
                    yield _Row(
                        number,
                        int(years[row]),
                        float(e0[row]),
                        cells.text("location", row) if "location" in header else None,
                        None if sex is None else SEXES[sex[row]],
                    )
            return
    raise file.error("found no header with the columns year and e0.", line=1)
