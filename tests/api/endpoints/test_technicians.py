from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from app.domain.day_input import BreakInput, ShiftInput, TechnicianInput
from app.domain.roster import RosterBreak, RosterEntry, RosterShift
from app.services import roster
from tests.support.days import create, town

SHIFT = {
    "start": "07:00",
    "end": "15:00",
    "max_minutes": 420,
    "break": {"minutes": 20, "earliest": "11:00", "latest": "12:00"},
    "overtime_minutes": 30,
}


def test_an_entry_is_put_read_replaced_and_deleted(client):
    path = "/v1/technicians/north%2F12 b"
    given = {"name": "Unit A", "skills": ["pump"], "capacity": 24, "shift": SHIFT | {"start": "7:00"}}
    assert client.put(path, json=given).status_code == 201
    assert client.put(path, params={"overwrite": False}, json={}).status_code == 409
    stored = client.get(path).json()
    assert stored == given | {"id": "north/12 b", "start": None, "end": None, "shift": SHIFT}
    assert client.put(path, json=stored | {"shift": None}).status_code == 200
    assert stored | {"shift": None} in client.get("/v1/technicians").json()["technicians"]
    assert [client.delete(path).status_code for _ in range(2)] == [204, 404]
    assert client.get(path).status_code == 404


@pytest.mark.parametrize(
    ("body", "path"),
    [
        ({"id": "other"}, "id"),
        ({"capacity": -1}, "capacity"),
        ({"skill": ["pump"]}, "skill"),
        ({"shift": {"end": "2027-03-01T14:00:00Z"}}, "shift.end"),
        ({"shift": {"break": SHIFT["break"] | {"latest": "2027-03-01T14:00:00Z"}}}, "shift.break.latest"),
    ],
)
def test_a_faulty_entry_is_refused(client, body, path):
    answer = client.put("/v1/technicians/faulty", json=body)
    assert [fault["path"] for fault in answer.json()["errors"]] == [path]
    assert client.get("/v1/technicians/faulty").status_code == 404


def test_a_day_copies_an_entry_and_keeps_its_copy(client):
    client.put("/v1/technicians/4711", json={"name": "Unit A", "capacity": 5, "shift": SHIFT})
    day = create(client, town(technicians=[4711, {"id": "T2"}]))
    client.delete("/v1/technicians/4711")
    copied, _ = client.get(f"/v1/days/{day['id']}").json()["technicians"]
    assert (copied["id"], copied["name"], copied["capacity"]) == ("4711", "Unit A", 5)
    assert copied["shift"]["break"]["latest"] == "2027-03-01T12:00:00Z"
    refusal = client.post("/v1/days", json=town(technicians=["4711"])).json()
    assert refusal["detail"].startswith("technicians[0]: 4711 is not in the roster")


@pytest.mark.parametrize(
    ("given", "kept"), [(TechnicianInput, RosterEntry), (ShiftInput, RosterShift), (BreakInput, RosterBreak)]
)
def test_an_entry_keeps_every_field_that_it_takes(given, kept):
    assert given.model_fields.keys() == kept.model_fields.keys()


def test_pages_have_one_order_on_both_databases(database):
    for name in ("b", "A", "é", "a", "_"):
        roster.put(RosterEntry(id=name))
    page = roster.page(limit=3, offset=1)
    assert ([entry.id for entry in page.technicians], page.total) == (["_", "a", "b"], 5)


def test_of_several_who_add_one_id_at_once_one_makes_it(database):
    together = Barrier(6)

    def put(number):
        together.wait()
        return roster.put(RosterEntry(id="T1", capacity=number))

    with ThreadPoolExecutor(6) as pool:
        assert sum(pool.map(put, range(6))) == 1
