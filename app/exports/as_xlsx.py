"""A route sheet for each technician, then the day's summary and what is left unserved."""

from collections.abc import Sequence

from app.domain.day import Day
from app.domain.plan import Route, Stop
from app.exports.instructions import crew_text, end_text, prerequisite_text
from app.exports.itinerary import Itinerary, action, labelled
from app.exports.lines import is_walked
from app.exports.sheets import Book, Cell
from solver import StopKind
from solver.internal import CALLS, StopState

_ROUTE = {
    "Stop": 5,
    "Arrive": 7,
    "Begin": 7,
    "Leave": 7,
    "Action": 13,
    "Id": 14,
    "Name": 30,
    "Kind": 15,
    "Priority": 8,
    "Keys to collect": 18,
    "Keys to return": 18,
    "Notes": 32,
    "State": 10,
    "Lat": 11,
    "Lon": 11,
    "Samples to hand in": 18,
    "Late minutes": 8,
}
_INSTRUCTIONS = {"Crew": 30, "Follows": 30}
_SURVEY = {"Direction": 10, "Start at": 20, "Walk to": 20, "Length m": 8, "End lat": 11, "End lon": 11}
_VIA = {"Via": 36}
_REPORTED = {"Reported": 10}
_SUMMARY = {
    "Technician": 16,
    "Name": 26,
    "Start": 8,
    "End": 8,
    "Visits": 8,
    "Keys": 8,
    "Travel minutes": 10,
    "Service minutes": 10,
    "Wait minutes": 10,
    "Overtime minutes": 10,
    "Travel km": 10,
}
_UNSERVED = {"Id": 14, "Name": 30, "Priority": 9, "Reason": 16, "Detail": 80}

# Each column's width by its header, and the rows.
_Table = tuple[dict[str, int], list[list[Cell]]]


def as_xlsx(itinerary: Itinerary) -> bytes:
    plan, book = itinerary.plan, Book()
    about = f"{itinerary.title}. Times are in {itinerary.day.timezone}."
    for route in plan.routes:
        heading = [labelled(route.technician, route.name), about, *([] if route.stops else ["No stops on this day."])]
        book.add_sheet(route.technician, heading, *route_table(itinerary.day, [route]))
    book.add_sheet("Summary", ["Summary", about], *_summary_table(plan.routes))
    if plan.unserved:
        rows = ([record.get(header.lower()) for header in _UNSERVED] for record in itinerary.unserved_records())
        book.add_sheet("Unserved", ["Unserved visits", about], _UNSERVED, rows)
    add_warnings(book, about, plan.warnings)
    return book.close()


def add_warnings(book: Book, about: str, warnings: Sequence[str]) -> None:
    if warnings:
        book.add_sheet("Warnings", ["Warnings", about], {"Warning": 140}, ([warning] for warning in warnings))


def route_table(day: Day, routes: Sequence[Route]) -> _Table:
    """A row for each stop of these routes. The day must have their visits that need a crew."""
    widths, rows = _ROUTE, [_stop(*each) for route in routes for each in enumerate(route.stops, 1)]
    stops = [stop for route in routes for stop in route.stops]
    further: list[_Table] = [
        (_INSTRUCTIONS, [[crew_text(day, stop), prerequisite_text(stop)] for stop in stops]),
        (_SURVEY, [_survey(stop) for stop in stops]),
        (_VIA, [[", ".join(stop.via)] for stop in stops]),
        (_REPORTED, [[_reported(stop)] for stop in stops]),
    ]
    for columns, cells in further:
        # The sheet is fitted to the paper's width, so columns that say nothing would only make the print smaller.
        if any(map(any, cells)):
            widths, rows = widths | columns, [row + more for row, more in zip(rows, cells, strict=True)]
    return widths, rows


def _stop(number: int, stop: Stop) -> list[Cell]:
    collect, bring = (
        ", ".join(stop.keys) if stop.type == at else None for at in (StopKind.KEY_PICKUP, StopKind.KEY_RETURN)
    )
    return [
        *(number, stop.arrival, stop.begin, stop.departure, action(stop), stop.id, stop.name, stop.kind, stop.priority),
        *(
            collect,
            bring,
            stop.notes,
            stop.state,
            stop.lat,
            stop.lon,
            ", ".join(stop.handed_in),
            stop.late_minutes or None,
        ),
    ]


def _reported(stop: Stop) -> Cell:
    is_assumed = stop.state == StopState.DONE and stop.type in CALLS
    return stop.reported_at or ("assumed" if is_assumed else None)


def _survey(stop: Stop) -> list[Cell]:
    if (survey := stop.survey) is None:
        return [None] * len(_SURVEY)
    direction = "reversed" if stop.reversed else "forward"
    length = None if survey.length_m is None else round(survey.length_m, 1)
    return [direction, end_text(survey.entry), end_text(survey.exit), length, survey.exit.lat, survey.exit.lon]


def _summary_table(routes: list[Route]) -> _Table:
    if not any(stop.survey for route in routes for stop in route.stops):
        return _SUMMARY, [_totals(route) for route in routes]
    return _SUMMARY | {"Survey km": 10}, [[*_totals(route), _survey_km(route)] for route in routes]


def _survey_km(route: Route) -> float | None:
    """None if a pipe's length is not known."""
    lengths = [stop.survey.length_m for stop in route.stops if stop.survey and is_walked(stop)]
    return None if None in lengths else round(sum(filter(None, lengths)) / 1000, 3)


def _totals(route: Route) -> list[Cell]:
    start, end = (route.stops[0].departure, route.stops[-1].begin) if route.stops else (None, None)
    visits = sum(stop.type == StopKind.VISIT and stop.state != "aborted" for stop in route.stops)
    keys = sum(len(stop.keys) for stop in route.stops if stop.type == StopKind.KEY_PICKUP)
    minutes = route.travel_minutes, route.service_minutes, route.wait_minutes, route.overtime_minutes
    return [route.technician, route.name, start, end, visits, keys, *minutes, route.travel_km]
