import numpy as np
import pytest

from app.domain.events import BatchInput
from app.domain.travel import Osrm, StraightLine
from app.planning.events.additions import Sources, with_additions
from app.planning.intake.places import no_sites
from app.planning.problem import DayWithTravel, straight_times
from app.travel.osrm import RoadTimes
from solver import NO_ROAD, ticks
from tests.planning.events.desk import Desk, alert, event, morning
from tests.support.days import read, town

PLACES = ["lab", "K", "W", "A", "B"]


def new_place(name, to, back):
    return alert({"id": name}) | {"travel": {"to": to, "from": back}}


def test_a_new_location_brings_its_legs_each_way():
    desk = morning().tell("13:00", new_place("Z", dict.fromkeys(PLACES, 7), dict.fromkeys(PLACES, 3)))
    [stops] = [stops for stops in desk.routes.values() if any(stop.id == "Z" for stop in stops)]
    assert [stop.travel for stop in stops[-2:]] == [ticks(3), ticks(7)]
    assert desk.day.travel.ids[-1] == "Z" and desk.warnings == []


def test_two_new_locations_may_name_each_other():
    legs = dict.fromkeys(PLACES, 5)
    desk = morning().tell("13:00", new_place("P", legs | {"Q": 1}, legs | {"Q": None}), new_place("Q", legs, legs))
    assert (desk.stored.between("P", "Q"), desk.stored.between("Q", "P")) == (ticks(1), NO_ROAD)
    assert desk.warnings == []


def test_a_leg_that_is_left_out_has_no_road_and_a_warning():
    desk = morning().tell("13:00", new_place("Z", {"lab": 5, "K": 5}, {"lab": 5}))
    assert desk.reasons == {}
    assert desk.warnings == ["Z has no travel time to or from K, W, A, B, so those legs have no road."]


@pytest.mark.parametrize(
    ("said", "path", "message"),
    [
        (alert({"id": "Z"}), "travel", "is required, as the matrix does not have Z"),
        (new_place("X", {}, {}), "travel", "is not needed: the matrix already has X"),
        (new_place("Z", {"labb": 1}, {}), "travel.to.labb", "did you mean lab?"),
        (new_place("Z", {}, {}) | {"visit": "B"}, "travel", "is only for a new visit on a day with a matrix"),
        (alert({"id": "X", "key_center": "K9"}), "visit.key_center", "K9"),
    ],
)
def test_a_place_that_cannot_be_put_in_the_matrix_is_refused(said, path, message):
    assert message in morning().refusals("08:00", said)[f"events[0].{path}"]


def test_a_new_visit_may_be_pinned_to_a_technician_of_the_same_batch():
    visit = {"id": "N", "lat": 45.06, "lon": 7.67, "technician": "T3"}
    desk = Desk(town()).tell(
        "09:00", event("visit_added", visit=visit), event("technician_added", technician={"id": "T3"})
    )
    assert desk.changes["N"] == (None, "T3")


def on_roads(router):
    """A day whose roads take twice as long as straight lines, with an alert at its household's door."""
    day = read(town()).day
    stored = straight_times(day, StraightLine(speed_kmh=15))
    events = BatchInput.model_validate({"events": [alert({"id": "N", "lat": 45.05, "lon": 7.69})]}).events
    return stored, with_additions(DayWithTravel(day.changed(travel=Osrm()), stored), events, Sources(no_sites, router))


def test_the_router_is_asked_only_about_new_places():
    def router(points, known):
        assert (len(points), known) == (5, 4)
        return RoadTimes(np.arange(25.0).reshape(5, 5) % 24, np.zeros(5), known)

    stored, located = on_roads(router)
    assert (located.times.between("lab", "N"), located.times.between("N", "lab")) == (ticks(4), ticks(20))
    assert (located.times.ticks[:4, :4] == stored.ticks).all()


def test_with_the_router_down_legs_are_estimated_at_the_pace_of_the_known_roads():
    _, located = on_roads(lambda points, known: None)
    assert located.times.between("lab", "N") == pytest.approx(located.times.between("lab", "H"), rel=0.01)
    assert located.day.warnings == ["The router did not answer, so travel to and from N is estimated."]
