"""Installing the package as users do, without the network."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]


def needed(found, what):
    """What was found. Without it a test skips, or fails where nothing may skip."""
    if not found:
        stop = pytest.fail if os.environ.get("YEARSLEFT_REFERENCE_DATA") else pytest.skip
        stop(f"needs {what}")
    return found


def install(requirement, target):
    subprocess.run(
        [*PIP, "install", *OFFLINE, "--no-compile", "-t", target, requirement], check=True
    )
    return target


def contents(site):
    files = (
        path for package in ("yearsleft", "yearsleft_udfs") for path in (site / package).rglob("*")
    )
    return {path.relative_to(site): path.read_bytes() for path in files if path.is_file()}
