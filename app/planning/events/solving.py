"""Solves a re-plan, more than once where it must find out how much may change."""

from dataclasses import replace
from typing import TYPE_CHECKING

import solver
from app.planning.events.other_routes import OtherRoutes, lose_visits, overdue, separable
from app.planning.planning_input import Solve
from solver import Options, Solution
from solver.internal import leaves_for_urgent_work

if TYPE_CHECKING:
    from app.planning.events.replan import Replan

# Of the `seconds` that a caller gives, the share of each solve when there may be more than one.
_FIRST_SHARE, _RETRY_SHARE = 2 / 3, 1 / 6


def solve_replan(replan: "Replan", options: Options, solve: Solve) -> tuple["Replan", Solution]:
    """After nothing but reports, the others keep their visits. If pins cannot ensure that, their routes stand."""
    reporters = replan.state.reporters
    others = frozenset(replan.resumed.keys() - reporters)
    if not (reporters and (groups := separable(replan.problem, others))):
        return _with_releases(replan, options, solve)
    everyone = frozenset(who for group in groups for who in group)
    for set_aside, share in ((overdue(replan.problem, groups), 1 - _RETRY_SHARE), (everyone, _RETRY_SHARE)):
        trial = replan.variant(OtherRoutes(others, set_aside))
        if solver.refusals(trial.problem, options):
            return _with_releases(replan, options, solve)
        if set_aside and (kept := trial.kept()):
            return trial, kept
        trial, solution = _with_releases(trial, _part_of(options, share), solve)
        if not lose_visits(trial.problem, solution, everyone):
            break
    # What is proven of the pinned problem does not hold for the day.
    return trial, replace(solution, optimal=False, lower_bound=None, served_bound=None)


def _with_releases(replan: "Replan", options: Options, solve: Solve) -> tuple["Replan", Solution]:
    """Tries taking vans off their committed stops. A plan that does so for any but urgent work is made again."""
    released, last_try = replan.worth_releasing, options
    for share in (_FIRST_SHARE, _RETRY_SHARE):
        if not released:
            break
        trial = replan.variant(replan.others, released)
        if solver.refusals(trial.problem, options):
            break
        solution = solve(trial.problem, _part_of(options, share))
        ahead, day = trial.open_routes(solution), replan.located.whole_day
        leaving = {who for who in released if not trial.resumed[who].goes_on(ahead[who])}
        released = {who for who in leaving if leaves_for_urgent_work(day, trial.resumed[who], ahead)}
        if released == leaving:
            return trial, solution
        last_try = _part_of(options, _RETRY_SHARE)
    return replan, solve(replan.problem, last_try)


def _part_of(options: Options, share: float) -> Options:
    return replace(options, seconds=options.seconds and options.seconds * share)
