"""Reads the report of a failed sample, and chooses the dates on which its repeats are tried."""

from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

from app.core.clock import parse
from app.core.errors import InvalidError
from app.core.faults import Findings
from app.domain.positives import PositiveInput
from app.planning.fieldwork.repeats import FailedSample, Fieldwork, OwedRepeat
from app.planning.fieldwork.served import ReleasedDay
from app.planning.programme.checks import check_method

_A_DAY = timedelta(days=1)
# A result may come in for a sample of the programme before.
_EARLIEST = timedelta(days=31)


def read_failure(given: PositiveInput, number: int, work: Fieldwork) -> FailedSample:
    """Raises InvalidError."""
    visits, findings = work.programme.visit, Findings()
    if given.visit not in visits:
        findings.add("visit", f"{given.visit} is not a visit of this programme{findings.hint(given.visit, visits)}")
    at = _read_time(given.at, work, findings)
    check_method(given.solve, findings)
    if findings.faults:
        raise InvalidError(findings.faults)
    sites = dict.fromkeys([given.visit, *(name for name in visits[given.visit].repeats if name in visits)])
    since = max(at, (work.present(at) or at).replace(microsecond=0))
    return FailedSample(number, given.visit, at, since, [OwedRepeat(visit=site) for site in sites], [])


def _read_time(text: str | None, work: Fieldwork, findings: Findings) -> datetime:
    first, last = work.programme.first, work.programme.last
    at, runs = work.now.replace(microsecond=0), f"the programme runs from {first} to {last}"
    clock = work.programme.clock(work.today)
    if text is not None and isinstance(moment := parse(text), datetime):
        at = moment if moment.tzinfo else moment.replace(tzinfo=clock.zone)
    elif text is not None and first <= work.today <= last:
        at = clock.moment(clock.read(text))
    elif text is not None:
        findings.add("at", f"needs its date, as in {first}T10:30: today is {work.today}, and {runs}")
        return at
    if not first - _EARLIEST <= at.date() <= last + _EARLIEST:
        findings.add("at", f"is {'on' if text else 'by default today,'} {at.date()}, and {runs}")
        return at
    return at.astimezone(UTC).replace(microsecond=0)


def days_to_try(failed: FailedSample, work: Fieldwork) -> list[ReleasedDay]:
    """The released days that come before any date which a schedule could give. A night shift may be yesterday's."""
    first, open_date = work.date_of(failed.since) - _A_DAY, _first_open_date(failed, work) or date.max
    return [day for when, day in work.released.items() if first <= when < open_date]


def schedule_start(failed: FailedSample, work: Fieldwork) -> date | None:
    """The `from` of the schedule that the repeats need. None if the released days have them all, or no date is left."""
    open_date = _first_open_date(failed, work)
    if open_date is None or all(owed.day_id for owed in failed.repeats):
        return None
    today = work.date_of(failed.since)
    # The rest of a released day is still planned. A date that has begun without being released is left as it was.
    return min(open_date, max(work.start, today if today in work.released else today + _A_DAY))


def _first_open_date(failed: FailedSample, work: Fieldwork) -> date | None:
    """One before the `from` in force will do, if the clock on the wall shows that it is still to come."""
    is_real = work.present(failed.at) is not None and failed.at <= work.now
    return (replace(work, start=work.programme.first) if is_real else work).first_open_date(failed.since)
