"""Prometheus metrics."""

from prometheus_client import CollectorRegistry, Histogram

REGISTRY = CollectorRegistry()
REQUESTS = Histogram("wellround_request_seconds", "x", ["route", "status"], registry=REGISTRY)
