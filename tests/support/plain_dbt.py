"""dbt without `yearsleft build`, by the steps of docs/guides/dbt.md, on the installed package."""

import os
import re
import subprocess
import sys
from pathlib import Path

from tests.support.installing import CHECKOUT

PAGE = (CHECKOUT / "docs" / "guides" / "dbt.md").read_text(encoding="utf-8")
STEPS = re.search(r"```sh\n(.*?)```", PAGE, re.DOTALL)[1]
VARIABLES = STEPS.split("\n\n")[0]


def started(script, folder, site, **variables):
    environment = os.environ | variables
    environment |= {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(site),
        "PYTHONDONTWRITEBYTECODE": "1",
        "PYTHONUNBUFFERED": "1",
        "DBT_PARTIAL_PARSE": "true",  # saves seconds, and the project does not change
    }
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(["sh", "-ec", script], cwd=folder, env=environment, **output)


def shell(script, folder, site, code=0, **variables):
    """All that the script printed."""
    with started(script, folder, site, **variables) as process:
        printed = process.communicate()[0]
    assert process.returncode == code, printed
    assert "Traceback" not in printed
    return printed
