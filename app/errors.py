"""Errors as RFC 9457 problem details."""

from collections.abc import Iterable, Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from app.faults import MAX_FAULTS, Fault, faults_of

MEDIA_TYPE = "application/problem+json"


class ProblemDetails(BaseModel, extra="allow"):
    """An error, as RFC 9457 defines it."""

    type: str = "about:blank"
    title: str = Field(description="The name of the HTTP status.")
    status: int
    detail: str = Field(description="What went wrong.")
    errors: list[Fault] | None = Field(default=None, description=f"On a 422: every fault, up to {MAX_FAULTS:,}.")


class ApiError(Exception):
    """Answers the request with a problem. `members` are added to its JSON."""

    def __init__(self, status: int, detail: str, *, headers: Mapping[str, str] | None = None, **members: Any) -> None:
        super().__init__(detail)
        self.status, self.detail, self.headers, self.members = status, detail, headers, members

    def response(self) -> JSONResponse:
        body = {"type": "about:blank", "title": HTTPStatus(self.status).phrase, "status": self.status}
        return JSONResponse(body | {"detail": self.detail} | self.members, self.status, self.headers, MEDIA_TYPE)


class NotFoundError(ApiError):
    def __init__(self, detail: str) -> None:
        super().__init__(404, detail)


class InvalidError(ApiError):
    def __init__(self, faults: Iterable[Fault], **members: Any) -> None:
        self.faults = list(faults)
        more = f" (and {len(self.faults) - 1:,} more)" if len(self.faults) > 1 else ""
        errors = [fault.model_dump(mode="json", exclude_none=True) for fault in self.faults[:MAX_FAULTS]]
        super().__init__(422, f"{self.faults[0]}{more}", errors=errors, **members)


def invalid(path: str, message: str) -> InvalidError:
    return InvalidError([Fault(path=path, message=message)])


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """A route's `responses`. `describe_problems` gives them their media type."""
    return {status: {"model": ProblemDetails, "description": HTTPStatus(status).phrase} for status in statuses}


def describe_problems(openapi: dict[str, Any]) -> dict[str, Any]:
    """Makes every error of an OpenAPI document a problem, where FastAPI assumes its own JSON."""
    content = {MEDIA_TYPE: {"schema": {"$ref": f"#/components/schemas/{ProblemDetails.__name__}"}}}
    for operation in (operation for path in openapi["paths"].values() for operation in path.values()):
        for status, response in operation["responses"].items():
            if not status.startswith(("2", "3")):
                response["content"] = content
    for name in ("HTTPValidationError", "ValidationError"):
        openapi["components"]["schemas"].pop(name, None)
    return openapi


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(ApiError)
    async def own(_: Request, error: ApiError) -> JSONResponse:
        return error.response()

    @app.exception_handler(HTTPException)
    async def http(_: Request, error: HTTPException) -> JSONResponse:
        return ApiError(error.status_code, error.detail, headers=error.headers).response()

    @app.exception_handler(RequestValidationError)
    async def validation(_: Request, error: RequestValidationError) -> JSONResponse:
        # FastAPI puts "body", "query" or "header" before each path.
        in_body = [each | {"loc": each["loc"][1:]} for each in error.errors() if each["loc"][0] == "body"]
        others = [each | {"loc": each["loc"][1:2]} for each in error.errors() if each["loc"][0] != "body"]
        return InvalidError([*faults_of(others, {}), *faults_of(in_body, error.body)]).response()
