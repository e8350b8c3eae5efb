"""The state of each back end. Each is tried in a Python of its own, so that a crash is only a report."""

from __future__ import annotations

import json
import subprocess
import sys
from typing import NamedTuple

from gap_bridge.connection import connect
from gap_bridge.errors import GapError
from gap_bridge.gappy_build import INSTALL_GAPPY, installed_build
from gap_bridge.locate import INSTALL_GAP, gap_command

_PROBE_SECONDS = 120
_PROBE = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[2]);"
    "from gap_bridge.status import try_here; print('\\n' + json.dumps(try_here(sys.argv[1])))"
)
_REINSTALL = f"pip uninstall passagemath-gap && {INSTALL_GAP}"


class State(NamedTuple):
    """Whether a back end works, and either its versions or what would mend it."""

    works: bool
    description: str


def probe(name: str) -> State:
    """Start the back end called ``name`` in another Python, and report how that went."""
    command = [sys.executable, "-c", _PROBE, name, json.dumps(sys.path)]
    mend = f"{INSTALL_GAPPY} --force" if name == "gappy" else _REINSTALL
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PROBE_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        return State(False, f"it did not start within {_PROBE_SECONDS} s. Run: {mend}")
    try:
        return State(*json.loads(done.stdout.splitlines()[-1]))
    except (IndexError, TypeError, ValueError):
        said = (done.stderr or done.stdout).decode(errors="replace").strip().splitlines()[-3:]
        return State(False, "\n".join([f"it crashed (exit status {done.returncode}). Run: {mend}", *said]))


def try_here(name: str) -> State:
    """Start the back end called ``name`` in this Python."""
    try:
        versions = connect(name).versions()
    except GapError as error:
        return State(False, str(error))
    images = f"Images {versions.images}" if versions.images else "no Images (the child process has its own)"
    return State(True, f"GAP {versions.gap}, {images}; {_origin(name)}")


def _origin(name: str) -> str:
    if name == "process":
        return gap_command()[0]
    if name == "gappy":
        return f"{installed_build().value} (gappy {sys.modules['gappy'].__version__})"
    from sage.version import version

    return f"Sage {version}"
