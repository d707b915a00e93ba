"""Repeats after failed samples: each is an urgent stop on its date or on a later one, as are its prerequisites."""

from collections.abc import Iterator
from datetime import date
from itertools import product

from solver.model.frequencies import Repeat
from solver.model.periods import Period
from solver.model.places import Priority
from solver.model.violation import Rule, Violation
from solver.programme.tally import Tally
from solver.rules.sequences import with_prerequisites


def repeat_dates(tally: Tally) -> dict[Repeat, date | None]:
    """The date on which each is made, if any."""

    def is_made(name: str, day: date) -> bool:
        visit = tally.days[day].problem.visit.get(name)
        return visit is not None and visit.priority == Priority.URGENT

    return {
        repeat: next((day for day in tally.open_dates(since(repeat)) if is_made(repeat.visit, day)), None)
        for repeat in tally.programme.repeats
    }


def since(repeat: Repeat) -> Period:
    return Period(repeat.on, date.max)


def repeat_violations(tally: Tally) -> Iterator[Violation]:
    """A stop that is a repeat, or as urgent as one, must have been asked for and be due in time."""
    asked: dict[tuple[str, date | None], list[Repeat]] = {}
    for repeat, made_on in repeat_dates(tally).items():
        asked.setdefault((repeat.visit, made_on), []).append(repeat)
        # Its prerequisites may have found room on a date on which it did not.
        tried = tally.open_dates(Period(repeat.on, made_on or date.max))
        for key in product(with_prerequisites(tally.programme.problem, {repeat.visit}) - {repeat.visit}, tried):
            asked.setdefault(key, [])
    for day, scheduled in tally.days.items():
        usual = tally.programme.variant(day).visit
        for visit in scheduled.problem.visits:
            repeats = asked.get((visit.id, day))
            if repeats is None and (visit.id in scheduled.repeats or visit.priority != usual[visit.id].priority):
                text = f"{visit.id} is a repeat that is not owed"
                yield Violation(Rule.REPEAT, stop=visit.id, text=text, day=day)
            if any(repeat.on == day and visit.due > repeat.due for repeat in repeats or ()):
                text = f"{visit.id} is due later than its repeat asks"
                yield Violation(Rule.REPEAT, stop=visit.id, text=text, day=day)


def late_repeats(tally: Tally) -> Iterator[str]:
    for repeat, day in repeat_dates(tally).items():
        if day and day > repeat.on:
            yield f"The repeat of {repeat.visit} is on {day}, and was asked for on {repeat.on}."
