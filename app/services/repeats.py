"""Makes a new day from a stored one."""

from dataclasses import replace

from app.core.errors import InvalidError
from app.domain.day import Origin
from app.domain.repeat import RepeatInput, RepeatPreview
from app.planning.intake.new_day import NewDay, read_day
from app.planning.problem import DayWithTravel
from app.planning.repeat.new_day import read_repeat
from app.planning.repeat.request import Repeat, listed, write_repeat
from app.planning.repeat.source import Source
from app.services.days import find_sites, store_day
from app.services.idempotency import IdempotentRequest
from app.services.roster import whole_roster
from app.storage.database import reading
from app.storage.days import find_day
from app.storage.loading import load_located
from app.storage.repeats import load_source


def preview_repeat(day_id: str, given: RepeatInput) -> RepeatPreview:
    """Nothing is stored, and no router is asked."""
    return _written(day_id, given)[1].preview


def repeat_day(day_id: str, given: RepeatInput, idempotent: IdempotentRequest) -> str:
    """Stores the new day as any other. Returns its id."""
    if earlier := idempotent.earlier_outcome():
        return str(earlier["day_id"])
    source, repeat = _written(day_id, given)
    solve = {"solve": given.solve.model_dump(mode="json", exclude_unset=True)}
    origin, warnings = repeat.origin, []
    if given.day is None:
        new = read_repeat(repeat.preview.day | solve, source.current, lambda: _located(day_id), find_sites)
        warnings = repeat.preview.warnings
    else:
        new = _read_changed(solve | given.day, source)
        # The shifts are now the caller's own, and some of what was owed may have been taken out.
        carried = {name: priority for name, priority in origin.carried.items() if name in new.day.places}
        origin = Origin(day_id=day_id, carried=carried)
    owed = [each.visit for each in repeat.preview.carried_over if each.visit in new.day.places]
    warnings = [*listed(f"Carried over from {source.first.date}", owed), *warnings, *new.day.warnings]
    return store_day(replace(new, day=new.day.changed(origin=origin, warnings=warnings)), idempotent)


def _written(day_id: str, given: RepeatInput) -> tuple[Source, Repeat]:
    with reading() as session:
        source = load_source(session, day_id, given.date)
    return source, write_repeat(source, given, find_sites)


def _located(day_id: str) -> DayWithTravel:
    with reading() as session:
        return load_located(session, find_day(session, day_id))


def _read_changed(request: object, source: Source) -> NewDay:
    try:
        return read_day(request, source.first.timezone, find_sites, whole_roster)
    except InvalidError as error:
        raise InvalidError(fault.model_copy(update={"path": f"day.{fault.path}"}) for fault in error.faults) from None
