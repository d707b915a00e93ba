"""What the formats have in common."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from app.domain.day import Day, Visit
from app.domain.plan import Plan, Prerequisite, Route, Stop, Survey
from solver import StopKind

_ACTIONS = {
    StopKind.START: "Start",
    StopKind.KEY_PICKUP: "Collect keys",
    StopKind.VISIT: "Visit",
    StopKind.BREAK: "Break",
    StopKind.KEY_RETURN: "Return keys",
    StopKind.DEPOT: "Depot",
    StopKind.END: "End",
}
_SET_APART = {"geometry", "keys", "role", "with_", "with_names", "after", "reversed", "survey", "via"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Record = dict[str, Any]


@dataclass(frozen=True)
class Itinerary:
    day: Day
    plan: Plan

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (self.day.name, str(self.day.date), f"plan {self.plan.number}")))

    def unserved_records(self) -> Iterator[Record]:
        visits = {visit.id: visit for visit in self.day.visits}
        for left in self.plan.unserved:
            known = _visit_record(visits[left.visit]) if left.visit in visits else {}
            yield {"type": "unserved", "id": left.visit, **known, "reason": left.reason.value, "detail": left.detail}


def _visit_record(visit: Visit) -> Record:
    """A pipe that nobody walks is given from its `from` to its `to`."""
    record = visit.model_dump(mode="json", include={"name", "kind", "priority", "lat", "lon", "notes"})
    if visit.from_ is None or visit.to is None:
        return record
    return record | _survey_record(Survey(entry=visit.from_, exit=visit.to, length_m=visit.length_m))


def _survey_record(survey: Survey | None) -> Record:
    return {
        "entry": survey and survey.entry.site,
        "exit": survey and survey.exit.site,
        "exit_lat": survey and survey.exit.lat,
        "exit_lon": survey and survey.exit.lon,
        "length_m": survey and survey.length_m,
    }


def stop_records(route: Route) -> Iterator[Record]:
    """Each stop as flat values. A GIS table has no lists or objects: lists are text, and objects are their fields."""
    for number, stop in enumerate(route.stops, 1):
        after = stop.after.model_dump(mode="json") if stop.after else dict.fromkeys(Prerequisite.model_fields)
        yield {
            "technician": route.technician,
            "technician_name": route.name,
            "stop": number,
            **stop.model_dump(mode="json", exclude=_SET_APART),
            "keys": ", ".join(stop.keys) or None,
            "handed_in": ", ".join(stop.handed_in) or None,
            "role": stop.role,
            "with": ", ".join(stop.with_) or None,
            "with_names": ", ".join(stop.with_names) or None,
            **{f"after_{name}": value for name, value in after.items()},
            "reversed": stop.reversed,
            **_survey_record(stop.survey),
            "via": ", ".join(stop.via) or None,
        }


def action(stop: Stop) -> str:
    if stop.turned:
        return "Turn round"
    if stop.survey:
        return "Survey"
    return "Hand in" if stop.type == StopKind.DEPOT and stop.handed_in else _ACTIONS[stop.type]


def labelled(identifier: str, name: str | None) -> str:
    return f"{name} ({identifier})" if name and name != identifier else identifier


def for_xml(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)
