"""Starting Spark with no settings of the user's, and leaving nothing of it behind."""

import logging
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from yearsleft.errors import BuildError, YearsleftError, is_interruption
from yearsleft.spark.cluster import cause_in

if TYPE_CHECKING:
    from pyspark import SparkContext

LOOPBACK = "127.0.0.1"
ON_THIS_MACHINE = re.compile(r"local|spark://(localhost|127\.[\d.]+):")
NO_ANSWER = "All masters are unresponsive"
LOCAL_ATTEMPTS = 4  # as on a cluster
SECONDS_TO_STOP = 15


def require_spark() -> None:
    if not find_spec("pyspark"):
        raise YearsleftError(
            "--spark needs pyspark, which is optional. Install it with `pip install "
            "'yearsleft[spark]'`, or in a clone with `pip install '.[spark]'`. It also needs Java "
            "17 or later."
        )
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which(str(Path(java_home, "bin", "java")) if java_home else "java"):
        where = f"JAVA_HOME names {java_home}, which has none" if java_home else "none was found"
        raise YearsleftError(
            f"--spark needs Java 17 or later, and {where}. Install it, on Debian and Ubuntu with "
            "`apt install default-jre-headless`, or set JAVA_HOME to its folder."
        )


@contextmanager
def started(master: str) -> Iterator["SparkContext"]:
    from pyspark import SparkConf, SparkContext
    from pyspark.java_gateway import launch_gateway

    with ExitStack() as stack:
        scratch = Path(tempfile.mkdtemp(prefix="yearsleft-spark-"))
        stack.callback(_remove, scratch)
        stack.enter_context(_environment(_variables(master, scratch)))
        # py4j logs a traceback for every call that is cut short.
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        stack.enter_context(warnings.catch_warnings())
        warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")
        log = stack.enter_context(tempfile.TemporaryFile("a+", errors="replace"))
        settings = SparkConf(loadDefaults=False).setAll(list(_settings(master, scratch).items()))
        handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
        try:
            # Until this returns, we could not end the process that it starts.
            with _signals_held(handlers):
                # In a session of its own, Java gets no signal that is meant for us.
                output = {"stdout": log, "stderr": log, "start_new_session": True}
                gateway = launch_gateway(settings, output)
                stack.callback(_end, gateway.proc)
            context = SparkContext(gateway=gateway, conf=settings)
        except Exception as error:
            if is_interruption(error):
                raise
            log.seek(0)
            raise _not_started(master, f"{error}\n{log.read()}") from None
        stack.callback(_stop, context)
        _handle(handlers)  # Spark has put in one of its own
        try:
            yield context
        except BuildError:
            # Spark gives up on a master only after a minute, and says why only in its log.
            log.seek(0)
            if NO_ANSWER in (said := log.read()):
                raise _not_started(master, said) from None
            raise


def _handle(handlers: Mapping[signal.Signals, Any]) -> None:
    if threading.current_thread() is threading.main_thread():
        for number, handler in handlers.items():
            signal.signal(number, handler)


@contextmanager
def _signals_held(handlers: Mapping[signal.Signals, Any]) -> Iterator[None]:
    arrived: list[int] = []
    _handle(dict.fromkeys(handlers, lambda number, _: arrived.append(number)))
    try:
        yield
    finally:
        _handle(handlers)
        for number in arrived[:1]:
            signal.raise_signal(number)


def _not_started(master: str, said: str) -> YearsleftError:
    if "UnsupportedClassVersionError" in said:
        return YearsleftError("--spark needs Java 17 or later. Set JAVA_HOME to such a one.")
    if re.search("Master must|Could not parse Master|Invalid master", said):
        return YearsleftError(
            f"{master} is not a Spark master. Name one such as local[4] or spark://HOST:7077."
        )
    if NO_ANSWER in said:
        return YearsleftError(f"The Spark master {master} does not answer. Check its address.")
    return YearsleftError(f"Spark could not be started on {master}. {cause_in(said)}")


def _settings(master: str, scratch: Path) -> dict[str, str]:
    # A local master would give a task only one attempt.
    if found := re.fullmatch(r"local(?:\[([\d*]+)\])?", master):
        master = f"local[{found[1] or 1},{LOCAL_ATTEMPTS}]"
    settings = {
        "spark.master": master,
        "spark.app.name": "yearsleft",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    if ON_THIS_MACHINE.match(master):
        settings |= {"spark.driver.host": LOOPBACK, "spark.driver.bindAddress": LOOPBACK}
    passed = {name: value for name, value in os.environ.items() if name.startswith("YEARSLEFT_")}
    if vocabulary := passed.get("YEARSLEFT_VOCABULARY"):
        passed["YEARSLEFT_VOCABULARY"] = str(Path(vocabulary).absolute())
    if folders := os.environ.get("PYTHONPATH"):
        passed["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, folders.split(os.pathsep)))
    if master.startswith("local"):
        passed["TMPDIR"] = str(scratch)
    return settings | {f"spark.executorEnv.{name}": value for name, value in passed.items()}


def _variables(master: str, scratch: Path) -> dict[str, str]:
    """For the processes that Spark starts. The user's own take precedence."""
    from pyspark.find_spark_home import _find_spark_home

    variables = {"PYSPARK_PYTHON": sys.executable, "SPARK_LOCAL_DIRS": str(scratch)}
    if ON_THIS_MACHINE.match(master):
        variables |= {"SPARK_LOCAL_IP": LOOPBACK, "SPARK_LOCAL_HOSTNAME": LOOPBACK}
    variables = {name: os.environ.get(name) or value for name, value in variables.items()}
    if master.startswith("local"):
        # Java leaves files behind when it is killed. It only passes bytes on here, so compiling
        # its code well would cost more time than it saves.
        ours = f'-XX:-UsePerfData -Djava.io.tmpdir="{scratch}" -XX:TieredStopAtLevel=1'
        variables["JAVA_TOOL_OPTIONS"] = f"{ours} {os.environ.get('JAVA_TOOL_OPTIONS', '')}"
    if master.startswith("local-cluster"):
        # Its workers write into Spark's own folder, so they get one that links to it.
        linked = scratch / "spark"
        linked.mkdir()
        for entry in Path(_find_spark_home()).iterdir():
            if entry.name != "work":
                (linked / entry.name).symlink_to(entry)
        variables["SPARK_HOME"] = str(linked)
    return variables


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    before = dict(os.environ)
    os.environ.update(variables)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def _stop(context: Any) -> None:
    with suppress(Exception):  # Java may be gone
        context.stop()
    # pyspark would take the next session to the Java that is about to end.
    type(context)._gateway = type(context)._jvm = None


def _end(java: "subprocess.Popen[bytes]") -> None:
    """It ends when its input closes, also if we are killed. Executors are in its group."""
    assert java.stdin
    java.stdin.close()
    with suppress(subprocess.TimeoutExpired):
        java.wait(SECONDS_TO_STOP)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(java.pid, signal.SIGKILL)
    java.wait()


def _remove(scratch: Path) -> None:
    """A task's processes may outlive its executor by a moment, and write on."""
    deadline = time.monotonic() + SECONDS_TO_STOP
    shutil.rmtree(scratch, ignore_errors=True)
    while scratch.exists() and time.monotonic() < deadline:
        time.sleep(0.1)
        shutil.rmtree(scratch, ignore_errors=True)
