"""A stand-in on loopback for the sites of HMD and the UN, which misbehaves on request."""

import gzip
import hashlib
import io
import secrets
import threading
import zipfile
from contextlib import contextmanager, suppress
from http.cookies import SimpleCookie
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote

EMAIL, PASSWORD = "reader@example.org", "Sésame &=+7f3a"
LOGIN = "/Account/Login"
HMD = "/File/GetDocument/hmd.v6"
WPP = "/wpp/assets/Excel Files/1_Indicator (Standard)/CSV_FILES"
WPP_UPDATE = "/wpp/assets/Excel Files/1_Indicator (Standard)/WPP2024_CSV_files_update.zip"
WPP_ARCHIVE = "/wpp/assets/Excel Files/5_Archive"
FORM = """<!DOCTYPE html><html><body><form method="post">
<input type="email" name="Email"><input type="password" name="Password">
<input value="{}" type="hidden" name="__RequestVerificationToken" /></form></body></html>"""
PAGE = b"\r\n<!DOCTYPE html><html><body>Welcome</body></html>"


class Providers(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files, self.tokens, self.members = {}, {}, set()
        self.version_header, self.has_ranges = "ETag", True
        # Each answers one request, in place of the site: faults for a file, login_faults a POST.
        self.faults, self.login_faults = [], []
        self.login_form, self.posted = FORM, []
        # The headers of each request for a file, its path, and the bytes of files sent.
        self.asked, self.paths, self.sent, self.logins = [], [], 0, 0
        self.is_closing = threading.Event()


@contextmanager
def running_providers():
    with Providers() as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.is_closing.set()
            server.shutdown()


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def cookie(self, name):
        cookies = SimpleCookie(self.headers.get("Cookie", ""))
        return cookies[name].value if name in cookies else None

    def answer(self, status, body=b"", headers=(), only=None):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **dict(headers)}.items():
            if value is not None:
                self.send_header(name, value)
        with suppress(ConnectionError):
            self.end_headers()
            self.wfile.write(body[:only])

    def show_form(self):
        visitor, token = secrets.token_hex(), secrets.token_hex()
        self.server.tokens[visitor] = token
        page = self.server.login_form.format(token).encode()
        self.answer(200, page, {"Set-Cookie": f"antiforgery={visitor}; Path=/"})

    def do_POST(self):
        site = self.server
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        site.posted = parse_qsl(body, keep_blank_values=True)
        form = dict(site.posted)
        site.logins += 1
        if site.login_faults:
            site.login_faults.pop(0)(self)
        elif form["__RequestVerificationToken"] != site.tokens.get(self.cookie("antiforgery")):
            self.answer(400)
        elif (self.path, form["Email"], form["Password"]) != (LOGIN, EMAIL, PASSWORD):
            self.show_form()
        else:
            site.members.add(member := secrets.token_hex())
            self.answer(302, headers={"Location": "/", "Set-Cookie": f"member={member}; Path=/"})

    def do_GET(self):
        site, self.path = self.server, unquote(self.path)
        if self.path == LOGIN:
            self.show_form()
            return
        site.asked.append(self.headers)
        site.paths.append(self.path)
        (site.faults.pop(0) if site.faults else Handler.serve)(self)

    def serve(self, only=None):
        site, is_hmd = self.server, self.path.startswith(HMD)
        if is_hmd and self.cookie("member") not in site.members:
            self.answer(302, headers={"Location": LOGIN})
        elif self.path in site.files:
            self.send_file(site.files[self.path], only)
        else:
            self.answer(200 if is_hmd else 404, PAGE)

    def send_file(self, content, only):
        kind, digest = self.server.version_header, hashlib.sha256(content).hexdigest()
        day = f"Mon, 01 Jan {2000 + int(digest[:3], 16)} 00:00:00 GMT"
        version, condition = {
            "ETag": (f'"{digest}"', "If-None-Match"),
            "Last-Modified": (day, "If-Modified-Since"),
            None: (None, ""),
        }[kind]
        status, headers = 200, {kind: version}
        asked = self.server.has_ranges and self.headers["Range"]
        if version and self.headers[condition] == version:
            status, content = 304, b""
        elif asked and self.headers["If-Range"] in (None, version):
            first, last = asked.removeprefix("bytes=").split("-")
            start, size = int(first), len(content)
            content = content[start : int(last or size) + 1]
            status, span = (206, f"{start}-{start + len(content) - 1}") if content else (416, "*")
            headers["Content-Range"] = f"bytes {span}/{size}"
        self.server.sent += len(content[:only])
        self.answer(status, content, headers, only)


def answer(status, body=b"", headers=()):
    return lambda handler: handler.answer(status, body, headers)


def break_off(after):
    return lambda handler: handler.serve(only=after)


def stall(after=None):
    def fault(handler):
        if after:
            handler.serve(only=after)
        handler.server.is_closing.wait()

    return fault


def end_early(before):
    """With no length announced, so that only the contents show it."""
    return lambda handler: handler.answer(
        200, handler.server.files[handler.path][:-before], {"Content-Length": None}
    )


def encode(handler):
    content = handler.server.files[handler.path]
    packed = content if handler.path.endswith(".gz") else gzip.compress(content)
    handler.answer(200, packed, {"Content-Encoding": "gzip"})


def forget_members(handler):
    handler.server.members.clear()
    handler.serve()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(stored := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return stored.getvalue()


def files_in(folder):
    """What `build` would find there."""
    names = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return {name: (folder / name).read_bytes() for name in names if not name.startswith(".")}
