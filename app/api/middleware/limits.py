"""Refuses a request that is too large or too deep as soon as that shows, before it is held in memory."""

from urllib.parse import parse_qsl

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.api.middleware.nesting import Nesting
from app.core.errors import NotFoundError, ServiceError, TooLargeError, invalid

MAX_BODY_BYTES = 64 * 1024 * 1024
MAX_DEPTH = 32
# Every other body is JSON.
_UPLOAD_PATH = "/v1/sites/import"


class Limits:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        _refuse_nul(scope)
        _check_size(int(Headers(scope=scope).get("content-length", 0)))
        is_json = (scope["method"], scope["path"]) != ("POST", _UPLOAD_PATH)
        if is_json:
            # `curl -d @day.json` calls it a form. The guard, not the media type, keeps other sites' forms out.
            MutableHeaders(scope=scope)["content-type"] = "application/json"
        body = _Body(receive, Nesting() if is_json else None)

        async def send_unless_refused(message: Message) -> None:
            # FastAPI may turn an error in reading a body into a 400 of its own.
            if not body.refusal:
                await send(message)

        await self._app(scope, body.receive, send_unless_refused)
        if body.refusal:
            raise body.refusal
        return None


class _Body:
    def __init__(self, receive: Receive, nesting: Nesting | None) -> None:
        self._receive, self._nesting = receive, nesting
        self._size = 0
        self.refusal: ServiceError | None = None

    async def receive(self) -> Message:
        message = await self._receive()
        try:
            self._measure(message.get("body", b""))
        except ServiceError as refusal:
            self.refusal = refusal
            raise
        return message

    def _measure(self, chunk: bytes) -> None:
        self._size += len(chunk)
        _check_size(self._size)
        if self._nesting:
            self._nesting.feed(chunk)
            if self._nesting.deepest > MAX_DEPTH:
                raise invalid("", f"The body is nested more than {MAX_DEPTH} levels deep.")


def _check_size(size: int) -> None:
    if size > MAX_BODY_BYTES:
        raise TooLargeError(f"The body is larger than {MAX_BODY_BYTES >> 20} MB.")


def _refuse_nul(scope: Scope) -> None:
    """PostgreSQL cannot even look for text that holds one."""
    if "\0" in scope["path"]:
        raise NotFoundError("No id holds a NUL character.")
    for name, value in parse_qsl(scope["query_string"].decode("latin-1")):
        if "\0" in value:
            raise invalid(name, "must not hold a NUL character")
