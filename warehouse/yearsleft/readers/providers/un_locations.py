"""The UN's location workbook (WPP2019_F01_LOCATIONS.xlsx), which places countries in regions."""

import pyarrow as pa

from yearsleft.folding import squeezed
from yearsleft.readers.contract import Contents, Options, Recognised
from yearsleft.readers.files.frames import as_text
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.files.workbook_rows import Workbook
from yearsleft.readers.labels import whole_number
from yearsleft.readers.parts import Parts
from yearsleft.readers.providers import wpp_revisions

SHEET = "DB"
COLUMNS = {
    "iso3": "iso3code",
    "un_type": "loctypename",
    "subregion": "subregname",
    "region": "georegname",
    "sdg_region": "sdgregname",
}


def recognise(file: InputFile, options: Options) -> Recognised | None:
    name = file.name.lower()
    if not name.endswith(".xlsx") or "location" not in name:
        return None
    if "wpp" not in name and not (file.is_named_by_user and SHEET in Workbook(file).sheets):
        return None
    revision = wpp_revisions.revision_of(file, options)
    return Recognised(
        wpp_revisions.provenance(file, revision, "locations", options), lambda: _read(file)
    )


def _read(file: InputFile) -> Contents:
    # A few hundred rows, so there is nothing to gain from reading them in bulk.
    header: list[str] = []
    records = []
    workbook = Workbook(file)
    for line, row in enumerate(workbook.rows(SHEET) if SHEET in workbook.sheets else [], start=1):
        cells = list(map(as_text, row))
        if not header:
            if "locid" in (names := [squeezed(cell) for cell in cells]):
                header = names
        elif any(cells):
            record = dict(zip(header, cells, strict=False))
            if (un_code := whole_number(record.get("locid", ""))) is None:
                raise file.error(f"LocID is {record.get('locid')!r}, not a number.", line)
            texts = {column: record.get(name) or None for column, name in COLUMNS.items()}
            records.append({"un_code": un_code, **texts})
    if not records:
        raise file.error(f"found no LocID column with rows under it in a sheet named {SHEET}.")
    return Contents({"un_locations": Parts.of(pa.Table.from_pylist(records))})
