"""Which workers are alive."""

import os
import socket
import sys
from contextlib import suppress
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cache
from pathlib import Path

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from app.core.clock import now
from app.storage.tables.jobs import WorkerRow


class State(StrEnum):
    STARTING = "starting"
    COMPILING = "compiling"
    READY = "ready"


def beat(session: Session, worker_id: str, state: State, seconds: float) -> None:
    """Promises another beat within `seconds`."""
    deadline = _shared_now(session) + timedelta(seconds=seconds)
    session.merge(WorkerRow(id=worker_id, machine=_machine(), pid=os.getpid(), state=state, alive_until=deadline))


def living(session: Session) -> list[WorkerRow]:
    workers = session.scalars(select(WorkerRow).where(WorkerRow.alive_until > _shared_now(session)))
    return [worker for worker in workers if not _has_exited(worker)]


def on_this_machine(worker: WorkerRow) -> bool:
    return worker.machine == _machine()


def forget(session: Session, worker_id: str) -> None:
    session.execute(delete(WorkerRow).where(WorkerRow.id == worker_id))


def forget_expired(session: Session) -> None:
    # One that froze in the middle of a beat still locks its row.
    dead = select(WorkerRow.id).where(WorkerRow.alive_until < _shared_now(session)).with_for_update(skip_locked=True)
    session.execute(delete(WorkerRow).where(WorkerRow.id.in_(dead)))


def _shared_now(session: Session) -> datetime:
    """The machines of a service may disagree on the time. Their database does not."""
    if session.get_bind().dialect.name == "sqlite":
        return now()
    return session.execute(select(func.now())).scalar_one()


def _has_exited(worker: WorkerRow) -> bool:
    """Spares a restarted service the wait for its predecessor's deadline."""
    if sys.platform == "win32" or not on_this_machine(worker):
        return False
    try:
        os.kill(worker.pid, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


@cache
def _machine() -> str:
    """Names the space in which a process id means something. Containers can share a host name, but not that."""
    name = socket.gethostname()
    with suppress(OSError):
        name += f" {Path('/proc/sys/kernel/random/boot_id').read_text().strip()} {Path('/proc/self/ns/pid').readlink()}"
    return name
