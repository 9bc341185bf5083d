"""Options that no file of a command is read by. They choose among its tables, or are refused.

An option first serves the files that do not say. Only if there is none does it bind the others.
"""

from collections.abc import Collection
from dataclasses import replace
from itertools import chain
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from yearsleft.folding import squeezed
from yearsleft.readers.contract import COUNTS, Contents, Options
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.own.texts.places import country_code

CHOOSING = ("location", "sex", "year", "measure", "reference_date")
SCALED = {"per": {"life_table", "rates", "qx"}, "unit": {*COUNTS}}
OF_OWN_TABLES = ("columns", "ignore", "only")
MONTHS = {"january": 1, "july": 7}


def bound(
    file: InputFile, contents: Contents, options: Options, names: Collection[str], is_own: bool
) -> tuple[Contents, list[str]]:
    """The contents under these options, and the names of those that changed them.

    A provider's places keep their codes.
    """
    changed = []
    for name in names:
        parts = [each for each in (contents, *contents.variants.values()) if each.tables]
        tables = [each.tables["schedules"] for each in parts if "schedules" in each.tables]
        measures = {
            measure for rows in chain(*tables) for measure in pc.unique(rows["measure"]).to_pylist()
        }
        if name in OF_OWN_TABLES or measures & SCALED.get(name, set()):
            raise file.error(
                f"{options.flags(name)} cannot apply, since the provider's layout fixes what the "
                "columns and their units are. Leave it out."
            )
        if name in CHOOSING and tables and (name != "reference_date" or "population" in measures):
            before, contents = contents, _chosen(file, contents, parts, options, name, is_own)
            changed += [name] * (contents is not before)
        else:
            note = f"{options.flags(name)} has nothing to apply to here."
            contents = replace(contents, notes=[*contents.notes, note])
    return contents, changed


def _chosen(
    file: InputFile,
    contents: Contents,
    parts: list[Contents],
    options: Options,
    name: str,
    is_own: bool,
) -> Contents:
    stated = {
        value
        for part in parts
        for rows in part.tables["schedules"]
        for value in pc.unique(_stated(rows, options, name)).to_pylist()
        if value is not None
    }
    given = getattr(options, name)
    wanted = MONTHS.get(given, MONTHS["january"]) if name == "reference_date" else given
    if name == "location":
        places = [
            place for part in parts for rows in part.tables["places"] for place in rows.to_pylist()
        ]
        wanted = _place_meant(given, places)
        if is_own and len(stated) == 1 and wanted != given and _may_be_renamed(places[0], given):
            return _each_part(contents, lambda part: _renamed(part, given))
    if stated == {wanted} or (name == "sex" and (given, stated) == ("both", {"female", "male"})):
        return contents
    if wanted not in stated:
        shown = [next((day for day, n in MONTHS.items() if n == each), each) for each in stated]
        listed = ", ".join(map(str, sorted(shown)[:6])) + ", ..." * (len(shown) > 6)
        raise file.error(
            f"{options.flags(name)} contradicts the file, which has {listed}. Leave it out. "
            "If the file is wrong, correct its label, or say what is meant with --label."
        )
    kept = _each_part(contents, lambda part: _having(part, options, name, wanted))
    return replace(kept, unused=[*kept.unused, f"the tables beside {options.flags(name)}"])


def _stated(rows: pa.Table, options: Options, name: str) -> Any:
    """What each row has for this option. NULL where the option is not about it."""
    if name == "measure":
        return pc.replace_substring(rows["measure"], "life_table", "rates")
    is_dated = "reference_date" in rows.column_names
    if name == "reference_date":
        return pc.month(rows["reference_date"]) if is_dated else pa.nulls(len(rows), pa.int64())
    if name == "year" and options.reference_date == "december" and is_dated:
        return pc.subtract(rows["year"], pc.is_valid(rows["reference_date"]).cast(pa.int32()))
    return rows[name]


def _place_meant(given: str, places: list[dict[str, Any]]) -> str | None:
    """By its code, else by its name, else as the same country."""
    country = country_code(given)
    for is_meant in (
        lambda place: place["location"] == given,
        lambda place: squeezed(place["location_name"]) == squeezed(given),
        lambda place: country and country_code(place["location_name"]) == country,
    ):
        if len(found := {place["location"] for place in places if is_meant(place)}) == 1:
            return str(found.pop())
    return None


def _may_be_renamed(place: dict[str, Any], code: str) -> bool:
    """A file's one place may get a code of the user's, but not that of another country."""
    own = (
        place.get("iso3") or country_code(place["location"]) or country_code(place["location_name"])
    )
    return len({own, country_code(code)} - {None}) < 2


def _each_part(contents: Contents, change: Any) -> Contents:
    variants = {name: change(part) for name, part in contents.variants.items()}
    return replace(change(contents) if contents.tables else contents, variants=variants)


def _renamed(part: Contents, code: str) -> Contents:
    def renamed(rows: pa.Table) -> pa.Table:
        return rows.drop_columns("location").append_column("location", pa.repeat(code, len(rows)))

    return replace(part, tables={name: rows.map(renamed) for name, rows in part.tables.items()})


def _having(part: Contents, options: Options, name: str, wanted: object) -> Contents:
    def kept(rows: pa.Table, judged: pa.Table | None = None) -> pa.Table:
        stated = _stated(rows if judged is None else judged, options, name)
        return rows.filter(pc.equal(stated, wanted).fill_null(True))

    tables = {
        table: rows.map(kept) if table != "places" or name == "location" else rows
        for table, rows in part.tables.items()
    }
    origins = part.origins.map(kept, part.tables["schedules"]) if part.origins else None
    has_any = any(map(len, tables["schedules"]))
    return replace(part, tables=tables if has_any else {}, origins=origins)
