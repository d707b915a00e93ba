"""Whether a visit may be booked on a date, before any route is looked at."""

from solver.periodic.layout import DRAW, FAR, FOR_DRAW, FOR_OWN, MOVED, OFF, OWN, REPEAT, Bookings, Horizon
from solver.search.jit import inline, kernel
from solver.search.layout import NONE, Record


@inline
def member_of(horizon: Horizon, visit: int, quota: int) -> int:
    """The visit's place among those that take turns for the quota, or NONE."""
    own = horizon.visit[visit]
    for row in range(own.first_membership, own.first_membership + own.memberships):
        if horizon.membership[row].quota == quota:
            return int(horizon.membership[row].member)
    return NONE


@inline
def has_turn(horizon: Horizon, bookings: Bookings, visit: int, draw: Record) -> bool:
    member = member_of(horizon, visit, draw.quota)
    return bool(member != NONE and bookings.turn[draw.first_turn + member] == NONE)


@kernel
def dates_of_round(horizon: Horizon, bookings: Bookings, requirement: int) -> tuple[int, int]:
    """The dates of a draw that come neither before a turn of an earlier round nor after one of a later round."""
    draw = bookings.requirement[requirement]
    first, beyond = draw.first, draw.beyond
    for other in range(draw.first_round, draw.beyond_round):
        for member in range(horizon.quota[draw.quota].members if other != requirement else 0):
            date = bookings.turn[bookings.requirement[other].first_turn + member]
            if date >= 0:
                first, beyond = (max(first, date), beyond) if other < requirement else (first, min(beyond, date + 1))
    return first, beyond


@inline
def keeps_weekday(horizon: Horizon, visit: int, requirement: Record, date: int, weekday: int) -> bool:
    is_bound = horizon.visit[visit].weekdays and (requirement.weekdays >> weekday) & 1
    return bool(not is_bound or horizon.date[date].weekday == weekday)


@inline
def _keeps_gaps(horizon: Horizon, bookings: Bookings, visit: int, kind: int, date: int) -> bool:
    own, number = horizon.visit[visit], horizon.date[date].number
    reach = own.least_gap if kind == OWN else own.drawn_gap
    for other in range(max(0, date - reach + 1), min(horizon.terms.dates, date + reach)):
        if bookings.booked[visit, other] != NONE:
            its_kind = bookings.requirement[bookings.booked[visit, other]].kind
            least = 0 if its_kind == REPEAT else own.drawn_gap if its_kind == DRAW else reach
            if abs(horizon.date[other].number - number) < least:
                return False
    return True


@inline
def _weeks_have_room(horizon: Horizon, bookings: Bookings, visit: int, date: int) -> bool:
    own = horizon.visit[visit]
    for row in range(own.first_membership, own.first_membership + own.memberships):
        week = horizon.week[horizon.membership[row].quota, date]
        if week != NONE and bookings.week_room[week] <= 0:
            return False
    return True


@kernel
def is_open(horizon: Horizon, bookings: Bookings, visit: int, kind: int, date: int) -> bool:
    """All but the weekday, the pattern and the turns, which depend on what else is chosen."""
    own = horizon.visit[visit]
    if bookings.booked[visit, date] != NONE or bookings.date[date].samples + own.samples > horizon.terms.lab_capacity:
        return False
    if own.prerequisite != NONE and bookings.booked[own.prerequisite, date] == NONE:
        return False
    if kind == REPEAT:
        return True
    if not horizon.allowed[visit, date] & (FOR_OWN if kind == OWN else FOR_DRAW):
        return False
    return _weeks_have_room(horizon, bookings, visit, date) and _keeps_gaps(horizon, bookings, visit, kind, date)


@inline
def date_cost(horizon: Horizon, visit: int, kind: int, date: int) -> int:
    """What the date costs beside its routes."""
    flags = horizon.allowed[visit, date]
    moved = horizon.terms.moved_cost if flags & MOVED else 0
    return int(moved + (horizon.terms.off_cost if flags & OFF and kind == OWN else 0))


@inline
def _beyond(most: int, earlier: int, later: int) -> int:
    return max(0, later - earlier - most) if earlier > -FAR and later < FAR else 0


@inline
def long_gap(horizon: Horizon, visit: int, earlier: int, later: int) -> int:
    """The days beyond the most gap between two numbers of days, given the settled visits in between."""
    own, days = horizon.visit[visit], 0
    if own.most_gap == FAR:
        return 0
    for row in range(own.first_settled, own.first_settled + own.settled):
        if earlier < horizon.settled[row] < later:
            days += _beyond(own.most_gap, earlier, horizon.settled[row])
            earlier = horizon.settled[row]
    return days + _beyond(own.most_gap, earlier, later)


@inline
def is_own(bookings: Bookings, visit: int, date: int) -> bool:
    requirement = bookings.booked[visit, date]
    return bool(requirement != NONE and bookings.requirement[requirement].kind == OWN)


@kernel
def long_gaps(horizon: Horizon, bookings: Bookings, visit: int) -> int:
    """Over all of the visit's own dates."""
    if horizon.visit[visit].most_gap == FAR:
        return 0
    days, earlier = 0, -FAR
    for date in range(horizon.terms.dates):
        if is_own(bookings, visit, date):
            days += long_gap(horizon, visit, earlier, horizon.date[date].number)
            earlier = horizon.date[date].number
    return days + long_gap(horizon, visit, earlier, FAR)
