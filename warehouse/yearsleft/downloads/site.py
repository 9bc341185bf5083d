"""Requests to one provider's site, with time-outs and bounded retries."""

import math
import time
from collections.abc import Callable
from http.client import responses
from importlib.metadata import version
from itertools import count
from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests
import urllib3

from yearsleft.errors import YearsleftError
from yearsleft.inert_text import one_line
from yearsleft.progress import Progress

Result = TypeVar("Result")

PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
LONGEST_PAUSE_SECONDS = 60
LOOPBACK = ("localhost", "127.0.0.1", "::1")


class PassingError(Exception):
    """A failure that another attempt may not meet."""

    def __init__(self, cause: str, seconds_asked: int = 0) -> None:
        super().__init__(cause)
        self.seconds_asked = seconds_asked


class NotOfferedError(YearsleftError):
    """The site answers, but not with the file."""

    def __init__(self, cause: str, page: str = "") -> None:
        super().__init__(cause)
        self.page = page


def checked_address(address: str) -> str:
    """A password must not travel in the clear, nor hide in an address that messages repeat."""
    try:
        parts = urlsplit(address)
        is_private = parts.scheme == "https" or (
            parts.scheme == "http" and parts.hostname in LOOPBACK
        )
        if is_private and parts.hostname and parts.port != 0 and not set("@?#") & set(address):
            return address.rstrip("/")
    except ValueError:
        pass
    raise YearsleftError(
        "The site's address must start with https://, and hold no user, password or query. "
        "Plain http:// is for this machine only."
    )


class Site:
    def __init__(self, address: str, timeout: float, retries: int, progress: Progress) -> None:
        self.address = checked_address(address)
        self.timeout, self.retries, self.progress = timeout, retries, progress
        self.session = requests.Session()
        self.session.headers["User-Agent"] = f"yearsleft/{version('yearsleft')}"
        # A range counts the bytes as they are sent, so they must be the file's own.
        self.session.headers["Accept-Encoding"] = "identity"

    def close(self) -> None:
        self.session.close()

    def url(self, path: str) -> str:
        return f"{self.address}/{path}"

    def request(self, method: str, path: str, **options: Any) -> requests.Response:
        """One attempt. Call it inside `persist`."""
        response = self.session.request(method, self.url(path), timeout=self.timeout, **options)
        if response.status_code in PASSING_STATUSES:
            response.close()
            raise PassingError(answer_of(response), _seconds_asked(response))
        return response

    def persist(self, name: str, attempt: Callable[[], Result]) -> Result:
        """Repeat an attempt, with ever longer pauses, while its failures may pass."""
        for failures in count():
            try:
                return attempt()
            except PassingError as error:
                cause, pause = str(error), max(2**failures, error.seconds_asked)
            except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
                cause, pause = self._cause(error), 2**failures
            if failures == self.retries:
                break
            pause = min(pause, LONGEST_PAUSE_SECONDS)
            self.progress.say(f"{name}: {cause}. Trying again in {pause} s.")
            wait(pause)
        raise YearsleftError(
            f"{name} did not come from {self.address} in {self.retries + 1} "
            f"attempt{'s' if self.retries else ''}: {cause}. "
            "Run the command again to go on from here."
        )

    def _cause(self, error: BaseException) -> str:
        """requests wraps the system's own words in several layers."""
        while deeper := error.__cause__ or error.__context__:
            error = deeper
        if isinstance(error, TimeoutError):
            return f"no answer for {self.timeout:g} s"
        if isinstance(error, urllib3.exceptions.IncompleteRead):
            return "the transfer broke off"
        return one_line(getattr(error, "strerror", None) or str(error)).rstrip(".")


def _seconds_asked(response: requests.Response) -> int:
    """Retry-After holds seconds or a date. One that cannot be read asks for nothing."""
    try:
        return math.ceil(urllib3.Retry().get_retry_after(response.raw) or 0)
    except (urllib3.exceptions.InvalidHeader, ValueError, OverflowError):
        return 0


def wait(seconds: float) -> None:
    time.sleep(seconds)


def answer_of(response: requests.Response) -> str:
    status = response.status_code
    return f"the site answered {status} {responses.get(status, '')}".strip()
