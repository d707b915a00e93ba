"""Warm solver processes: a solve never holds up the API, and a crash takes nothing else down."""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any, TypeVar

import solver

T = TypeVar("T")

# Forked from one warm template, the processes share its memory and replace a crashed one at once.
if sys.platform == "win32":
    _context = multiprocessing.get_context("spawn")
else:
    _context = multiprocessing.get_context("forkserver")

_NICENESS = 5
# One process compiles the kernels. The others wait for it, and load them.
_warming = threading.Lock()


class CrashError(Exception):
    """The solver process died."""


class ClosedError(Exception):
    """The service is stopping."""


def start_template() -> None:
    """Returns at once. Called early, the template loads while this process does."""
    if sys.platform == "win32":
        return
    from multiprocessing import forkserver

    # The template would otherwise import `app` from the working directory, whosever that is.
    search = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    os.environ.update(PYTHONSAFEPATH="1", PYTHONPATH=os.pathsep.join(filter(None, search)))
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _context.set_forkserver_preload(["app.jobs.template"])
    forkserver.ensure_running()


class SolverProcess:
    """Runs one call at a time, and starts again after a crash."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._closed = False
        self._process: BaseProcess | None = None
        self._pipe: Any = None

    def warm_up(self) -> None:
        with self._turn:
            self._ensure_running()

    def call(self, function: Callable[..., T], *args: object) -> T:
        """Returns what `function` returns there, or raises what it raises."""
        with self._turn:
            self._ensure_running()
            result: T = self._ask(function, *args)
            return result

    def close(self) -> None:
        self._closed = True
        self._kill()

    def _ensure_running(self) -> None:
        # An idle process sends nothing, so anything to read is the end of its pipe.
        if self._process and not self._pipe.poll():
            return
        self._kill()
        with _warming:
            if self._closed:
                raise ClosedError
            self._pipe, far_end = _context.Pipe()
            process = _context.Process(target=_serve, args=(far_end,), name="wellround-solver")
            try:
                process.start()
            except (EOFError, OSError) as error:
                raise CrashError(f"could not start: {error}") from error
            finally:
                far_end.close()
            self._process = process
            try:
                self._ask(_get_ready)
            except Exception:
                self._kill()
                raise

    def _ask(self, function: Callable[..., object], *args: object) -> Any:
        process = self._process
        if self._closed or process is None:
            self._kill()
            raise ClosedError
        try:
            self._pipe.send((function, args))
            while not self._pipe.poll(1):
                # A child of the solver may hold the pipe open after its death.
                if not process.is_alive():
                    raise EOFError
            result, error = self._pipe.recv()
        except (EOFError, OSError):
            self._kill()
            if self._closed:
                raise ClosedError from None
            process.join(1)
            raise CrashError(_ending(process.exitcode)) from None
        if error:
            raise error
        return result

    def _kill(self) -> None:
        process, self._process = self._process, None
        if process and process.pid:
            _kill_family(process.pid)
            process.kill()


def _get_ready() -> None:
    solver.warm_up()
    if sys.platform != "win32":
        # With every core solving, the API still answers first.
        os.nice(_NICENESS)


def _ending(code: int | None) -> str:
    if code is not None and code < 0:
        return f"{signal.strsignal(-code)}, signal {-code}"
    return f"exit code {code}"


def _kill_family(pid: int) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


def _serve(pipe: Connection) -> None:
    from app import logs

    if sys.platform != "win32":
        # A group of its own, so that its children can be ended with it.
        os.setpgid(0, 0)
    # The parent decides when this process ends, also when a supervisor signals every process of the service.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: None)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    logs.configure()
    with suppress(EOFError, OSError):
        while True:
            _answer(pipe, *pipe.recv())
    _die()


def _answer(pipe: Connection, function: Callable[..., object], args: tuple[object, ...]) -> None:
    try:
        answer: tuple[object, Exception | None] = function(*args), None
    except Exception as error:
        error.add_note(f"In the solver process:\n{''.join(traceback.format_tb(error.__traceback__))}")
        answer = None, error
    pipe.send(answer)


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    _die()


def _die() -> None:
    _kill_family(os.getpid())
    os._exit(0)
