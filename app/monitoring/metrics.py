"""Prometheus metrics. Each process counts its own requests. The rest comes from the database, for all of them."""

from collections.abc import Iterator

from fastapi import APIRouter
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, Histogram, Metric, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy.orm import Session

from app.access.caller import FOR_MONITORS
from app.database import reading
from app.jobs import heartbeat, queue
from app.monitoring import timings
from app.plans.schemas import Status

router = APIRouter(tags=["Service"])


class _Service(Collector):
    def collect(self) -> Iterator[Metric]:
        with reading() as session:
            return iter(list(_stored(session)))


def _stored(session: Session) -> Iterator[Metric]:
    yield GaugeMetricFamily(
        "wellround_queue_depth", "Plans that wait for a worker.", value=queue.count(session, Status.QUEUED)
    )
    yield GaugeMetricFamily(
        "wellround_plans_running", "Plans that are being solved.", value=queue.count(session, Status.RUNNING)
    )
    warm = sum(worker.state == heartbeat.State.READY for worker in heartbeat.living(session))
    yield GaugeMetricFamily("wellround_workers", "Workers that are warm.", value=warm)
    yield from timings.histograms(session)


_registry = CollectorRegistry()
_registry.register(_Service())
ProcessCollector(registry=_registry)
REQUESTS = Histogram(
    "wellround_request_seconds", "How long this process took to answer.", ["route", "status"], registry=_registry
)


@router.get("/metrics", summary="Read the metrics", response_class=PlainTextResponse, openapi_extra=FOR_MONITORS)
def metrics() -> PlainTextResponse:
    """Queue depth, solve time, re-plan latency and request times, in Prometheus's text format."""
    return PlainTextResponse(generate_latest(_registry), media_type="text/plain; version=0.0.4")
