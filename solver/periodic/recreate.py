"""Works through the queued tasks, higher priorities first."""

from solver.periodic.date_choice import book_own
from solver.periodic.draws import book_draw
from solver.periodic.layout import DRAW, Bookings, Horizon
from solver.periodic.placing import ANY_PRICE, place, price_on
from solver.search.jit import inline, kernel
from solver.search.layout import NEVER, NONE, Record
from solver.search.random_numbers import below, uniform
from solver.search.recreate import WELLS_FIRST


@inline
def _wanted(bookings: Bookings, task: Record) -> int:
    """How many visits the task is to book."""
    if task.date != NONE or bookings.requirement[task.first].kind == DRAW:
        return 1
    wanted = 0
    for requirement in range(task.first, task.last + 1):
        wanted += bookings.requirement[requirement].times
    return wanted


@inline
def _least_cost(horizon: Horizon, bookings: Bookings, task: Record) -> int:
    owed = bookings.requirement[task.first]
    if owed.kind == DRAW:
        return int(horizon.quota[owed.quota].least_service_cost)
    own, count = horizon.visit[task.visit], _wanted(bookings, task)
    # Patterns are in the order of their sizes.
    count = horizon.pattern[own.first_pattern].size if own.patterns and task.date == NONE else count
    return int(count * own.service_cost)


@inline
def _sort_queue(horizon: Horizon, bookings: Bookings) -> None:
    """Within a priority, prerequisites go first, and the rest in one of several orders, drawn by lot."""
    status, queue, day = bookings.status, bookings.queue, horizon.day[0]
    draw, wells_first, spare = uniform(status), uniform(status) < WELLS_FIRST, queue[status.queued]
    for turn in range(status.queued):
        queue[status.queued] = queue[turn]
        spare.weight, spare.order = bookings.requirement[spare.first].penalty, below(status, 1024)
        spare.least_cost = _least_cost(horizon, bookings, spare)
        if spare.visit != NONE:
            own, node = horizon.visit[spare.visit], day.node[spare.visit]
            spare.weight = max(spare.weight, own.weight)
            spare.order += 2**51 * min(own.depth, 1023) - 2**50 * (wells_first and node.back != NONE)
            if draw < 0.2:
                spare.order -= 1024 * node.remoteness
            elif draw < 0.3:
                spare.order += 1024 * node.remoteness
            elif draw < 0.6:
                spare.order -= 1024 * node.samples * _wanted(bookings, spare)
            elif draw > 0.8 and status.kept_shortfall:
                # More visits are served if the quick ones go first.
                spare.order += 1024 * node.service
        at = turn
        while at and (-spare.weight, spare.order) < (-queue[at - 1].weight, queue[at - 1].order):
            queue[at] = queue[at - 1]
            at -= 1
        queue[at] = spare


@inline
def _work_on(horizon: Horizon, bookings: Bookings, task: Record, affordable: int) -> int:
    """Gives the cost of what it books. `affordable` is what it may cost beyond the least."""
    owed = bookings.requirement[task.first]
    least = task.least_cost if owed.kind == DRAW else horizon.visit[task.visit].service_cost
    too_dear = min(ANY_PRICE, affordable + least + 1)
    if task.date == NONE and owed.kind != DRAW:
        return book_own(horizon, bookings, task, too_dear)
    if owed.booked >= owed.times:
        return 0
    if owed.kind == DRAW:
        return book_draw(horizon, bookings, task, too_dear)
    price = price_on(horizon, bookings, task.visit, owed.kind, task.date, too_dear)
    return price if price != NEVER and place(horizon, bookings, task.visit, task.first, task.date) else 0


@kernel
def recreate(horizon: Horizon, bookings: Bookings, affordable: int) -> bool:
    """Unless `affordable` is NEVER, it gives up once a visit has no place, or the costs must pass that."""
    is_bounded = affordable != NEVER
    _sort_queue(horizon, bookings)
    for turn in range(bookings.status.queued):
        affordable -= bookings.queue[turn].least_cost
    for turn in range(bookings.status.queued):
        task, entries = bookings.queue[turn], bookings.totals.journal
        affordable -= _work_on(horizon, bookings, task, affordable) - task.least_cost
        if is_bounded and (affordable < 0 or bookings.totals.journal - entries < _wanted(bookings, task)):
            return False
    return True
