"""Real GAP, with Images, as a child process that can be timed, capped and killed."""

from __future__ import annotations

import numbers
import os
import re
import threading
from typing import Any

from canimage.errors import InvalidTypeError, InvalidValueError
from gap_bridge.child import Child, Reply
from gap_bridge.errors import GapError, GapUnavailableError
from gap_bridge.locate import GAP_VARIABLE, INSTALL_GAP, gap_command
from gap_bridge.plain import decode, gap_source

_START_SECONDS = 300.0


class GapProcess:
    """GAP with Images loaded, in a child process that starts at the first call and ends with Python.

    ``memory`` caps GAP's workspace, as ``"500m"`` or ``"6g"``. An error in GAP raises `GapError`, and the
    session goes on. A time-out (`GapTimeoutError`), Ctrl-C, lack of memory (`GapMemoryError`) or a crash
    (`GapDiedError`) ends that GAP with its variables, and the next call starts a new one.
    Threads take turns; a forked process starts a GAP of its own.

    >>> with GapProcess() as gap:
    ...     gap.run('G := Group((1,2,3,4)); Print(Size(G));')
    ...     gap.value("MinimalImage(G, [2, 4], OnSets)")
    '4'
    [1, 3]
    """

    def __init__(self, memory: str = "6g") -> None:
        if not isinstance(memory, str) or not re.fullmatch(r"[1-9][0-9]{0,8}[kmg]", memory, re.IGNORECASE):
            raise InvalidValueError(f"memory must be a size such as '500m' or '6g', not {memory!r}")
        self.memory = memory
        self._child: Child | None = None
        self._locks: dict[int, threading.RLock] = {}

    def __enter__(self) -> GapProcess:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def pid(self) -> int | None:
        """The id of the GAP process, or None while none runs."""
        child = self._child
        return child.pid if child and child.alive else None

    def close(self) -> None:
        """End GAP. A later call starts a new one."""
        if self._child:
            self._child.stop()

    def run(self, statements: str, timeout: float | None = None) -> str:
        """Run GAP statements, up to the first error, and return what they print.

        ``timeout`` is in seconds, and leaves out the time that GAP takes to start.
        """
        return self._request(check_source(statements), timeout).printed

    def value(self, expression: str, timeout: float | None = None) -> Any:
        """The value of a GAP expression as an int, bool, float, str, list or dict, or None for ``fail``."""
        expression = check_source(expression).rstrip("; \t\r\n")
        statement = f"CanImageBridge.answer := CanImageBridge.Encode(\n{expression}\n);"
        return decode(self._request(statement, timeout).answer)

    def _request(self, statements: str, timeout: float | None) -> Reply:
        seconds = _check_timeout(timeout)
        with self._turn():
            reply = self._running().request(statements, seconds)
        if reply.error is not None:
            raise GapError(reply.error)
        return reply

    def _turn(self) -> threading.RLock:
        """This process's lock: one inherited through a fork may be held by a thread that is gone."""
        return self._locks.setdefault(os.getpid(), threading.RLock())

    def _running(self) -> Child:
        if self._child is None or not self._child.alive:
            self.close()
            self._child = _start(self.memory)
        return self._child


def check_source(text: object) -> str:
    """Refuse GAP source that is not a string."""
    if not isinstance(text, str):
        raise InvalidTypeError(f"GAP code must be a string, not {type(text).__name__}")
    return text


def _check_timeout(timeout: object) -> float | None:
    if timeout is None:
        return None
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise InvalidTypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) > 0:
        raise InvalidValueError(f"timeout must be positive, not {timeout!r}")
    return float(timeout)


def _start(memory: str) -> Child:
    command = gap_command()
    child = Child(command, memory)
    reply = child.request(
        f"CanImageBridge.Encode := {gap_source('plain.g')};"
        'CanImageBridge.answer := String(LoadPackage("images", false));',
        _START_SECONDS,
    )
    if reply.error is None and reply.answer == "true":
        return child
    child.stop()
    raise GapUnavailableError(
        f"{command[0]} could not load the Images package. Install Images in that GAP, or run "
        f"{INSTALL_GAP} and leave {GAP_VARIABLE} unset.\n{reply.error or ''}".strip()
    )
