"""HMD's login form. The credentials and the cookies exist in memory only."""

from collections.abc import Callable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from yearsleft.downloads.site import Site, answer_of
from yearsleft.errors import YearsleftError

LOGIN = "Account/Login"
TOKEN = "__RequestVerificationToken"
BY_HAND = "Download the files in a browser, and give them to `yearsleft build`."
REFUSED = (
    "HMD refused the login. Check the e-mail address and the password (HMD_USER, HMD_PASSWORD) "
    "by logging in with a browser."
)


@dataclass(frozen=True)
class Credentials:
    email: str = field(repr=False)
    password: str = field(repr=False)


class Inputs(HTMLParser):
    """The value of each field in a page's forms, by name."""

    def __init__(self, page: str) -> None:
        super().__init__()
        self.values: dict[str | None, str | None] = {}
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "input":
            self.values.setdefault(dict(attrs).get("name"), dict(attrs).get("value"))


def asks_for_login(page: str) -> bool:
    return "Password" in Inputs(page).values


def log_in(site: Site, credentials: Callable[[], Credentials]) -> None:
    """A refusal is never tried again, since that could lock the account."""
    account = credentials()
    site.persist("The login page", lambda: _submit(site, account))


def _submit(site: Site, account: Credentials) -> None:
    site.session.cookies.clear()
    token = Inputs(site.request("GET", LOGIN).text).values.get(TOKEN)
    if not token:
        raise YearsleftError(
            f"{site.url(LOGIN)} is not the login form that yearsleft knows. {BY_HAND}"
        )
    form = {"Email": account.email, "Password": account.password, TOKEN: token}
    response = site.request(
        "POST",
        LOGIN,
        data={name: text.encode(errors="surrogateescape") for name, text in form.items()},
        # Following a redirect could send the password on to another host.
        allow_redirects=False,
    )
    if response.status_code in (401, 403) or asks_for_login(response.text):
        raise YearsleftError(REFUSED)
    if response.status_code not in (200, 302, 303):
        raise YearsleftError(f"The login to HMD failed: {answer_of(response)}. {BY_HAND}")
