"""How an endpoint reads its request."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import Request, Response
from fastapi.dependencies.models import Dependant
from fastapi.routing import APIRoute
from starlette.concurrency import run_in_threadpool

from app.core.errors import InvalidError
from app.core.faults import Fault, did_you_mean
from app.core.json_text import decode, parse_json


class _ParsedRequest(Request):
    document: Any = None

    async def json(self) -> Any:
        return self.document


class JsonRoute(APIRoute):
    """Says where a body fails to be JSON, and refuses a misspelt query on a call that changes something."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def read_and_handle(request: Request) -> Response:
            parsed = _ParsedRequest(request.scope, request.receive)
            if request.method != "GET":
                _check_query(request, _query_names(self.dependant))
            if self.body_field and (raw := await parsed.body()):
                parsed.document = await run_in_threadpool(lambda: parse_json(decode(raw)))
            return await handle(parsed)

        return read_and_handle


def _query_names(dependant: Dependant) -> set[str]:
    return {field.alias for field in dependant.query_params}.union(*map(_query_names, dependant.dependencies))


def _check_query(request: Request, known: set[str]) -> None:
    """`?dryrun=true` must not store what was meant as a trial."""
    if unknown := [name for name in request.query_params if name not in known]:
        raise InvalidError(
            Fault(path=name, message=f"{name} is not a parameter of this call{did_you_mean(name, known)}")
            for name in unknown
        )
