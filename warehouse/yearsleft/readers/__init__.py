"""Readers turn providers' files into the raw tables. Add one by listing it in READERS."""

from yearsleft.readers import hmd, model_life_tables, un_locations, wpp
from yearsleft.readers.contract import Options, Recognised, UnusedFileError
from yearsleft.readers.inputs import InputFile

READERS = (un_locations.recognise, wpp.recognise, hmd.recognise, model_life_tables.recognise)


def recognise(file: InputFile, options: Options) -> Recognised:
    """Tell from its name and first lines what a file is."""
    if file.name.startswith((".", "~$")):
        raise UnusedFileError("hidden files")
    for reader in READERS:
        if recognised := reader(file, options):
            return recognised
    if file.is_named_by_user:
        problem = "this is not a file that yearsleft knows" if file.head else "the file is empty"
        raise file.error(
            f"{problem}. Expected an HMD text file (header: Year Age ...), a WPP CSV file "
            "(header: LocID, Location, ...), model life tables (header: type, sex, age, e0, ...) "
            "or the UN's location workbook.",
            line=1,
        )
    raise UnusedFileError("other files")
