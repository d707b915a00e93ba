"""A plan as tables for a terminal."""

from collections.abc import Iterator
from datetime import date, datetime

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from app.domain.plan import Figures, Route, Stop, Survey
from app.planning.result import Result


def printout(result: Result, on: date) -> Iterator[RenderableType]:
    """The totals come last, where a long plan leaves them in view."""
    routes = result.details.routes
    yield from (_stops(route, on) for route in routes if route.stops)
    yield _technicians(routes, on)
    yield from (plain(f"Overtime: {r.technician}, {r.overtime_minutes:g} min.") for r in routes if r.overtime_minutes)
    yield from (plain(f"Unserved ({left.reason}): {left.detail}", "red") for left in result.details.unserved)
    yield from (plain(f"Warning: {warning}", "yellow") for warning in result.details.warnings)
    yield plain(_totals(result.figures), "bold")


def _stops(route: Route, on: date) -> Table:
    title = plain(f"{route.technician} ({route.name})" if route.name else route.technician, "bold")
    table = Table(
        "Arrive", "Begin", "Leave", "Stop", "Place", "Keys", "Note", title=title, title_justify="left", box=box.SIMPLE
    )
    for stop in route.stops:
        times = (_clock(moment, on) for moment in (stop.arrival, stop.begin, stop.departure))
        place = " ".join(filter(None, (stop.id, stop.name)))
        table.add_row(
            *times,
            (stop.kind or stop.type).replace("_", " "),
            plain(place),
            plain(", ".join(stop.keys)),
            plain(_note(stop)),
        )
    return table


def _note(stop: Stop) -> str:
    if stop.type == "depot":
        return f"hands in {', '.join(stop.handed_in)}"
    notes = (
        stop.survey and _direction(stop.survey, bool(stop.reversed)),
        stop.with_names and f"with {', '.join(stop.with_names)}",
        stop.after and f"after {stop.after.visit}",
        stop.late_minutes and f"{stop.late_minutes:g} min late",
    )
    return "; ".join(note for note in notes if note)


def _direction(survey: Survey, is_reversed: bool) -> str:
    if survey.entry.site and survey.exit.site:
        return f"from {survey.entry.site} to {survey.exit.site}"
    return "reversed" if is_reversed else ""


def _technicians(routes: list[Route], on: date) -> Table:
    table = Table("Technician", box=box.SIMPLE)
    for heading in ("Visits", "Out", "Back", "Travel", "Service", "Wait", "Total"):
        table.add_column(heading, justify="right")
    for route in routes:
        hours = [_clock(stop.begin, on) for stop in route.stops[:1] + route.stops[-1:]] or ["", ""]
        minutes = route.travel_minutes, route.service_minutes, route.wait_minutes, route.total_minutes
        visits = sum(stop.kind is not None for stop in route.stops)
        table.add_row(plain(route.technician), str(visits), *hours, *(f"{each:.1f}" for each in minutes))
    return table


def _totals(figures: Figures) -> str:
    proof = "" if figures.lower_bound is None else f" No plan is below {figures.lower_bound:.2f}."
    most = "" if figures.served_bound is None else f" No plan serves more than {figures.served_bound}."
    driven = "" if figures.travel_km is None else f" The vans drive {figures.travel_km:.1f} km."
    return (
        f"Total {figures.total_minutes:.2f} min, objective {figures.objective:.2f}, {figures.unserved_count} unserved, "
        f"in {figures.solve_seconds:.2f} s.{' Proved optimal.' if figures.optimal else proof}{most}{driven}"
    )


def _clock(moment: datetime, on: date) -> str:
    days = (moment.date() - on).days
    return f"{moment:%H:%M}{f' {days:+}d' if days else ''}"


def plain(text: str, style: str = "") -> Text:
    """A name is never read as markup, and cannot send codes to the terminal."""
    return Text("".join(" " if letter < " " or "\x7f" <= letter <= "\x9f" else letter for letter in text), style)
