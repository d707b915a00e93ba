"""Whether the service can plan, and its figures for monitoring."""

from collections.abc import Iterator

from prometheus_client import Metric
from prometheus_client.core import GaugeMetricFamily
from sqlalchemy.orm import Session

from app.core.errors import ServiceError, UnavailableError
from app.domain.plan import Status
from app.storage import heartbeat, migrate, timings
from app.storage.database import is_outage, reading
from app.storage.heartbeat import State
from app.storage.solves import PLANS, SCHEDULES


def ready_workers() -> int:
    """How many workers are warm. Raises UnavailableError, with a `reason`, if the service cannot plan."""
    states = _worker_states()
    if State.READY in states:
        return states.count(State.READY)
    if State.COMPILING in states:
        raise _not_ready("compiling", "A worker is compiling the search kernels. That takes a minute or two, once.")
    if states:
        raise _not_ready("starting", "A worker is starting.")
    raise _not_ready("no_worker", "No worker is running, so plans wait in the queue. Start `wellround worker`.")


def _worker_states() -> list[str]:
    try:
        with reading() as session:
            if migrate.revision(session.connection()) != migrate.head():
                raise _not_ready("migrations", "The database lacks this release's migrations. Restart the service.")
            return [worker.state for worker in heartbeat.living(session)]
    except migrate.NewerDatabaseError as error:
        raise _not_ready("migrations", str(error)) from None
    except Exception as error:
        if is_outage(error):
            raise _not_ready("database", "The database is unavailable.") from None
        raise


def _not_ready(reason: str, detail: str) -> ServiceError:
    return UnavailableError(detail, retry_after=2, reason=reason)


def stored_metrics() -> list[Metric]:
    """The figures that all processes share, which come from the database."""
    with reading() as session:
        return list(_stored(session))


def _stored(session: Session) -> Iterator[Metric]:
    for name, meaning, count in (
        ("queue_depth", "Plans that wait for a worker.", PLANS.count(session, Status.QUEUED)),
        ("plans_running", "Plans that are being solved.", PLANS.count(session, Status.RUNNING)),
        ("schedules_queued", "Schedules that wait for a worker.", SCHEDULES.count(session, Status.QUEUED)),
        ("schedules_running", "Schedules that are being solved.", SCHEDULES.count(session, Status.RUNNING)),
    ):
        yield GaugeMetricFamily(f"wellround_{name}", meaning, value=count)
    warm = sum(worker.state == heartbeat.State.READY for worker in heartbeat.living(session))
    yield GaugeMetricFamily("wellround_workers", "Workers that are warm.", value=warm)
    yield from timings.histograms(session)
