"""The header of a WPP CSV file, and what it and the file's name say about the contents."""

import re
from dataclasses import dataclass

from yearsleft.folding import squeezed
from yearsleft.readers.cells import lines_naming
from yearsleft.readers.contract import UnusedFileError
from yearsleft.readers.files.inputs import InputFile

REQUIRED = ["LocID", "Location", "Time", "AgeGrpStart", "AgeGrpSpan"]
POPULATION_COLUMNS = {"PopFemale": "female", "PopMale": "male", "PopTotal": "both"}
OPTIONAL = ["ISO3_code", "Variant", "MidPeriod", "AgeGrp", "SexID", "Sex", "mx", "ax", "ex"]
SPELLINGS = {squeezed(name): name for name in [*REQUIRED, *POPULATION_COLUMNS, *OPTIONAL]}

USED_NAME = r"WPP\d{4}_(Life_Table|Population(1January)?By(SingleAge|Age|Age5Group)Sex).*\.csv"
# These have the columns of a population file, but hold something else.
UNUSED_IN_NAME = {
    "Percentage": "WPP percentages",
    "Exposure": "WPP exposures",
}


@dataclass(frozen=True)
class Header:
    line: int
    columns: list[str]
    delimiter: str

    @property
    def measure(self) -> str | None:
        if "mx" in self.columns:
            return "life_table" if "ax" in self.columns or "ex" in self.columns else "rates"
        return "population" if self.values else None

    @property
    def values(self) -> list[str]:
        names = ["mx", "ax", "ex"] if "mx" in self.columns else POPULATION_COLUMNS
        return [name for name in names if name in self.columns]

    @property
    def used(self) -> list[str]:
        spare = {"MidPeriod", "Sex"} if "SexID" in self.columns else {"MidPeriod"}
        return [name for name in self.columns if name in set(SPELLINGS.values()) - spare]


def find_header(file: InputFile) -> Header | None:
    """The header of a life table or of a population by age; None if this is no WPP file."""
    header = _header(file)
    has_used_name = re.match(USED_NAME, file.name, re.IGNORECASE)
    if not header and not has_used_name:
        return None
    for word, kind in UNUSED_IN_NAME.items():
        if word.lower() in file.name.lower():
            raise UnusedFileError(kind)
    if not header:
        cause = "the UN's header (LocID, Location, ...) is missing" if file.head else "it is empty"
        raise file.error(f"{cause}. Download it again.", line=1)

    is_by_age = any(name.startswith("AgeGrp") for name in header.columns)
    if not has_used_name and not (header.measure and is_by_age):
        raise UnusedFileError("other WPP indicators")
    missing = [name for name in REQUIRED if name not in header.columns]
    if not header.measure:
        missing.append("mx, or PopMale, PopFemale and PopTotal")
    if missing:
        raise file.error(f"the header lacks {', '.join(missing)}.", header.line)
    if repeated := [name for name in header.used if header.columns.count(name) > 1]:
        raise file.error(f"the header has {repeated[0]} more than once.", header.line)
    return header


def _header(file: InputFile) -> Header | None:
    for number, names, delimiter in lines_naming(file, "locid"):
        columns = [SPELLINGS.get(squeezed(name), name) for name in names]
        if "LocID" in columns:
            return Header(number, columns, delimiter)
    return None
