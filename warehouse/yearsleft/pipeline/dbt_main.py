"""dbt's process. It ends with the command that started it, even if that one is killed.

It is started early, so that dbt is imported while the files load. The parent then sends dbt's
arguments, as one line of JSON.
"""

import gc
import json
import os
import sys
import threading
from importlib import import_module
from queue import SimpleQueue
from typing import Any

from yearsleft.pipeline.dbt_process import OWN_BUILD

# What dbt would import only once it has its arguments.
NEEDED_LATER = ("dbt.task.build", "dbt.adapters.duckdb", "yearsleft.pipeline.dbt_home")


def listen_to_parent(pipe: int, requests: SimpleQueue[bytes]) -> None:
    with os.fdopen(pipe, "rb") as lines:
        # This ends when the system closes the pipe for the parent.
        for line in lines:
            requests.put(line)
    os._exit(1)


class WithoutPandas:
    """Arrow and DuckDB import pandas if they can, only to tell whether a value is a DataFrame."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(name=name)


def leave_out_what_nobody_reads() -> None:
    """dbt has no settings for these, which together are a seventh of a small build."""
    from dbt.contracts.graph.manifest import Manifest
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_unless_debug(self: Any, event: Any, level: Any = None, **others: Any) -> None:
        if (level or event.level_tag()) != "debug":
            fire(self, event, level, **others)

    # dbt would format each of them, and only then look at the level of its logs.
    EventManager.fire_event = fire_unless_debug  # type: ignore[assignment]
    # --no-write-json would drop run_results.json too.
    Manifest.write = lambda *_: None  # type: ignore[method-assign]
    sys.meta_path.insert(0, WithoutPandas())


def main() -> None:
    # In this order, since on Windows a pending read blocks every other use of its pipe.
    from_parent = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=listen_to_parent, args=[from_parent, requests], daemon=True).start()

    # dbt makes millions of objects that last, and by default Python would keep searching them.
    gc.disable()
    from dbt.cli.main import cli

    for module in NEEDED_LATER:
        import_module(module)
    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()

    sys.argv[1:] = json.loads(requests.get())
    if OWN_BUILD in sys.argv:
        sys.argv.remove(OWN_BUILD)
        leave_out_what_nobody_reads()
    try:
        cli(prog_name="yearsleft dbt")
    finally:
        gc.freeze()  # nor need it search them on its way out


if __name__ == "__main__":
    main()
