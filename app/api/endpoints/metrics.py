"""`/metrics`."""

from fastapi import APIRouter
from fastapi.responses import PlainTextResponse
from prometheus_client import generate_latest

from app.api.metrics import REGISTRY
from app.api.roles import FOR_MONITORS

router = APIRouter(tags=["Service"])


@router.get("/metrics", summary="Read the metrics", response_class=PlainTextResponse, openapi_extra=FOR_MONITORS)
def metrics() -> PlainTextResponse:
    """Queue depth, solve time, re-plan latency and request times, in Prometheus's text format."""
    return PlainTextResponse(generate_latest(REGISTRY), media_type="text/plain; version=0.0.4")
