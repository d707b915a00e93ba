"""A broken rule, with its size and its wording."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from solver.model.units import TICKS_PER_MINUTE, minutes

# Writes a time in ticks as people read it. The caller knows the date and the time zone.
Clock = Callable[[int], str]


def elapsed(time: int) -> str:
    """Hours and minutes since the origin."""
    hours, rest = divmod(abs(time) // TICKS_PER_MINUTE, 60)
    return f"{'-' * (time < 0)}{hours:02}:{rest:02}"


class Rule(StrEnum):
    """The kinds of violation."""

    COVERAGE = "coverage"
    SKILLS = "skills"
    PIN = "pin"
    KEY = "key"
    ROAD = "road"
    WINDOW = "window"
    SHIFT_END = "shift_end"
    DURATION = "duration"
    BREAK = "break"
    CAPACITY = "capacity"
    HOLDING_TIME = "holding_time"
    # The holding time of samples that were taken before a re-plan.
    SAMPLES_DUE = "samples_due"
    IDLE = "idle"
    TIMETABLE = "timetable"
    # Samples that no lab takes, or a call at a lab with none.
    LAB = "lab"
    # How long lower priorities may put off an alert.
    ALERT = "alert"
    # A crew that is short of a member, or that does not begin together.
    CREW = "crew"
    # A visit without its prerequisite, or too soon or too long after it.
    SEQUENCE = "sequence"
    DIRECTION = "direction"
    # The rest are a programme's.
    AWAY = "away"
    LAB_CAPACITY = "lab_capacity"
    # More visits than are owed.
    FREQUENCY = "frequency"
    DATES = "dates"
    PATTERN = "pattern"
    GAP = "gap"
    WEEKDAY = "weekday"
    QUOTA = "quota"
    REPEAT = "repeat"


_TEXTS = {
    Rule.WINDOW: "{who}'s earliest arrival at {stop} is {at} and the window closes at {until} ({over} min late)",
    Rule.SHIFT_END: "{who} is back at {at} and the shift ends at {until} ({over} min late)",
    Rule.DURATION: "{who}'s route takes {lasts} min and may take {most} (max_minutes)",
    Rule.BREAK: "{who}'s break cannot begin before {at} and must begin by {until} ({over} min late)",
    Rule.CAPACITY: "{who} carries {actual} samples and has room for {limit}",
    Rule.HOLDING_TIME: "{who} holds the sample of {stop} for {lasts} min and it keeps for {most}",
    Rule.SAMPLES_DUE: "{who} is back at {at} and a sample in the cooler keeps until {until} ({over} min late)",
    Rule.ALERT: "{who} reaches the alert at {stop} at {at}, and it may wait until {until} ({over} min late)",
    Rule.CREW: "{who} cannot begin {stop} before {at}, and the rest of its crew begins at {until} ({over} min late)",
    Rule.SEQUENCE: "{who} cannot begin {stop} before {at}, and its sequence needs it by {until} ({over} min late)",
}


def in_minutes(duration: int) -> str:
    return f"{minutes(duration):.2f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Violation:
    """A rule that a route breaks, and by how much."""

    rule: Rule
    technician: str | None = None
    # The visit or key center at fault, where there is one.
    stop: str | None = None
    # Ticks, but samples for the capacity. Both are zero for a rule with no size.
    actual: int = 0
    limit: int = 0
    # The wording, where the numbers do not say it all.
    text: str = ""
    # In a schedule, the date at fault, where there is one.
    day: date | None = None

    @property
    def excess(self) -> int:
        return self.actual - self.limit

    def describe(self, clock: Clock = elapsed) -> str:
        """A clause, with no full stop."""
        return f"on {self.day}, {self._clause(clock)}" if self.day else self._clause(clock)

    def _clause(self, clock: Clock) -> str:
        if self.text:
            return self.text
        timed = "{at}" in _TEXTS[self.rule]
        return _TEXTS[self.rule].format(
            who=self.technician,
            stop=self.stop,
            actual=self.actual,
            limit=self.limit,
            at=clock(self.actual) if timed else "",
            until=clock(self.limit) if timed else "",
            lasts=in_minutes(self.actual),
            most=in_minutes(self.limit),
            over=in_minutes(self.excess),
        )


class BrokenRulesError(ValueError):
    """Routes that break the rules."""

    def __init__(self, violations: list[Violation]) -> None:
        super().__init__(violations)
        self.violations = violations

    def __str__(self) -> str:
        return "; ".join(violation.describe() for violation in self.violations)
