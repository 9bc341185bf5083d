"""The names of countries and of their parts, to know a place where nothing says that it is one."""

import gettext
import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import pycountry

from yearsleft.folding import squeezed
from yearsleft.readers.own.texts.meanings import Meaning

LANGUAGES = ("fr", "de", "es", "pt", "pt_BR", "it", "nl", "sv", "da", "nb", "fi", "is")
LONGEST_BARE_NAME = 4  # words


def country_code(name: str) -> str | None:
    """The ISO alpha-3 code of a country's name in any of the languages, or of that code itself."""
    countries = _countries()
    if name.isupper() and name in countries.values():
        return name
    # A code may come first, as in `00 Sweden`.
    return countries.get(squeezed(name).lstrip("0123456789"))


def is_known(name: str) -> bool:
    return bool(country_code(name)) or squeezed(name) in _parts()


def named_in(lines: Sequence[Meaning]) -> str | None:
    """The one place that titles name. A part of a country wins over the country.

    Beside words that are not understood, it may be a part that we do not know.
    """
    names: dict[str, str] = {}
    is_doubtful = False
    for line in lines:
        known = list(filter(is_known, line.rest))
        names |= {country_code(name) or squeezed(name): name for name in known}
        is_a_name = len(line.rest) == 1 and len(line.rest[0].split()) <= LONGEST_BARE_NAME
        if len(known) < len(line.rest) and (known or (is_a_name and not line.terms)):
            is_doubtful = True
    parts = [name for name in names.values() if not country_code(name)]
    found = parts or list(names.values())
    return found[0] if len(found) == 1 and not is_doubtful else None


@cache
def _countries() -> dict[str, str]:
    translations = [
        gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)
        for language in LANGUAGES
    ]
    codes = {}
    for country in pycountry.countries:
        for key in ("name", "common_name", "official_name"):
            if name := getattr(country, key, None):
                for each in {name, *(translation.gettext(name) for translation in translations)}:
                    codes[squeezed(each)] = country.alpha_3
    return codes


@cache
def _parts() -> set[str]:
    # Some have their name in a second language in brackets.
    # pycountry's own objects take ten times as long to make.
    stored = json.loads(Path(pycountry.DATABASE_DIR, "iso3166-2.json").read_bytes())
    return {squeezed(part["name"].partition(" [")[0]) for part in stored["3166-2"]}
