"""HMD's login form. The credentials and the cookies exist in memory only."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from yearsleft.downloads.site import Site, answer_of
from yearsleft.errors import YearsleftError

LOGIN = "Account/Login"
BY_HAND = "Download the files in a browser, and give them to `yearsleft build`."
REFUSED = (
    "HMD refused the login. Check the e-mail address and the password (HMD_USER, HMD_PASSWORD) "
    "by logging in with a browser."
)


@dataclass(frozen=True)
class Credentials:
    email: str = field(repr=False)
    password: str = field(repr=False)


class Forms(HTMLParser):
    """The forms of a page, each with the fields that a browser would send with it."""

    def __init__(self, page: str) -> None:
        super().__init__()
        self.actions: dict[str, str] = {}
        self.fields: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._open_form = ""
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "form":
            self._open_form = given.get("id") or f"form {len(self.actions)}"
            self.actions[self._open_form] = given.get("action", "")
        elif tag == "input" and given.get("name") and "disabled" not in given:
            self.fields[given.get("form", self._open_form)].append(given)

    def handle_endtag(self, tag: str) -> None:
        if tag == "form":
            self._open_form = ""

    def having(self, *names: str) -> list[str]:
        return [
            form
            for form, fields in self.fields.items()
            if {*names} <= {each["name"] for each in fields}
        ]


def asks_for_login(page: str) -> bool:
    return bool(Forms(page).having("Password"))


def log_in(site: Site, credentials: Callable[[], Credentials]) -> None:
    """A refusal is never tried again, since that could lock the account."""
    account = credentials()
    site.persist("The login page", lambda: _submit(site, account))


def _submit(site: Site, account: Credentials) -> None:
    site.session.cookies.clear()
    typed = {"Email": account.email, "Password": account.password}
    form = [*typed.items(), *_hidden_fields(site, *typed)]
    response = site.request(
        "POST",
        LOGIN,
        data=[(name, text.encode(errors="surrogateescape")) for name, text in form],
        # Following a redirect could send the password on to another host.
        allow_redirects=False,
    )
    if response.status_code in (401, 403) or asks_for_login(response.text):
        raise YearsleftError(REFUSED)
    if response.status_code not in (200, 302, 303):
        raise YearsleftError(f"The login to HMD failed: {answer_of(response)}. {BY_HAND}")


def _hidden_fields(site: Site, *typed: str) -> list[tuple[str, str]]:
    """Those of the form that asks for the typed ones. A name may come more than once."""
    page = Forms(site.request("GET", LOGIN).text)
    if not (forms := page.having(*typed)):
        raise YearsleftError(
            f"{site.url(LOGIN)} is not the login form that yearsleft knows. {BY_HAND}"
        )
    # A form for registering asks for the same, but sends it elsewhere.
    login = max(forms, key=lambda form: LOGIN.lower() in (page.actions.get(form) or LOGIN).lower())
    return [
        (each["name"], each.get("value", ""))
        for each in page.fields[login]
        if each.get("type", "").lower() == "hidden" and each["name"] not in typed
    ]
