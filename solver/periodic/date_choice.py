"""Prices a visit on each date of its periods, and books the cheapest set of dates that its frequency allows.

That is the move of Cordeau, Gendreau and Laporte (1997). Where no patterns list the sets, a dynamic programme over the
dates finds the one with the most visits, then the fewest days beyond the most gap, then the least price.
"""

from solver.periodic.date_rules import is_own, keeps_weekday, long_gap
from solver.periodic.journal import choose, note_change
from solver.periodic.layout import FAR, LONG_GAP_COST, OWN, Bookings, Horizon
from solver.periodic.placing import place, price_on
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Record
from solver.search.random_numbers import blinks, uniform

# What one more visit is worth. It outweighs all prices and long gaps of a visit's dates together.
_REWARD = 2**51


@inline
def _noise(bookings: Bookings) -> int:
    return int(bookings.totals.noise * uniform(bookings.status)) if bookings.totals.noise else 0


@inline
def _price_dates(horizon: Horizon, bookings: Bookings, task: Record, weekday: int, too_dear: int) -> None:
    """Fills in `bookings.price`. With a `weekday` of NONE, that is still to be chosen."""
    own = horizon.visit[task.visit]
    is_single = task.first == task.last and bookings.requirement[task.first].times == 1 and own.most_gap == FAR
    is_single &= not (own.patterns or bookings.totals.noise or horizon.terms.uses_all_technicians)
    for requirement in range(task.first, task.last + 1):
        owed = bookings.requirement[requirement]
        for date in range(owed.first, owed.beyond):
            price = NEVER
            if (owed.times or own.patterns) and (
                weekday == NONE or keeps_weekday(horizon, task.visit, owed, date, weekday)
            ):
                price = price_on(horizon, bookings, task.visit, OWN, date, too_dear)
            bookings.price[date] = price
            if is_single:
                too_dear = min(too_dear, price)


@inline
def _neighbour(horizon: Horizon, bookings: Bookings, visit: int, date: int, step: int) -> int:
    """The number of the day of the visit's own nearest booking, from that date on in that direction."""
    while horizon.visit[visit].most_gap != FAR and 0 <= date < horizon.terms.dates:
        if is_own(bookings, visit, date):
            return int(horizon.date[date].number)
        date += step
    return step * FAR


@inline
def _link_back(
    horizon: Horizon, bookings: Bookings, visit: int, cell: Record, number: int, dates: tuple[int, int], count: int
) -> None:
    """Lets the cell go on from the best one with `count` among the `dates`, from the first to the last."""
    for date in range(dates[1], dates[0] - 1, -1):
        before = bookings.cell[date, count]
        if before.value != NEVER:
            value = before.value + LONG_GAP_COST * long_gap(horizon, visit, horizon.date[before.date].number, number)
            if value < cell.value:
                cell.value, cell.from_date, cell.from_count = value, date, count
        if horizon.visit[visit].most_gap == FAR:
            break


@kernel
def _cheapest_dates(horizon: Horizon, bookings: Bookings, task: Record, weekday: int) -> Record:
    """The cell that leads back through them. Cell (date, k) has k visits in that date's period, and (date, 0) any.

    With no most gap, the last date of a cell's visits may also be an earlier one, so that one look back is enough.
    """
    visit, own, cells = task.visit, horizon.visit[task.visit], bookings.cell
    first, beyond = bookings.requirement[task.first].first, bookings.requirement[task.last].beyond
    before, after = _neighbour(horizon, bookings, visit, first, -1), _neighbour(horizon, bookings, visit, beyond, 1)
    spaced = first - 1
    for requirement in range(task.first, task.last + 1):
        owed = bookings.requirement[requirement]
        for date in range(owed.first, owed.beyond):
            number = horizon.date[date].number
            while number - horizon.date[spaced + 1].number >= own.least_gap:
                spaced += 1
            is_usable = bookings.price[date] != NEVER and keeps_weekday(horizon, visit, owed, date, weekday)
            price = bookings.price[date] + _noise(bookings) - _REWARD * (1 + owed.is_urgent)
            cells[date, 0].value = NEVER
            if own.most_gap == FAR and date > first:
                cells[date, 0] = cells[date - 1, 0]
            for count in range(1, owed.times + 1):
                cell = cells[date, count]
                cell.value, cell.date, cell.from_date = NEVER, date, NONE
                if is_usable and count == 1:
                    cell.value = LONG_GAP_COST * long_gap(horizon, visit, before, number)
                    _link_back(horizon, bookings, visit, cell, number, (first, min(spaced, owed.first - 1)), 0)
                elif is_usable:
                    _link_back(horizon, bookings, visit, cell, number, (owed.first, spaced), count - 1)
                cell.value += price if cell.value != NEVER else 0
                if own.most_gap == FAR and date > owed.first and cells[date - 1, count].value <= cell.value:
                    cells[date, count] = cells[date - 1, count]
                if cell.value < cells[date, 0].value:
                    cells[date, 0] = cell
    end = cells[horizon.terms.dates, 0]
    end.value, end.from_date = LONG_GAP_COST * long_gap(horizon, visit, before, after), NONE
    _link_back(horizon, bookings, visit, end, after, (first, beyond - 1), 0)
    return end


@inline
def _cheapest_weekday(horizon: Horizon, bookings: Bookings, task: Record) -> int:
    least, best = NEVER, 0
    for weekday in range(7):
        if (horizon.visit[task.visit].weekdays >> weekday) & 1:
            value = _cheapest_dates(horizon, bookings, task, weekday).value
            least, best = (value, weekday) if value < least else (least, best)
    return best


@inline
def _book_dates(horizon: Horizon, bookings: Bookings, task: Record) -> int:
    cell, spent = _cheapest_dates(horizon, bookings, task, bookings.visit[task.visit].choice), 0
    requirement = task.last
    while cell.from_date != NONE:
        cell = bookings.cell[cell.from_date, cell.from_count]
        while cell.date < bookings.requirement[requirement].first:
            requirement -= 1
        spent += bookings.price[cell.date] if place(horizon, bookings, task.visit, requirement, cell.date) else 0
    return spent


@inline
def _book_pattern(horizon: Horizon, bookings: Bookings, task: Record) -> int:
    """The pattern of which fewest dates have no room, and of those the cheapest."""
    own, least, best = horizon.visit[task.visit], NEVER, 0
    for choice in range(own.patterns):
        pattern, value = horizon.pattern[own.first_pattern + choice], _noise(bookings)
        for row in range(pattern.first, pattern.first + pattern.size):
            value += min(_REWARD, bookings.price[horizon.pattern_date[row]])
        if value < least and (least >= _REWARD or not blinks(bookings.status)):
            least, best = value, choice
    choose(horizon, bookings, task.visit, best)
    pattern, spent = horizon.pattern[own.first_pattern + best], 0
    for row in range(pattern.first, pattern.first + pattern.size):
        date = horizon.pattern_date[row]
        if bookings.price[date] != NEVER and place(horizon, bookings, task.visit, task.first, date):
            spent += bookings.price[date]
    return spent


@kernel
def book_own(horizon: Horizon, bookings: Bookings, task: Record, too_dear: int) -> int:
    """Books what it can of the task's periods, which are empty, and gives its cost. `too_dear` is for one date."""
    own = horizon.visit[task.visit]
    picks_weekday = own.weekdays != 0 and task.last - task.first + 1 == own.requirements
    note_change(bookings, task.visit)
    _price_dates(horizon, bookings, task, NONE if picks_weekday else bookings.visit[task.visit].choice, too_dear)
    if own.patterns:
        return _book_pattern(horizon, bookings, task)
    if picks_weekday:
        choose(horizon, bookings, task.visit, _cheapest_weekday(horizon, bookings, task))
    return _book_dates(horizon, bookings, task)
