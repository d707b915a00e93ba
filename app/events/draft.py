"""A day's state while a batch is being applied to it."""

from collections.abc import Collection, Sequence

from app.days.model import Technician, Visit
from app.errors import InvalidError, invalid
from app.events.course import Ground, aborted, advance, linked, possible, pushed
from app.events.state import News, State
from app.events.stops import Stops, find_visit, is_fixed, is_over, key_holders
from app.faults import Findings
from app.plans.timetable import TimedStop
from solver.units import UNLIMITED


class Draft:
    """Works on copies. The paths of its errors are fields of the event at hand."""

    def __init__(self, ground: Ground, state: State, at: int, findings: Findings) -> None:
        self.ground, self.at, self.news, self._findings = ground, at, state.news, findings
        self.since = -UNLIMITED if state.now is None else state.now
        self.crew = {person.id: person for person in ground.day.technicians}
        self.visits = {visit.id: visit for visit in ground.day.visits}
        self.routes = {name: advance(state.routes.get(name, ()), at, ground.day.tracking) for name in self.crew}
        self.withdrawn, self.unavailable, self.ready = dict(state.withdrawn), dict(state.unavailable), dict(state.ready)
        if any(map(self._is_waiting, key_holders(state.routes).keys() - key_holders(self.routes).keys())):
            # Its key has come back, so anyone can serve it now.
            self.note(News.WORK)

    def _is_waiting(self, visit: str) -> bool:
        is_closed = visit in self.withdrawn and self.withdrawn[visit].retry_after is None
        return not is_closed and find_visit(self.routes, visit) is None

    def state(self) -> State:
        return State(self.at, self.routes, self.news, self.withdrawn, self.unavailable, self.ready)

    def words(self, time: int) -> str:
        return self.ground.day.clock.words(time)

    def note(self, news: News) -> None:
        self.news = max(self.news, news)

    def unknown(self, path: str, name: str, what: str, known: Collection[str]) -> InvalidError:
        return invalid(path, f"{name} is not {what} of this day{self._findings.hint(name, known)}")

    def visit(self, name: str, path: str = "visit") -> Visit:
        if name not in self.visits:
            raise self.unknown(path, name, "a visit", self.visits)
        return self.visits[name]

    def open_visit(self, name: str) -> Visit:
        visit = self.visit(name)
        if (found := find_visit(self.routes, name)) and is_over(stop := self.routes[found[0]][found[1]]):
            source = "by the plan" if stop.reported is None else "as reported"
            raise invalid(
                "visit", f"{name} is already done: {source}, {found[0]} left it at {self.words(stop.departure)}"
            )
        return visit

    def technician(self, name: str) -> Technician:
        if name not in self.crew:
            raise self.unknown("technician", name, "a technician", self.crew)
        return self.crew[name]

    def available(self, name: str) -> Technician:
        if name in self.unavailable:
            raise invalid("technician", f"{name} has been unavailable since {self.words(self.unavailable[name])}")
        return self.technician(name)

    def change(self, visit: Visit, **fields: object) -> None:
        if (changed := visit.model_copy(update=fields)) != visit:
            self.visits[visit.id] = changed
            self.note(News.WORK)

    def put(self, technician: str, stops: Sequence[TimedStop]) -> None:
        """Takes an amended route, and makes it one that can be followed until the next plan is ready."""
        mended: Stops = pushed(linked(self.ground, possible(self.ground, stops)))
        self.routes[technician] = advance(mended, self.at, self.ground.day.tracking)

    def take_out(self, visit: str) -> None:
        """From the route that has it. A technician who has set out for it still goes there."""
        if found := find_visit(self.routes, visit):
            technician, index = found
            stops = self.routes[technician]
            stop = stops[index]
            left = [aborted(stop, min(self.at, stop.departure))] if is_fixed(stop) else []
            self.put(technician, [*stops[:index], *left, *stops[index + 1 :]])
        self.note(News.WORK)

    def amend(self, technician: str, index: int, stop: TimedStop) -> None:
        stops = self.routes[technician]
        self.put(technician, [*stops[:index], stop, *stops[index + 1 :]])
