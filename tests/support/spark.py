"""Builds with Spark on a local cluster, watched from outside."""

import os
import shutil
import subprocess
import time
from contextlib import contextmanager, suppress
from importlib.util import find_spec

import psutil

from tests.support.installing import needed
from tests.support.running import command_line

TWO_EXECUTORS = "local-cluster[2,1,1024]"


def require_spark():
    needed(find_spec("pyspark") and shutil.which("java"), "pyspark and Java")


class SparkBuild:
    """The command, with a folder of its own for temporary files."""

    def __init__(self, process, scratch):
        self.process, self.scratch = process, scratch

    def descendants(self, word):
        found = []
        for each in self.process.children(recursive=True):
            with suppress(psutil.Error):
                found += [each] * (word in " ".join(each.cmdline()))
        return found

    def wait_for(self, holds):
        while not (found := holds()):
            assert self.process.poll() is None, self.process.communicate()
            time.sleep(0.2)
        return found

    def survivors(self):
        """All that the command started have its temporary folder in their environment."""
        found = []
        for each in psutil.process_iter():
            with suppress(psutil.Error):
                found += [each] * each.environ().get("TMPDIR", "").startswith(str(self.scratch))
        return found

    def finish(self):
        """The exit code, standard output and standard error, once nothing is left behind."""
        output, said = self.process.communicate()
        assert "Traceback" not in said, said
        assert "\tat " not in said
        assert psutil.wait_procs(self.survivors(), 20)[1] == []
        assert list(self.scratch.iterdir()) == []
        return self.process.returncode, output, said


@contextmanager
def spark_build(scratch, *arguments, **variables):
    require_spark()
    scratch.mkdir()
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("SPARK", "PYSPARK"))}
    process = psutil.Popen(
        command_line("build", *arguments),
        env=environment | {"TMPDIR": str(scratch)} | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        yield SparkBuild(process, scratch)
    finally:
        if process.poll() is None:
            process.terminate()
            process.communicate()
