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

# What dbt would import only once it has its arguments.
NEEDED_LATER = ("dbt.task.build", "dbt.adapters.duckdb", "yearsleft.pipeline.dbt_home")


def listen_to_parent(pipe: int, requests: SimpleQueue[bytes]) -> None:
    with os.fdopen(pipe, "rb") as lines:
        # This ends when the system closes the pipe for the parent.
        for line in lines:
            requests.put(line)
    os._exit(1)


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
    try:
        cli(prog_name="yearsleft dbt")
    finally:
        gc.freeze()  # nor need it search them on its way out


if __name__ == "__main__":
    main()
