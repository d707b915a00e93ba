"""Prometheus metrics. Each process counts its own requests. The rest comes from the database, for all of them."""

from collections.abc import Iterator

from prometheus_client import CollectorRegistry, Histogram, Metric, ProcessCollector
from prometheus_client.registry import Collector

from app.services.health import stored_metrics


class _Service(Collector):
    def collect(self) -> Iterator[Metric]:
        return iter(stored_metrics())


REGISTRY = CollectorRegistry()
REGISTRY.register(_Service())
ProcessCollector(registry=REGISTRY)
REQUESTS = Histogram(
    "wellround_request_seconds", "How long this process took to answer.", ["route", "status"], registry=REGISTRY
)
