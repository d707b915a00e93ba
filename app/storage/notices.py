"""Tells every process of the service that something changed.

A notice names only a topic, a day's id or a queue's name: whoever hears it reads the database for the facts.
PostgreSQL delivers notices itself. On SQLite they go through a short table that each process polls.
"""

import asyncio
import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from app.storage.database import engine
from app.storage.tables.jobs import NoticeRow

log = logging.getLogger(__name__)

_CHANNEL = "wellround"
_KEPT = 1000
_POLL_SECONDS = 0.01
_RETRY_SECONDS = 0.5

_lock = threading.Lock()
_callbacks: dict[str, list[Callable[[], None]]] = {}
_closing = threading.Event()


def notify(session: Session, topic: str) -> None:
    """Sent when the transaction commits, and not at all if it rolls back."""
    if session.get_bind().dialect.name == "postgresql":
        session.execute(select(func.pg_notify(_CHANNEL, topic)))
        return
    newest = session.execute(insert(NoticeRow).values(topic=topic).returning(NoticeRow.id)).scalar_one()
    if newest % _KEPT == 0:
        session.execute(delete(NoticeRow).where(NoticeRow.id <= newest - _KEPT))


@contextmanager
def subscribe(topic: str, callback: Callable[[], None]) -> Iterator[None]:
    """`callback` runs on the listener's thread, so it must be quick. It may also run when nothing changed."""
    with _lock:
        _callbacks.setdefault(topic, []).append(callback)
    try:
        yield
    finally:
        with _lock:
            _callbacks[topic].remove(callback)
            if not _callbacks[topic]:
                del _callbacks[topic]


class Subscription:
    """What a request waits on."""

    def __init__(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._notified = asyncio.Event()

    @property
    def closing(self) -> bool:
        """The server is shutting down: answer with what there is."""
        return _closing.is_set()

    def notify(self) -> None:
        with suppress(RuntimeError):  # The loop has closed.
            self._loop.call_soon_threadsafe(self._notified.set)

    async def wait(self, seconds: float) -> bool:
        """Whether a notice came since the last wait, or comes within `seconds`."""
        if not self.closing:
            try:
                async with asyncio.timeout(seconds):
                    await self._notified.wait()
            except TimeoutError:
                return False
        self._notified.clear()
        return True


@contextmanager
def watch(topic: str) -> Iterator[Subscription]:
    """Enter it before the first read, so that no change falls between a read and the wait after it."""
    subscription = Subscription()
    with subscribe(topic, subscription.notify):
        yield subscription


def end_waits() -> None:
    _closing.set()
    _deliver(None)


@contextmanager
def listening() -> Iterator[None]:
    """Delivers notices to this process while the block runs."""
    stop = threading.Event()
    listener = threading.Thread(target=_listen, args=(stop,), name="notices", daemon=True)
    listener.start()
    try:
        yield
    finally:
        stop.set()
        listener.join(timeout=1)


def _listen(stop: threading.Event) -> None:
    source = _from_postgresql if engine().dialect.name == "postgresql" else _from_sqlite
    while not stop.is_set():
        try:
            for topic in source(stop):
                _deliver(topic)
        except Exception:
            log.debug("Lost the connection that carries notices", exc_info=True)
            stop.wait(_RETRY_SECONDS)


def _deliver(topic: str | None) -> None:
    """`None` stands for notices that may have been missed, and goes to everybody."""
    with _lock:
        groups = _callbacks.values() if topic is None else [_callbacks.get(topic, [])]
        callbacks = [callback for group in groups for callback in group]
    for callback in callbacks:
        callback()


@contextmanager
def _own_connection() -> Iterator[Any]:
    """The driver's. It never goes back to the pool, which would log a failure to reset it after an outage."""
    pooled = engine().raw_connection()
    try:
        yield pooled.driver_connection
    finally:
        pooled.invalidate()


def _from_postgresql(stop: threading.Event) -> Iterator[str | None]:
    with _own_connection() as connection:
        connection.autocommit = True
        connection.execute(f"LISTEN {_CHANNEL}")
        yield None
        while not stop.is_set():
            for notice in connection.notifies(timeout=0.2):
                yield notice.payload


def _from_sqlite(stop: threading.Event) -> Iterator[str | None]:
    # The bare driver: a poll takes microseconds there, and an idle service does little else.
    with _own_connection() as connection:
        [(seen,)] = connection.execute("SELECT coalesce(max(id), 0) FROM notices").fetchall()
        yield None
        while not stop.wait(_POLL_SECONDS):
            news = connection.execute("SELECT id, topic FROM notices WHERE id > ? ORDER BY id", (seen,)).fetchall()
            for number, topic in news:
                yield topic if number == seen + 1 else None
                seen = number
