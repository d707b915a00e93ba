"""An accepted field must have an effect. A new one fails here until it has a value below and reaches the solver."""

import json

import pytest

from app.domain.day import Day
from app.domain.day_input import KeyCenterInput, PlaceInput, TechnicianInput, VisitInput
from app.domain.pipes import PipeFields
from app.domain.shared_fields import DISPLAY_ONLY, RegisteredFields
from app.domain.site import Site
from tests.planning.events.desk import Desk, event
from tests.support.days import read, town

WINDOW = {"start": "09:00", "end": "10:00"}
PLACE = {"id": "other", "name": "Mill", "lat": 45.2, "lon": 7.8, "site": "S"}
PLACE |= {"window": WINDOW, "windows": [WINDOW, {"start": "13:00", "end": "14:00"}]}
# For each field, a value that the day does not have.
VALUES = {
    "visits": PLACE
    | {
        "kind": "reservoir",
        "service_minutes": 33,
        "key_center": "K2",
        "key_return": "K2",
        "due": "11:00",
        "notes": "Ring twice",
        "skills": ["gas"],
        "samples": 3,
        "max_hold_minutes": 200,
        "priority": "low",
        "technician": "T1",
        "crew": [{}, {"skills": ["pump"]}],
        "after": {"visit": "H", "min_minutes": 45},
    },
    "key_centers": PLACE | {"service_minutes": 9},
    "depots": PLACE | {"service_minutes": 9, "takes_samples": False},
    "technicians": {
        "id": "other",
        "name": "Van 2",
        "skills": ["gas"],
        "capacity": 7,
        "start": "yard",
        "end": "yard",
        "shift": {"end": "15:00"},
    },
}
ENDS = {"from": {"lat": 45.1, "lon": 7.65}, "to": {"lat": 45.11, "lon": 7.65}}
# The same for the pipe between those ends.
PIPE_VALUES = {
    "from": {"lat": 45.12, "lon": 7.65},
    "to": "H",
    "line": [{"lat": 45.105, "lon": 7.66}],
    "length_m": 2000,
    "one_way": True,
}
PIPE_FIELDS = {field.alias or name: name for name, field in PipeFields.model_fields.items()}
MODELS = {"visits": VisitInput, "key_centers": KeyCenterInput, "depots": PlaceInput, "technicians": TechnicianInput}
FIELDS = [(part, name) for part, model in MODELS.items() for name in model.model_fields]
FIELDS = [(part, name) for part, name in FIELDS if name not in PIPE_FIELDS.values()]


def body(part="visits", **changes):
    """A day whose first visit, key center or technician is changed."""
    day = town(
        depots=[
            {"id": "lab", "lat": 45.07, "lon": 7.68, "takes_samples": True},
            {"id": "yard", "lat": 45.0, "lon": 7.6},
        ],
        key_centers=[
            {"id": "spare", "lat": 45.0, "lon": 7.7},
            *({"id": k, "lat": 45.1, "lon": 7.6} for k in ("K", "K2")),
        ],
        visits=[{"id": "W", "lat": 45.10, "lon": 7.65, "key_center": "K"}, {"id": "H", "lat": 45.0, "lon": 7.5}],
        technicians=[{"id": "T0"}, {"id": "T1"}],
    )
    # The register is asked only about a place that has no coordinates.
    day[part][0] |= ({"lat": None, "lon": None} if changes.get("site") else {}) | changes
    return day


def register(**fields):
    site = Site.model_validate({"id": "S", "lat": 45.3, "lon": 7.5} | fields)
    return lambda ids: {name: site for name in ids if name == site.id}


def as_the_solver_sees(new):
    problem = new.planning_input().problem
    return problem.travel.tolist(), problem.visits, problem.key_centers, problem.labs, problem.technicians


@pytest.mark.parametrize(("part", "name"), FIELDS)
def test_a_field_is_stored_and_reaches_the_solver_or_is_display_only(part, name):
    plain, changed = read(body(part)), read(body(part, **{name: VALUES[part][name]}), register())
    stored = Day.model_validate(json.loads(changed.day.model_dump_json()))
    assert getattr(getattr(stored, part)[0], name) != getattr(getattr(plain.day, part)[0], name)
    is_display_only = DISPLAY_ONLY in MODELS[part].model_fields[name].metadata
    assert (as_the_solver_sees(changed) == as_the_solver_sees(plain)) == is_display_only


@pytest.mark.parametrize("name", PIPE_FIELDS)
def test_so_is_a_field_of_a_pipe(name):
    plain, changed = read(body(**ENDS)), read(body(**ENDS | {name: PIPE_VALUES[name]}))
    stored = Day.model_validate(json.loads(changed.day.model_dump_json()))
    assert getattr(stored.visits[0], PIPE_FIELDS[name]) != getattr(plain.day.visits[0], PIPE_FIELDS[name])
    assert as_the_solver_sees(changed) != as_the_solver_sees(plain)


def test_a_pipe_from_the_register_is_as_if_it_had_been_sent():
    pipe = PIPE_VALUES | {"to": {"site": "J2", "lat": 45.2, "lon": 7.65}}
    assert read(body(site="S"), register(**pipe)).day.visits[0] == read(body(site="S", **pipe)).day.visits[0]


@pytest.mark.parametrize("name", RegisteredFields.model_fields)
def test_a_field_from_the_register_is_as_if_it_had_been_sent(name):
    field, day = {name: VALUES["visits"][name]}, body(site="S")
    del day["visits"][0]["key_center"]
    registered = read(day, register(**{"key_center": "K"} | field))
    assert registered.day.visits[0] == read(body(site="S", **field), register()).day.visits[0]


@pytest.mark.parametrize("pipe", [{}, PIPE_VALUES | {"kind": "pipe"}], ids=["point", "pipe"])
def test_a_visit_that_an_event_adds_keeps_every_field(pipe):
    visit = VALUES["visits"] | {"site": None, "window": None} | pipe
    desk = Desk(body()).tell("08:00", event("visit_added", visit=visit))
    assert desk.day.visits[-1] == read(body(**visit)).day.visits[0]
