"""A real build, watched from outside through Linux's inotify."""

import ctypes
import os
import re
import select
import signal
import struct
import subprocess
from contextlib import suppress
from pathlib import Path

from tests.support.running import command_line
from yearsleft.storage import run_history

WRITTEN, OPENED, RENAMED_TO, CREATED = 0x2, 0x20, 0x80, 0x100
EVENT = struct.Struct("iIII")


class WatchedBuild:
    """It has a process group of its own, which ends with the `with` block."""

    def __init__(self, home, inputs):
        self.log = home.dbt_logs / "dbt.log"
        self.log.unlink(missing_ok=True)
        libc = ctypes.CDLL(None)
        self.inotify = libc.inotify_init()
        for folder in (inputs, home.root, home.build, home.dbt_target, home.dbt_logs):
            folder.mkdir(parents=True, exist_ok=True)
            kinds = WRITTEN | OPENED | RENAMED_TO | CREATED
            assert libc.inotify_add_watch(self.inotify, bytes(folder), kinds) > 0
        # A full pipe holds the build at its summary, so it cannot end before a late kill.
        self.output, full = os.pipe()
        os.set_blocking(full, False)
        with suppress(BlockingIOError):
            while True:
                os.write(full, b" " * 4096)
        os.set_blocking(full, True)
        command = command_line("build", inputs, "--json", "--home", home.root)
        self.process = subprocess.Popen(
            command, stdout=full, stderr=subprocess.PIPE, text=True, process_group=0
        )
        os.close(full)
        self.events, self.home = self._events(), home

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self.process.stderr.close()
        os.close(self.inotify)
        os.close(self.output)

    def until(self, *steps):
        """Each step is an event and a file's name, or the share of dbt's nodes to have started."""
        for step in steps:
            for event in self.events:
                if event == step or (event == (WRITTEN, "dbt.log") and self._dbt_is_at(step)):
                    break
            else:
                raise AssertionError(f"the build ended before {step}: {self.finish()}")

    def dbt_pid(self):
        pid = self.process.pid
        return int(Path(f"/proc/{pid}/task/{pid}/children").read_text())

    def finish(self):
        """The exit code, standard output and standard error."""
        with open(self.output, closefd=False) as output:
            printed = output.read()
        return self.process.wait(), printed, self.process.stderr.read()

    def _dbt_is_at(self, share):
        if not isinstance(share, float):
            return False
        started = re.findall(rb"(\d+) of (\d+) START (?!hook)", self.log.read_bytes()[-50_000:])
        return bool(started) and int(started[-1][0]) >= share * int(started[-1][1])

    def _events(self):
        while True:
            if select.select([self.inotify], [], [], 0.5)[0]:
                data, at = os.read(self.inotify, 65_536), 0
                while at < len(data):
                    _, kind, _, length = EVENT.unpack_from(data, at)
                    at += EVENT.size + length
                    yield kind, data[at - length : at].rstrip(b"\0").decode()
            elif self._has_ended():
                return

    def _has_ended(self):
        ended = [
            run.pid for run in run_history.read(self.home) if run.outcome != run_history.RUNNING
        ]
        return self.process.pid in ended or self.process.poll() is not None
