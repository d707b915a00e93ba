import pytest

from tests.api.endpoints.test_site_changes import CHANGES, PLACE, paths

OWED = {"every": "month", "times": 2, "repeats": ["often-2"]}


def owed(site):
    return {name: site[name] for name in OWED}


@pytest.fixture
def site(client):
    stored = client.put("/v1/sites/often-1", json=PLACE | OWED | {"every": " Month", "repeats": ["often-2"] * 2})
    yield stored.json()
    client.delete("/v1/sites/often-1").raise_for_status()


def imported(client, header, cell):
    return client.post("/v1/sites/import", content=f"id,lat,lon,{header}\noften-1,36.3,59.5,{cell}").json()


def test_the_register_keeps_a_frequency_and_reads_its_own_list_back(client, site):
    assert owed(site) == owed(client.get("/v1/sites/often-1").json()) == OWED
    for changes in ({"tags": {"frequency": "daily"}}, {"times": None}, {"every": None, "times": 3, "repeats": []}):
        assert client.post(CHANGES, json={"ids": ["often-1"], "changes": changes}).json() == {"changed": 1}
        listed = client.get("/v1/sites?q=often-1")
        assert changes.keys() == {"tags"} or listed.json()["sites"][0]["times"] == changes["times"]
        assert client.post("/v1/sites/import", content=listed.content).json()["unchanged"] == 1


def test_a_day_takes_a_site_whatever_its_frequency(client, site):
    day = {"depots": [{"id": "lab", "lat": 36.31, "lon": 59.5}], "visits": ["often-1"], "technicians": 1}
    answer = client.post("/v1/days", json=day | {"solve": {"iterations": 1}})
    assert (answer.status_code, [visit["id"] for visit in answer.json()["visits"]]) == (201, ["often-1"])


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"every": "day", "times": 2}, "more than one visit a date"),
        ({"repeats": ["often-1"]}, "often-1 itself"),
        ({"every": "fortnight"}, "quarter"),
        ({"times": True}, "must be a number"),
    ],
)
def test_a_contradiction_is_refused(client, site, fields, said):
    put = client.put("/v1/sites/often-1", json=PLACE | fields)
    changed = client.post(CHANGES, json={"ids": ["often-1"], "changes": fields})
    assert [(answer.status_code, said in answer.text) for answer in (put, changed)] == [(422, True)] * 2
    assert client.get("/v1/sites/often-1").json() == site


def test_a_change_must_fit_what_stays(client, site):
    assert paths(client.post(CHANGES, json={"ids": ["often-1"], "changes": {"every": "day"}})) == ["changes"]


def test_an_import_keeps_what_it_cannot_read_and_clears_what_is_empty(client, site):
    for header, cell in (("name", "Tap"), ("sampling frequency", "as needed"), ("times", "40")):
        report = imported(client, header, cell)
        assert (owed(report["sites"][0]), len(report["warnings"])) == (OWED, header != "name")
    assert owed(imported(client, "frequency", "Weekly")["sites"][0]) == OWED | {"every": "week", "times": 1}
    assert imported(client, "repeats", "often-9")["warnings"] == [
        'These repeat sites are not in the register yet: "often-9".'
    ]
    assert owed(imported(client, "every,repeats", ",")["sites"][0]) == dict.fromkeys(OWED)
