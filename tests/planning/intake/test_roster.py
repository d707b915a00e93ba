import json

import pytest

from app.core.errors import InvalidError
from app.domain.roster import RosterEntry
from app.domain.site import Site
from app.planning.intake.new_day import read_day
from tests.support.days import street, town

ROSTER = {
    "early": RosterEntry(id="early", skills=["pump"], shift={"start": "06:00", "end": "14:00"}),
    "usual": RosterEntry(id="usual", capacity=12),
    "north": RosterEntry(id="north", start="yard", end="lab"),
    "lost": RosterEntry(id="lost", start="gone"),
}
SITES = {"yard": Site(id="yard", kind="depot", lat=45.2, lon=7.7)}


def read(body):
    return read_day(body, "UTC", lambda ids: {name: SITES[name] for name in ids if name in SITES}, lambda: ROSTER).day


def faults(body):
    with pytest.raises(InvalidError) as refusal:
        read(body)
    return {fault.path: fault.message for fault in refusal.value.faults}


def test_an_id_alone_is_copied_and_an_object_is_not():
    day = read(town(technicians=["early", "usual", {"id": "north"}], shift={"start": "09:00"}))
    assert [(each.skills, each.capacity, each.start, each.shift.start.hour) for each in day.technicians] == [
        (["pump"], None, "lab", 6),
        ([], 12, "lab", 9),
        ([], None, "lab", 9),
    ]


def test_an_unknown_id_is_named_beside_the_days_other_faults():
    found = faults(town({"lat": 91, "technician": "erly"}, technicians=["erly", "", None, "usual", "usual"]))
    assert found == {
        "visits[0].lat": "must be at most 90, not 91",
        "technicians[0]": "erly is not in the roster; did you mean early?",
        "technicians[1]": "must not be empty",
        "technicians[2]": "must be an object, not null",
        "technicians[4].id": "usual is already taken by technicians[3]",
    }


def test_a_registered_depot_joins_the_day_that_lacks_it():
    day = read(town(technicians=["north", "usual"]))
    assert [(depot.id, depot.lat) for depot in day.depots] == [("lab", 45.07), ("yard", 45.2)]
    assert [(each.start, each.end) for each in day.technicians] == [("yard", "lab"), ("lab", "lab")]


@pytest.mark.parametrize(("day", "name", "depot"), [(town, "lost", "gone"), (street, "north", "yard")])
def test_a_depot_that_the_register_or_the_matrix_lacks_is_one_fault(day, name, depot):
    message = f"the roster has {name} start at {depot}, which is not in depots. Add it to them, or change the roster"
    assert faults(day(technicians=[name])) == {"technicians[0]": message}


def test_the_command_says_that_it_has_no_roster(command, tmp_path):
    (file := tmp_path / "day.json").write_text(json.dumps(town(technicians=["early"])))
    result = command("solve", str(file))
    assert result.exit_code == 1
    assert "early is an id alone, and only the service has a roster" in result.stderr
