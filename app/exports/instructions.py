"""What a technician must know at a pipe, or at a stop that depends on others, in sentences."""

from app.domain.day import Day, Visit
from app.domain.pipes import PipeEnd
from app.domain.plan import Stop
from app.exports.itinerary import labelled
from app.exports.lines import is_walked


def crew_text(day: Day, stop: Stop) -> str | None:
    """Whom to wait for, and who has the key and takes the samples."""
    if not stop.with_ or not isinstance(visit := day.places.get(stop.id or ""), Visit):
        return None
    partners = list(map(labelled, stop.with_, stop.with_names))
    lead, has, takes = (partners[0], "has", "takes") if stop.role else ("You", "have", "take")
    duties = [f"{has} the key"] * bool(visit.key_center) + [f"{takes} the samples"] * bool(visit.samples)
    wait = f"Wait for {_listed(partners)}."
    return f"{wait} {lead} {_listed(duties)}." if duties else wait


def prerequisite_text(stop: Stop) -> str | None:
    if (after := stop.after) is None:
        return None
    limit = f" Begin by {after.latest:%H:%M}." if after.latest else ""
    first = f"{labelled(after.visit, after.name)} by {labelled(after.technician, after.technician_name)}"
    return f"Not before {after.earliest:%H:%M}, after {first}.{limit}"


def survey_text(stop: Stop) -> str | None:
    """Where to start, where to walk to, and how far."""
    if stop.survey is None or not is_walked(stop):
        return None
    length = "" if stop.survey.length_m is None else f" {stop.survey.length_m:,.0f} m"
    return f"Start at {end_text(stop.survey.entry)}. Walk{length} to {end_text(stop.survey.exit)}."


def end_text(end: PipeEnd) -> str:
    return end.site or f"{end.lat:.5f}, {end.lon:.5f}"


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))
