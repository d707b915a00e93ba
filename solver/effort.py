"""How long a solve runs when the caller does not say."""

from collections import Counter
from dataclasses import replace

from solver.model.options import Method, Options
from solver.model.problem import Problem
from solver.model.programme import Programme
from solver.rules.pipes import PIPES

_EXACT_SECONDS = 60.0
_CLASSIC_SECONDS = 60.0
# The share of an exact run's time that the search for its first plan may take.
_SEARCH_SHARE = 0.2
# More time buys next to nothing on a small day. Each visit beyond it counts this many times more.
_SMALL_DAY, _FURTHER_VISIT = 100, 2
# The longest default search, and that of a day of pipes, which is mostly walking that no order can shorten.
_LONGEST, _LONGEST_FOR_PIPES = 60, 12
# The longest default search of a programme, and of its next schedule.
_LONGEST_PROGRAMME, _LONGEST_NEXT_SCHEDULE = 480, 30


def with_effort(problem: Problem, options: Options) -> Options:
    """An iteration count makes the result repeatable. The seconds beside it are for a slow or busy machine."""
    if options.method == Method.EXACT:
        return replace(options, seconds=options.seconds or _EXACT_SECONDS)
    if options.seconds is not None or options.iterations is not None:
        return options
    if options.method == Method.ILS_CLASSIC:
        return replace(options, seconds=_CLASSIC_SECONDS)
    visits = len(problem.visits)
    if problem.planned_technician:
        return replace(options, iterations=min(500 + 100 * visits, 5000), seconds=min(0.35 + visits / 2000, 1.5))
    weighed = visits + _FURTHER_VISIT * max(0, visits - _SMALL_DAY)
    longest = _LONGEST + (_LONGEST_FOR_PIPES - _LONGEST) * PIPES.share(problem)
    return replace(options, iterations=1000 + 500 * weighed, seconds=min(0.6 + weighed / 100, longest))


def with_programme_effort(programme: Programme, options: Options) -> Options:
    """As `with_effort`, by the number of visits that are owed."""
    if options.seconds is not None or options.iterations is not None:
        return options
    frequencies = Counter(programme.frequency(visit.id) for visit in programme.problem.visits)
    owed = sum(count * sum(frequency.owed(programme.calendar).values()) for frequency, count in frequencies.items())
    owed += sum(sum(quota.owed(programme.calendar).values()) for quota in programme.quotas)
    if programme.in_force:
        return replace(options, iterations=2000 + 30 * owed, seconds=min(1 + owed / 300, _LONGEST_NEXT_SCHEDULE))
    return replace(options, iterations=2000 + 300 * owed, seconds=min(1 + owed / 35, _LONGEST_PROGRAMME))


def before_proof(problem: Problem, options: Options) -> Options:
    """The search that an exact run starts with. A proof costs far more as days grow, so a good plan is worth more."""
    iterations = 1000 + 80 * len(problem.visits) ** 2 if options.iterations is None else options.iterations
    seconds = _SEARCH_SHARE * (options.seconds or _EXACT_SECONDS)
    return replace(options, method=Method.ILS, iterations=iterations, seconds=seconds)
