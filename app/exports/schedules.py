"""A schedule as one table, and as a workbook with a sheet for each technician."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from app.domain.day import Day
from app.domain.plan import Route
from app.domain.programme import Programme
from app.domain.schedule import Schedule, ScheduleDay
from app.exports.as_csv import COLUMNS, csv_file
from app.exports.as_xlsx import add_warnings, route_table
from app.exports.itinerary import Record, labelled, stop_records
from app.exports.programme_labels import names_in, title_of
from app.exports.sheets import Book, Cell
from solver import StopKind

_COLUMNS = ("date", *COLUMNS, "period_start", "period_end", "missing")
_DATES = {
    "Date": 12,
    "Weekday": 11,
    "Visits": 8,
    "Travel minutes": 10,
    "Service minutes": 10,
    "Away": 24,
    "Released": 9,
}
_VISITS = {"Id": 16, "Name": 30, "Visits": 8, "Dates": 90}
_UNSCHEDULED = {"Id": 16, "Name": 30, "Period start": 12, "Period end": 12, "Missing": 9, "Reason": 14, "Detail": 80}


@dataclass(frozen=True)
class Rota:
    """A schedule that is done, for all technicians or for one."""

    programme: Programme
    schedule: Schedule
    # One of its dates, with each visit that needs a crew.
    crews: Day
    technician: str | None = None
    # The dates and technicians of the routes that earlier schedules had.
    earlier_routes: frozenset[tuple[date, str]] = frozenset()

    def routes_on(self, day: ScheduleDay) -> list[Route]:
        return [route for route in day.routes if self.technician in (None, route.technician)]

    def routes(self) -> Iterator[tuple[date, Route]]:
        return ((day.date, route) for day in self.schedule.days for route in self.routes_on(day))

    def unscheduled_records(self) -> Iterator[Record]:
        """No technician's own file has them."""
        names = names_in(self.programme)
        for left in self.schedule.unscheduled if self.technician is None else ():
            yield dict(left) | {"type": "unscheduled", "name": names.get(left.id), "reason": left.reason.value}


def schedule_as_csv(rota: Rota) -> bytes:
    stops = ({"date": when} | record for when, route in rota.routes() for record in stop_records(route))
    records = (record for part in (stops, rota.unscheduled_records()) for record in part)
    return csv_file(_COLUMNS, ([record.get(name, "") for name in _COLUMNS] for record in records))


def schedule_as_xlsx(rota: Rota) -> bytes:
    programme, schedule, book = rota.programme, rota.schedule, Book()
    about = f"{title_of(programme)}, schedule {schedule.number}. Times are in {programme.timezone}."
    book.add_sheet("Dates", ["Dates", about], _DATES, (_date_row(rota, day) for day in schedule.days))
    book.add_sheet("Visits", ["Visits", about], _VISITS, _visit_rows(rota))
    for person in (each for each in programme.technicians if rota.technician in (None, each.id)):
        own = [(when, route) for when, route in rota.routes() if route.technician == person.id]
        widths, rows = route_table(rota.crews, [route for _, route in own])
        dates = (when for when, route in own for _ in route.stops)
        dated = ([when, *row] for when, row in zip(dates, rows, strict=True))
        book.add_sheet(person.id, [labelled(person.id, person.name), about], {"Date": 12} | widths, dated)
    if left := list(rota.unscheduled_records()):
        cells = ([record[header.lower().replace(" ", "_")] for header in _UNSCHEDULED] for record in left)
        book.add_sheet("Unscheduled", ["Unscheduled visits", about], _UNSCHEDULED, cells)
    add_warnings(book, about, schedule.warnings)
    return book.close()


def visits_in(routes: list[Route]) -> list[str]:
    """A crew's visit is there once."""
    stops = (stop for route in routes for stop in route.stops if stop.type == StopKind.VISIT)
    return list(dict.fromkeys(stop.id for stop in stops if stop.id))


def _date_row(rota: Rota, day: ScheduleDay) -> list[Cell]:
    routes = rota.routes_on(day)
    minutes = sum(route.travel_minutes for route in routes), sum(route.service_minutes for route in routes)
    figures = len(visits_in(routes)), *(round(each, 2) for each in minutes)
    return [day.date, f"{day.date:%A}", *figures, ", ".join(day.away), "yes" if day.day_id else None]


def _visit_rows(rota: Rota) -> list[list[Cell]]:
    dates: dict[str, list[str]] = {}
    for day in rota.schedule.days:
        for name in visits_in(rota.routes_on(day)):
            dates.setdefault(name, []).append(str(day.date))
    return [[v.id, v.name, len(dates[v.id]), ", ".join(dates[v.id])] for v in rota.programme.visits if v.id in dates]
