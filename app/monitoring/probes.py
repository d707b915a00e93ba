"""Is the process alive, and can the service plan?"""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel, Field

from app import schema
from app.database import is_outage, reading
from app.errors import ApiError, problems
from app.jobs import heartbeat
from app.jobs.heartbeat import State

router = APIRouter(tags=["Service"])


class Health(BaseModel):
    status: Literal["alive"]


class Readiness(BaseModel):
    status: Literal["ready"]
    workers: int = Field(description="How many workers are warm.")


@router.get("/healthz", summary="Check that the process is alive")
async def health() -> Health:
    """Answers 200 also while the database is away."""
    return Health(status="alive")


@router.get("/readyz", summary="Check that the service can plan", responses=problems(503))
def readiness() -> Readiness:
    """Needs the database, this release's schema, and a warm worker.

    A 503 says which is missing, in `detail` and as a `reason`: `database`, `migrations`, `compiling`, `starting` or
    `no_worker`.
    """
    states = _worker_states()
    if State.READY in states:
        return Readiness(status="ready", workers=states.count(State.READY))
    if State.COMPILING in states:
        raise _not_ready("compiling", "A worker is compiling the search kernels. That takes up to a minute, once.")
    if states:
        raise _not_ready("starting", "A worker is starting.")
    raise _not_ready("no_worker", "No worker is running, so plans wait in the queue. Start `wellround worker`.")


def _worker_states() -> list[str]:
    try:
        with reading() as session:
            if schema.revision(session.connection()) != schema.head():
                raise _not_ready("migrations", "The database lacks this release's migrations. Restart the service.")
            return [worker.state for worker in heartbeat.living(session)]
    except schema.NewerDatabaseError as error:
        raise _not_ready("migrations", str(error)) from None
    except Exception as error:
        if is_outage(error):
            raise _not_ready("database", "The database is unavailable.") from None
        raise


def _not_ready(reason: str, detail: str) -> ApiError:
    return ApiError(503, detail, headers={"Retry-After": "2"}, reason=reason)
