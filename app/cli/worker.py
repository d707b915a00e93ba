"""`wellround worker`"""

import signal
import time
from contextlib import suppress
from typing import Annotated

import typer

from app.cli.startup import fail, limit_shutdown, open_database, start_solver_template


def worker(
    check: Annotated[
        bool, typer.Option("--check", help="Start nothing: exit with 0 if a worker on this machine is warm.")
    ] = False,
) -> None:
    """Solve the plans of a service that uses the same database."""
    if check:
        return _check()
    start_solver_template()
    open_database()
    from app.storage import notices
    from app.worker.worker import Worker

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with notices.listening(), Worker().running():
        with suppress(KeyboardInterrupt):
            while True:
                time.sleep(60)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_IGN)
        limit_shutdown()
    return None


def _check() -> None:
    open_database()
    from app.storage.database import reading
    from app.storage.heartbeat import State, living, on_this_machine

    with reading() as session:
        if not any(on_this_machine(each) and each.state == State.READY for each in living(session)):
            fail("No worker on this machine is warm.")
