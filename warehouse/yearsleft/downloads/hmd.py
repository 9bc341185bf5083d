"""The Human Mortality Database's files, laid out as in its zip of all countries."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import cache

from yearsleft.downloads.cache import Entry
from yearsleft.downloads.fetching import Downloads
from yearsleft.downloads.hmd_login import REFUSED, Credentials, asks_for_login, log_in
from yearsleft.downloads.site import NotOfferedError
from yearsleft.downloads.transfer import RefusedError
from yearsleft.errors import YearsleftError
from yearsleft.readers.providers.hmd_titles import population_codes

FILES = "File/GetDocument/hmd.v6"
PERIOD_ITEMS = (
    "fltper_1x1",
    "mltper_1x1",
    "bltper_1x1",
    "Population",
    "Deaths_1x1",
    "Exposures_1x1",
)
# Only populations with a long series have these.
COHORT_ITEMS = ("cMx_1x1", "fltcoh_1x1", "mltcoh_1x1", "bltcoh_1x1")
CODE = re.compile(r"[A-Z]{3}[A-Z_]{0,4}")


def download(
    downloads: Downloads, codes: Sequence[str], credentials: Callable[[], Credentials]
) -> None:
    """Without codes, every population that yearsleft knows. HMD may have added others."""
    codes = list(dict.fromkeys(code.upper() for code in codes)) or sorted(population_codes())
    for code in codes:
        if not CODE.fullmatch(code):
            raise YearsleftError(f"{code!r} is not an HMD code, such as SWE.{_suggestion(code)}")
    member, missing = Member(downloads, credentials), []
    for code in codes:
        for item in (*PERIOD_ITEMS, *COHORT_ITEMS):
            name = f"{code}/STATS/{item}.txt"
            try:
                downloads.fetch(f"{FILES}/{name}", name, item in COHORT_ITEMS, by=member.transfer)
            except NotOfferedError as error:
                missing.append(f"  {name}: {error}.{_suggestion(code)}")
                if item == PERIOD_ITEMS[0]:
                    break  # no such population
    if missing:
        rest = f"\nThe rest is in {downloads.folder}." if downloads.outcomes else ""
        raise YearsleftError("\n".join(["HMD did not send these files:", *missing]) + rest)


class Member:
    """Logs in when the first file is needed, and again when the site has forgotten us."""

    def __init__(self, downloads: Downloads, credentials: Callable[[], Credentials]) -> None:
        self._downloads, self._credentials = downloads, cache(credentials)
        self._has_logged_in = False

    def transfer(self, path: str, entry: Entry) -> bool:
        if self._has_logged_in and (is_new := self._if_admitted(path, entry)) is not None:
            return is_new
        log_in(self._downloads.site, self._credentials)
        self._has_logged_in = True
        if (is_new := self._if_admitted(path, entry)) is None:
            raise YearsleftError(REFUSED)
        return is_new

    def _if_admitted(self, path: str, entry: Entry) -> bool | None:
        try:
            return self._downloads.transfer(path, entry)
        except RefusedError:
            return None
        except NotOfferedError as error:
            if asks_for_login(error.page):
                return None
            raise


def _suggestion(code: str) -> str:
    known = sorted(population_codes())
    if code in known:
        return ""
    nearest = [each for each in known if each[:3] == code[:3]] or get_close_matches(code, known)
    return f" Did you mean {' or '.join(nearest)}?" if nearest else ""
