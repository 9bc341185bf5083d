"""dbt's process. It ends with the command that started it, even if that one is killed."""

import gc
import os
import threading


def exit_with_parent(pipe: int) -> None:
    # The parent writes nothing, so this returns when the system closes the pipe for it.
    os.read(pipe, 1)
    os._exit(1)


if __name__ == "__main__":
    # In this order, since on Windows a pending read blocks every other use of its pipe.
    from_parent = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    threading.Thread(target=exit_with_parent, args=[from_parent], daemon=True).start()

    # dbt makes millions of objects that last, and by default Python would keep searching them.
    gc.set_threshold(200_000)

    from dbt.cli.main import cli

    try:
        cli(prog_name="yearsleft dbt")
    finally:
        gc.freeze()  # nor need it search them on its way out
