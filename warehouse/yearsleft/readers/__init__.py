"""Readers turn files into the raw tables. Add one by listing it in READERS."""

from yearsleft.errors import InputError
from yearsleft.readers import own
from yearsleft.readers.contract import Options, Recognised, UnusedFileError
from yearsleft.readers.files.inputs import SAVED_FRAME_SUFFIXES, InputFile
from yearsleft.readers.providers import hmd, model_life_tables, un_locations, wpp

TEXT_READERS = (wpp.recognise, hmd.recognise, model_life_tables.recognise)
READERS = (un_locations.recognise, *TEXT_READERS, own.recognise)
# In a folder, these are often the originals of the tables beside them, or saved work.
OFTEN_LEFT_LYING = (".xls", ".ods", *SAVED_FRAME_SUFFIXES)
UNREAD_FORMATS = {
    "Save it as .xlsx or CSV": (".xlsb", ".numbers"),
    "Save it as CSV or Parquet": (".sav", ".json", ".feather"),
    "Unpack it first": (".tar", ".tar.gz", ".tgz", ".7z", ".rar", ".bz2", ".xz", ".zst"),
}


def recognise(file: InputFile, options: Options) -> Recognised:
    """Tell from its name and first lines what a file is."""
    try:
        return _recognise(file, options)
    except InputError as error:
        if file.is_named_by_user or not file.name.lower().endswith(OFTEN_LEFT_LYING):
            raise
        raise UnusedFileError(
            "files that cannot be read as they are (`inspect` says why)"
        ) from error


def _recognise(file: InputFile, options: Options) -> Recognised:
    if file.name.startswith((".", "~$")):
        raise UnusedFileError("hidden files")
    for cure, suffixes in UNREAD_FORMATS.items():
        if file.name.lower().endswith(suffixes):
            if file.is_named_by_user:
                raise file.error(f"yearsleft does not read this format. {cure}.")
            raise UnusedFileError("other files")
    if file.is_named_by_user:
        file.require_within_limits()
    for reader in READERS:
        if (file.is_text or reader not in TEXT_READERS) and (recognised := reader(file, options)):
            return recognised
    hmd.require_no_damaged_download(file)
    if file.is_named_by_user:
        problem = "this is not a file that yearsleft knows" if file.head else "the file is empty"
        raise file.error(
            f"{problem}. Expected a file of HMD or WPP, model life tables, or a table with a "
            "header that has an age column or a column per age. If yours has other names, map "
            "them, as in --column age=NAME --column mx=NAME.",
            line=1,
        )
    raise UnusedFileError("other files")
