"""The address of a PostgreSQL database, read so that no error repeats a part of its password."""

import os
import re
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from yearsleft.errors import YearsleftError

# SQLAlchemy and the BI tools built on it name a driver after the plus.
SCHEME = re.compile(r"postgres(ql)?(\+\w+)?://")
USER = re.compile(r"^[^@/?]*@")
CONNECT_SECONDS = "15"
UNREADABLE = (
    "The URL is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE. Percent-encode any "
    "@ / ? % & or space within a part (@ is %40), or put the password in PGPASSWORD."
)


def connection_settings(url: str) -> dict[str, Any]:
    """From a URL, or from libpq's form `host=... dbname=...`."""
    if scheme := SCHEME.match(url):
        rest = url[scheme.end() :]
        # libpq would take the tail of such a password for a host or a database, and name it.
        if "@" in USER.sub("", rest):
            raise YearsleftError(UNREADABLE)
        url = f"postgresql://{rest}"
    try:
        settings = conninfo_to_dict(url)
    except (psycopg.Error, UnicodeError):
        raise YearsleftError(UNREADABLE) from None
    # Without a host, USER:PASSWORD reads as HOST:PORT.
    if not settings or not re.fullmatch(r"[\d,]*", str(settings.get("port", ""))):
        raise YearsleftError(UNREADABLE)
    return {
        "connect_timeout": os.environ.get("PGCONNECT_TIMEOUT", CONNECT_SECONDS),
        "fallback_application_name": "yearsleft export",
        **settings,
        "client_encoding": "utf8",
    }
