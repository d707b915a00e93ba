"""A warm solver process: a solve never holds up the API, and a crash takes nothing else down."""

import os
import sys
import threading
from collections.abc import Callable
from typing import TypeVar

import solver
from app.core import logs
from solver.internal import ChildProcess, CrashError, fork_from_template

T = TypeVar("T")

_NICENESS = 5
# One process compiles the kernels. The others wait for it, and load them.
_warming = threading.Lock()


class ClosedError(Exception):
    """The service is stopping."""


class SolverProcess:
    """Runs one call at a time with the kernels loaded, and starts again after a crash."""

    def __init__(self, *, yields: bool = False) -> None:
        """One that `yields` leaves the cores to the other solver processes when they need them."""
        self._niceness = 2 * _NICENESS if yields else _NICENESS
        self._turn = threading.Lock()
        self._closed = False
        self._child: ChildProcess | None = None

    def warm_up(self) -> None:
        """Starts the process, and returns when it is ready."""
        with self._turn:
            self._running_child()

    def call(self, function: Callable[..., T], *arguments: object) -> T:
        """Returns what `function` returns there. Raises what it raises, CrashError, or ClosedError."""
        with self._turn:
            return self._call(self._running_child(), function, *arguments)

    def close(self) -> None:
        """Ends the process for good, also in the middle of a call."""
        self._closed = True
        self._kill()

    def _running_child(self) -> ChildProcess:
        if self._child and self._child.is_alive():
            return self._child
        self._kill()
        with _warming:
            if self._closed:
                raise ClosedError
            self._child = child = ChildProcess(fork_from_template)
            try:
                self._call(child, _get_ready, self._niceness)
            except Exception:
                child.kill()
                raise
        return child

    def _call(self, child: ChildProcess, function: Callable[..., T], *arguments: object) -> T:
        try:
            if not self._closed:
                return child.call(function, *arguments)
        except CrashError:
            if not self._closed:
                raise
        child.kill()
        raise ClosedError

    def _kill(self) -> None:
        if self._child:
            self._child.kill()


def _get_ready(niceness: int) -> None:
    logs.configure()
    solver.warm_up()
    if sys.platform != "win32":
        # With every core solving, the API still answers first.
        os.nice(niceness)
