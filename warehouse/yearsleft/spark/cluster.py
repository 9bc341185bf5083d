"""Running tasks, so that a failure in one reaches the user as it would without Spark."""

import re
import socket
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, wait
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from yearsleft.errors import BuildError, YearsleftError, explained
from yearsleft.progress import Progress

if TYPE_CHECKING:
    from pyspark import RDD, SparkContext

Given = TypeVar("Given")
Result = TypeVar("Result")

SECONDS_BETWEEN_LOOKS = 0.2
# Spark's own errors hold a traceback of Python's or Java's. These lines of it say what happened.
CAUSES = (
    r"^ModuleNotFoundError: .*",
    r"^(?:: )?([\w.]+(?:Error|Exception): (?!.*Traceback|Job aborted|An error occurred).*)",
    r"(?:most recent failure|stage failure|cancelled|reason): .*",
)


class Cluster:
    def __init__(self, context: "SparkContext", progress: Progress, shared_folder: Path) -> None:
        from pyspark.accumulators import AddingAccumulatorParam

        self._context, self._progress = context, progress
        no_failures: Any = []
        self._failures = context.accumulator(no_failures, AddingAccumulatorParam(no_failures))
        self._guarded = partial(_guarded, self._failures, shared_folder)

    @property
    def cores(self) -> int:
        return int(self._context.defaultParallelism)

    def each(
        self, tasks: Sequence[Given], work: Callable[[Given], Iterable[Result]]
    ) -> "RDD[Result]":
        if not tasks:
            return self._context.emptyRDD()
        return self._context.parallelize(tasks, len(tasks)).flatMap(partial(self._guarded, work))

    def shared_out(
        self,
        pairs: "RDD[tuple[int, Given]]",
        count: int,
        work: Callable[[int, list[Given]], Iterable[Result]],
    ) -> "RDD[Result]":
        """Give each of so many tasks the values that have its number, if there are any."""
        guarded = self._guarded

        def run(number: int, own: Iterable[tuple[int, Given]]) -> Iterable[Result]:
            received = [value for _, value in own]
            return guarded(work, number, received) if received else []

        return pairs.partitionBy(count, int).mapPartitionsWithIndex(run)

    def kept(self, results: "RDD[Result]") -> "RDD[Result]":
        from pyspark import StorageLevel

        return results.persist(StorageLevel.DISK_ONLY)

    def collect(self, title: str, results: "RDD[Result]") -> list[Result]:
        """The first refusal ends the wait. The tasks that are left end with the session."""
        outcome: Future[list[Result]] = Future()

        def run() -> None:
            try:
                outcome.set_result(results.collect())
            except Exception as error:
                outcome.set_exception(error)

        # A signal that arrived within a call to Java would print a traceback.
        threading.Thread(target=run, daemon=True).start()
        with self._progress.bar(title):
            while not (outcome.done() or self._failures.value):
                wait([outcome], SECONDS_BETWEEN_LOOKS)
        if self._failures.value:
            raise self._failures.value[0]
        if error := outcome.exception():
            raise BuildError(f"Spark failed, and nothing was written. {cause_in(str(error))}")
        return outcome.result()


def cause_in(text: str) -> str:
    for pattern in CAUSES:
        if found := re.findall(pattern, text, re.MULTILINE):
            is_missing = pattern == CAUSES[0]
            return str(found[0])[:500] + ". Install yearsleft on every machine." * is_missing
    return text.strip().partition("\n")[0]


def _guarded(
    failures: Any, shared_folder: Path, work: Callable[..., Iterable[Result]], *given: Any
) -> Iterator[Result]:
    """Spark runs a failed task again, which would not change a refusal."""
    try:
        if not shared_folder.is_dir():
            raise YearsleftError(
                f"The executor on {socket.gethostname()} does not see {shared_folder.parents[1]}. "
                "The input and the output must have the same paths on every machine."
            )
        yield from work(*given)
    except (YearsleftError, MemoryError) as error:
        if "killed by signal" in str(error):
            raise
        failures.add([explained(error)])
