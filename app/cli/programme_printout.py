"""A schedule as a table for a terminal."""

from collections.abc import Iterator

from rich import box
from rich.console import RenderableType
from rich.table import Table

from app.cli.printout import plain
from app.domain.schedule import ScheduleFigures, Unscheduled
from app.planning.programme.result import DateResult, ScheduleResult

# A year that is short of a technician has thousands.
_MOST_LINES = 30


def programme_printout(result: ScheduleResult) -> Iterator[RenderableType]:
    """The totals come last, where a long schedule leaves them in view."""
    yield _dates(result.dates)
    yield from _some(list(_unscheduled(result.details.unscheduled)), "red")
    yield from _some([f"Warning: {warning}" for warning in result.details.warnings], "yellow")
    yield plain(_totals(result.figures, len(result.dates)), "bold")


def _dates(dates: list[DateResult]) -> Table:
    table = Table("Date", box=box.SIMPLE, pad_edge=False, collapse_padding=True)
    for heading in ("Visits", "Samples", "Vans", "Travel", "Service", "Longest"):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("Away", overflow="fold")
    table.columns[0].no_wrap = True
    for each in dates:
        day, worked = each.figures, [route.total_minutes for route in each.routes if route.stops]
        minutes = day.travel_minutes, day.service_minutes, max(worked, default=0)
        numbers = (f"{number:,.0f}" for number in (day.visits, day.samples, len(worked), *minutes))
        table.add_row(f"{day.date:%a} {day.date}", *numbers, plain(", ".join(day.away)))
    return table


def _unscheduled(entries: list[Unscheduled]) -> Iterator[str]:
    """A visit that nobody can serve lacks the same in every period, and gets one line."""
    alike: dict[tuple[str, str], list[Unscheduled]] = {}
    for left in entries:
        alike.setdefault((left.id, left.reason), []).append(left)
    for first, *others in alike.values():
        later = (
            f" It lacks {sum(left.missing for left in others):,} more up to {others[-1].period_end}." if others else ""
        )
        yield f"Unscheduled ({first.reason}): {first.detail}{later}"


def _some(lines: list[str], style: str) -> Iterator[RenderableType]:
    yield from (plain(line, style) for line in lines[:_MOST_LINES])
    if len(lines) > _MOST_LINES:
        yield plain(f"And {len(lines) - _MOST_LINES:,} more, which --json lists.", style)


def _totals(figures: ScheduleFigures, dates: int) -> str:
    driven = "" if figures.travel_km is None else f" The vans drive {figures.travel_km:,.1f} km."
    return (
        f"{figures.visit_count:,} visits on {dates} dates, {figures.missing_count:,} unscheduled. "
        f"Total {figures.total_minutes:,.2f} min, objective {figures.objective:,.2f}, "
        f"in {figures.solve_seconds:.2f} s.{driven}"
    )
