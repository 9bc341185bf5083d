"""A PostgreSQL server of the tests' own, and the programs that talk to it."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.support.installing import needed

PASSWORD = "Sesame-7f3a"


def program(name):
    versions = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    newest = max(versions, key=lambda path: float(path.parts[-3]), default=None)
    return needed(newest, "Debian's postgresql").with_name(name)


@dataclass(frozen=True)
class Database:
    port: int
    name: str = "postgres"

    def url(self, role="loader", password=PASSWORD):
        return f"postgresql://{role}:{password}@127.0.0.1:{self.port}/{self.name}"


@contextmanager
def running_server():
    """On a free loopback port, with no socket file. Its superuser is admin."""
    initdb, pg_ctl = program("initdb"), program("pg_ctl")
    # pytest's own temporary folders are closed to other users, and PostgreSQL refuses root.
    with tempfile.TemporaryDirectory(prefix="yearsleft-postgres-") as name:
        folder, user = Path(name), "nobody" if os.geteuid() == 0 else None
        if user:
            shutil.chown(folder, user)

        def run(*command):
            options = {"cwd": folder, "user": user, "env": {"PGDATA": str(folder / "data")}}
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **options)

        (folder / "password").write_text(PASSWORD)
        (folder / "password").chmod(0o644)
        run(initdb, "-N", "-Uadmin", "-Apassword", "--pwfile=password", "-EUTF8", "--no-locale")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        settings = f"-p {port} -h 127.0.0.1 -k '' -c fsync=off"
        run(pg_ctl, "start", "--wait", "--log", "log", "-o", settings)
        try:
            yield Database(port)
        finally:
            run(pg_ctl, "stop", "--wait", "--mode", "immediate")
