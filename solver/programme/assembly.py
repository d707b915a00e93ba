"""Turns the finished days of a programme into its schedule."""

from collections.abc import Collection, Mapping
from datetime import date

from solver.model.programme import Programme
from solver.model.schedule import Schedule, ScheduledDay
from solver.programme.reasons import unscheduled_of
from solver.programme.tally import Tally
from solver.programme.warnings import warnings_of


def schedule_of(programme: Programme, days: Mapping[date, ScheduledDay], unservable: Collection[str] = ()) -> Schedule:
    """Counts and explains what the days leave owed, and writes the warnings. It checks nothing.

    `days` has each open date, and `unservable` the visits that were left out of their quotas' turns.
    """
    tally = Tally(programme, {day: days[day] for day in programme.open_dates})
    return Schedule(tally.days, unscheduled_of(tally, unservable), warnings_of(tally, unservable))
