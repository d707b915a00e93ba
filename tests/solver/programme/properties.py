"""What must hold for the schedule of any programme. Each function fails an assertion when it does not."""

from datetime import date

from solver import Priority, check_schedule
from solver.programme.alone import Alone
from solver.rules.sequences import with_prerequisites
from tests.solver import properties
from tests.solver.programme.oracle import Oracle


def dates_of(programme, schedule):
    """The open dates of each visit, without its repeats."""
    routine = {day: set(scheduled.routine) for day, scheduled in schedule.days.items()}
    return {visit.id: tuple(day for day in routine if visit.id in routine[day]) for visit in programme.problem.visits}


def keeps_the_rules(programme, schedule):
    assert not (broken := check_schedule(programme, schedule)), [fault.describe() for fault in broken]
    assert all(entry.id in entry.describe() for entry in schedule.unscheduled)


def has_days_that_the_oracle_accepts(programme, schedule):
    for scheduled in (each for each in schedule.days.values() if each.problem.technicians):
        properties.keeps_the_rules(scheduled.problem, scheduled.solution)


def leaves_out_nothing_that_fits(programme, schedule):
    assert not (fit := [each.detail for each in schedule.unscheduled if "found no place" in each.detail]), fit


def is_optimal(programme, schedule):
    """For tiny programmes. A next schedule must only miss as little: moving a visit has its own cost there.

    Where not all fits, the search may leave out another visit than the dearest. So costs are compared for the same.
    """
    oracle, choice = Oracle(programme), dates_of(programme, schedule)
    best = oracle.best()
    if programme.settled:
        missing = [entry for entry in schedule.unscheduled if not entry.is_repeat]
        counts = [sum(e.missing for e in missing if oracle.visits[e.id].priority == priority) for priority in Priority]
        assert tuple(counts) <= best.missing, f"misses {counts}, and {best.missing} can be had"
        return best
    assert all(oracle.allows(name, dates) for name, dates in choice.items()), "the oracle refuses a visit's dates"
    score = oracle.score(choice)
    assert score, "the oracle refuses a date's visits"
    ranks = [scheduled.solution.rank for scheduled in schedule.days.values()]
    score = score._replace(idle=sum(rank.idle for rank in ranks), cost=sum(rank.cost for rank in ranks))
    assert score.missing == best.missing, f"misses {score.missing}, and {best.missing} can be had"
    best = oracle.best(like=choice) if any(best.missing) else best
    assert score == best, f"{tuple(score)}, and the best is {tuple(best)}"
    return best


def keeps_its_dates(programme, schedule):
    """For a next schedule, when all was scheduled and nothing was missed."""
    now = dates_of(programme, schedule)
    before = {name: tuple(d for d in programme.dates_in_force.get(name, ()) if d in schedule.days) for name in now}
    assert not (moved := [name for name in now if now[name] != before[name]]), f"{moved} moved for no cause"


def repeats_nothing_in_vain(programme, schedule):
    asked = {repeat.visit for repeat in programme.repeats}
    for day, scheduled in schedule.days.items():
        needed = with_prerequisites(programme.problem, asked.intersection(scheduled.problem.visit))
        assert scheduled.repeats <= needed, f"{set(scheduled.repeats - needed)} on {day}"


def repeats_at_once(programme, schedule):
    """For one repeat of a visit with no prerequisite, where no other visit is urgent."""
    (repeat,) = programme.repeats
    alone, fits = Alone(programme), programme.problem.visit[repeat.visit].samples <= programme.lab_capacity
    dates = [day for day in schedule.days if fits and day >= repeat.on]
    first = min(alone.servable_on(repeat.visit, dates), default=None)
    made = (day for day in dates if repeat.visit in schedule.days[day].problem.visit)
    assert first is None or min(made, default=date.max) <= first, f"{repeat} is not made by {first}"


def has_one_plain_repeat(programme):
    problem, names = programme.problem, {repeat.visit for repeat in programme.repeats}
    is_plain = len(programme.repeats) == 1 and with_prerequisites(problem, names) == names
    return is_plain and all(visit.priority != Priority.URGENT for visit in problem.visits)
