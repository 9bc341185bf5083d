"""The UN's location workbook (WPP2019_F01_LOCATIONS.xlsx), which places countries in regions."""

import io
import warnings

import pyarrow as pa

from yearsleft.readers import wpp_revisions
from yearsleft.readers.contract import Contents, Options, Recognised, UnusedFileError
from yearsleft.readers.inputs import InputFile

SHEET = "DB"
COLUMNS = {
    "iso3": "iso3_code",
    "un_type": "loctypename",
    "subregion": "subregname",
    "region": "georegname",
    "sdg_region": "sdgregname",
}


def recognise(file: InputFile, options: Options) -> Recognised | None:
    name = file.name.lower()
    if not name.endswith(".xlsx"):
        return None
    if "location" not in name:
        if name.startswith("wpp"):
            raise UnusedFileError("WPP workbooks")
        return None
    if "wpp" not in name and not file.is_named_by_user:
        return None
    revision = wpp_revisions.revision_of(file, options)
    return Recognised(wpp_revisions.provenance(revision, "locations", options), lambda: _read(file))


def _read(file: InputFile) -> Contents:
    # A few hundred rows, so there is nothing to gain from reading them in bulk.
    header: list[str] = []
    records = []
    for line, row in enumerate(_sheet_rows(file), start=1):
        cells = ["" if cell is None else str(cell).strip() for cell in row]
        if not header:
            if "locid" in (names := [cell.lower() for cell in cells]):
                header = names
        elif any(cells):
            record = dict(zip(header, cells, strict=False))
            if not record.get("locid", "").isdecimal():
                raise file.error(f"LocID is {record.get('locid')!r}, not a number.", line)
            texts = {column: record.get(name) or None for column, name in COLUMNS.items()}
            records.append({"un_code": int(record["locid"]), **texts})
    if not records:
        raise file.error(f"found no LocID column with rows under it in a sheet named {SHEET}.")
    return Contents({"un_locations": pa.Table.from_pylist(records)})


def _sheet_rows(file: InputFile) -> list[tuple[object, ...]]:
    # Imported here, since most loads have no workbook.
    import openpyxl

    with file.opened() as stream:
        stored = io.BytesIO(stream.read())
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and print settings
            workbook = openpyxl.load_workbook(stored, read_only=True, data_only=True)
            return list(workbook[SHEET].values) if SHEET in workbook else []
    except Exception as error:  # a damaged workbook fails in many ways, from zip to XML
        raise file.error(f"the workbook is truncated or damaged ({error}).") from error
