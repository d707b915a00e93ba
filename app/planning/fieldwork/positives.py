"""Tells of each failed sample where its repeats stand."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from app.domain.positives import Positive, RepeatSample, RepeatStatus
from app.planning.fieldwork.repeats import FailedSample, Fieldwork, Found, OwedRepeat


class ScheduledRepeat(NamedTuple):
    visit: str
    date: date
    # In the date's ticks. None while the schedule is being solved.
    begin: int | None = None


def positive_of(failed: FailedSample, work: Fieldwork, scheduled: Sequence[ScheduledRepeat]) -> Positive:
    """`scheduled` has those of the dates that the schedule leaves open, in their order."""
    clock = work.programme.clock(work.date_of(failed.at))
    at, due = (clock.moment(clock.ticks(each)) for each in (failed.at, failed.due))
    repeats = [_repeat(failed, owed, work, scheduled) for owed in failed.repeats]
    warnings = [*_warnings(failed, due, repeats, work), *failed.warnings]
    return Positive(number=failed.number, visit=failed.visit, at=at, due=due, repeats=repeats, warnings=warnings)


def _repeat(
    failed: FailedSample, owed: OwedRepeat, work: Fieldwork, scheduled: Sequence[ScheduledRepeat]
) -> RepeatSample:
    site = RepeatSample(visit=owed.visit, name=work.programme.visit[owed.visit].name, status=RepeatStatus.MISSING)
    found, is_live = work.repeat_of(failed, owed), work.present(failed.at) is not None
    ahead = (
        each
        for each in scheduled
        if each.visit == owed.visit
        and each.date not in work.released
        and not (is_live and each.date < work.today)
        and work.begins_after(each.date, failed.since)
    )
    first = next(ahead, None)
    if found and (found.is_taken or first is None or found.day.clock.date < first.date):
        return _on_released_day(site, found, failed.due)
    if first is None:
        return site
    clock = work.programme.clock(first.date)
    soonest = work.hours_on(first.date).start if first.begin is None else first.begin
    begin = None if first.begin is None else clock.moment(first.begin)
    place = {"date": first.date, "stop": owed.visit, "begin": begin, "is_late": soonest > clock.ticks(failed.due)}
    return site.model_copy(update=place | {"status": RepeatStatus.PLANNED})


def _on_released_day(site: RepeatSample, found: Found, due: datetime) -> RepeatSample:
    clock, stop, reported = found.day.clock, found.served.stop, found.served.is_reported
    is_late = stop.begin > clock.ticks(due)
    taken = RepeatStatus.LATE if is_late else RepeatStatus.CONFIRMED if reported else RepeatStatus.DONE
    place = {"date": clock.date, "day_id": found.day.id, "stop": stop.id, "begin": clock.moment(stop.begin)}
    state = {"status": taken if found.is_taken else RepeatStatus.PLANNED, "is_late": is_late, "reported": reported}
    return site.model_copy(update=place | state)


def _warnings(failed: FailedSample, due: datetime, repeats: list[RepeatSample], work: Fieldwork) -> Iterator[str]:
    limit = f"The 24 hours after the failed sample at {failed.visit} end at {due:%H:%M} on {due.date()}"
    for each in repeats:
        if each.status == RepeatStatus.MISSING:
            advice = (
                "The next schedule owes it" if work.first_open_date(failed.since) else "No date is left to schedule"
            )
            yield f"The repeat at {each.visit} is in no route. {limit}. {advice}."
        elif each.is_late:
            verb = "is planned" if each.status == RepeatStatus.PLANNED else "was taken"
            when = f"at {each.begin:%H:%M} on {each.begin.date()}" if each.begin else f"on {each.date}"
            yield f"The repeat at {each.visit} {verb} {when}, which is too late. {limit}."
