"""The time and the peak memory of a command, with all its processes."""

import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass, field

import psutil

SECONDS_BETWEEN_SAMPLES = 0.1
LOADING, DERIVING, PUBLISHING = "load", "derive and test", "publish"


@dataclass
class Cost:
    seconds: float = 0
    peak_bytes: int = 0
    stages: dict[str, "Cost"] = field(default_factory=dict)

    def add(self, other):
        """Count what ran after this."""
        self.seconds += other.seconds
        self.peak_bytes = max(self.peak_bytes, other.peak_bytes)


def measure(command):
    """A build's stages are told apart by dbt's process, from when it opens its log to its end."""
    cost, stage, last = Cost(), LOADING, time.perf_counter()
    with tempfile.TemporaryFile("w+") as output:
        process = psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT)
        while process.poll() is None:
            resident, children = 0, []
            with suppress(psutil.Error):
                children = process.children(recursive=True)
                resident = sum(member.memory_info().rss for member in [process, *children])
                if stage == LOADING and any(map(has_dbts_log_open, children)):
                    stage = DERIVING
            if stage == DERIVING and not children:
                stage = PUBLISHING
            time.sleep(SECONDS_BETWEEN_SAMPLES)
            now = time.perf_counter()
            sample, last = Cost(now - last, resident), now
            cost.add(sample)
            cost.stages.setdefault(stage, Cost()).add(sample)
        if process.returncode:
            output.seek(0)
            raise SystemExit(f"{command} failed:\n{output.read()}")
    return cost


def has_dbts_log_open(process):
    return any(file.path.endswith("dbt.log") for file in process.open_files())


def median_seconds(work, repeats=7):
    return medians_in_turn([work], repeats)[0]


def medians_in_turn(works, repeats):
    """Each work's median time. They take turns, so that a slow spell slows all alike."""
    times = [[] for _ in works]
    for _ in range(repeats):
        for work, taken in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [sorted(taken)[repeats // 2] for taken in times]
