"""Model life tables as the R package MortCast holds them, saved as CSV."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from yearsleft.folding import squeezed
from yearsleft.readers.cells import CUT_SHORT, Cells, lines_naming, split_on_delimiter
from yearsleft.readers.contract import SEXES, Contents, Options, Provenance, Recognised
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import A_SEX, sex_position, whole_number
from yearsleft.readers.parts import Columns, Parts
from yearsleft.readers.schedules import LINES, Schedules, gather

SOURCE = "model_life_tables"
KEYS = ["type", "sex", "e0", "age"]
COLUMNS = [*KEYS, "lx", "Lx"]
SPELLINGS = {"family": "type", "nlx": "Lx", "lx1": "Lx"}
OPEN_AGE = 80  # no age is marked as open, so a table's last one is, from here up

UN_FAMILY = r"\b(CD|UN)_[A-Z]"
UN_PROVIDER = "United Nations, extended model life tables"
UN_CITATION = (
    "Coale and Demeny (1966), Regional Model Life Tables and Stable Populations, and United "
    "Nations (1982), Model Life Tables for Developing Countries, as extended by the UN Population "
    "Division."
)


def recognise(file: InputFile, options: Options) -> Recognised | None:
    for line, names, delimiter in lines_naming(file, "e0"):
        header = _spelled_as_ours(names)
        if set(KEYS) <= set(header):
            return _recognised(file, options, line, header, delimiter)
    return None


def _recognised(
    file: InputFile, options: Options, line: int, header: list[str], delimiter: str
) -> Recognised:
    for name in COLUMNS:
        if header.count(name) != 1:
            cause = f"has {name} more than once" if name in header else f"lacks {name}"
            raise file.error(f"the header of these model life tables {cause}.", line)

    is_from_un = re.search(UN_FAMILY, "".join(file.head[line:]))
    provenance = Provenance(
        source=options.source or SOURCE,
        contents=", ".join(["model life tables", *options.described("labels", "decimal")]),
        provider=UN_PROVIDER if is_from_un else None,
        citation=UN_CITATION if is_from_un else None,
    )
    return Recognised(
        provenance,
        lambda: _read(file, split_on_delimiter(file, line, header, delimiter, COLUMNS, options)),
        options.agreeing(),
    )


def _spelled_as_ours(names: list[str]) -> list[str]:
    header = [SPELLINGS.get(squeezed(name), squeezed(name)) for name in names]
    twins = [position for position, name in enumerate(header) if name == "lx"]
    capitals = [position for position in twins if names[position].strip() == "Lx"]
    # Only case tells lx from Lx. Where that is lost, Lx is the later one, as in every life table.
    if len(twins) == 2 or (len(capitals) == 1 and "Lx" not in header):
        header[capitals[0] if len(capitals) == 1 else twins[-1]] = "Lx"
    return header


def _read(file: InputFile, blocks: Iterator[Cells]) -> Contents:
    families: dict[str, int] = {}
    parts = [_convert(cells, families) for cells in blocks]
    is_abridged = not any(np.isin(part["age"], [2, 3, 4]).any() for part in parts)
    for part in parts:
        part["span"] = _spans(part["age"], is_abridged)
    # One rank for all keeps them in one part, since they are compared with each other.
    [tables] = gather(
        file, parts, ["family", "sex", "e0"], lambda rows: np.zeros_like(rows["line"]), OPEN_AGE
    )
    # The steps between a family's tables would pass over one that was left out.
    if fault := min(tables.faults.values(), default=None):
        raise file.error(fault.cause, fault.line)
    _require_sound(file, tables)
    rows = tables.table(
        family=pa.array(list(families)).take(tables.keys["family"]),
        sex=pa.array(SEXES).take(tables.keys["sex"]),
        e0=tables.keys["e0"],
        lx=tables.values["lx"],
        nlx=tables.values["Lx"],
    )
    return Contents({"model_life_tables": Parts.of(rows.drop_columns(["fault", *LINES]))})


def _convert(cells: Cells, families: dict[str, int]) -> Columns:
    def family(name: str) -> int | None:
        return families.setdefault(name, len(families)) if name else None

    numbers = {name: cells.numbers(name) for name in ("e0", "lx", "Lx")}
    for name, values in numbers.items():
        if (missing := np.flatnonzero(np.isnan(values))).size:
            raise cells.error(missing[0], f"{name} is missing.")
    return {
        "line": cells.lines,
        "family": cells.labels("type", family, "a family's name"),
        "sex": cells.labels("sex", sex_position, A_SEX),
        "age": cells.labels("age", whole_number, "an age"),
        **numbers,
    }


def _spans(ages: NDArray[np.generic], is_abridged: bool) -> NDArray[np.int32]:
    spans = np.select([ages == 0, ages == 1], [1, 4], 5) if is_abridged else np.ones(len(ages))
    return spans.astype(np.int32)


def _require_sound(file: InputFile, tables: Schedules) -> None:
    ages = tables.ages.flatten().to_numpy()
    lx, nlx = (tables.values[name].flatten().to_numpy() for name in ("lx", "Lx"))
    is_first = ages == 0
    is_last = np.roll(is_first, -1)
    spans, next_lx = np.roll(ages, -1) - ages, np.roll(lx, -1)
    # Printed tables are rounded, at worst to whole persons of 100,000.
    slack = 1e-5 * lx.max() * spans
    for is_faulty, cause in (
        (is_last & (ages < ages.max()), f"this table stops before age {ages.max()}. {CUT_SHORT}"),
        (is_first & (lx == 0), "lx is 0 at birth."),
        (~is_first & (lx > np.roll(lx, 1)), "lx is higher than at the age before."),
        (
            ~is_last & ((nlx > spans * lx + slack) | (nlx < spans * next_lx - slack)),
            "Lx does not lie between the years lived if all or none of this age's deaths came "
            "at its start.",
        ),
    ):
        if is_faulty.any():
            raise file.error(cause, int(tables.lines[is_faulty].min()))
