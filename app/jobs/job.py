"""One job, as the solver process runs it."""

from app import logs
from app.database import patiently
from app.plans.work import run_plan


def run(day_id: str, number: int) -> None:
    with logs.about(day_id=day_id, plan=number):
        patiently(lambda: run_plan(day_id, number))
