import pytest

from app.core.errors import InvalidError
from app.domain.site import Site

START, BEND, END = {"lat": 36.3, "lon": 59.5}, {"lat": 36.31, "lon": 59.5}, {"lat": 36.31, "lon": 59.51}
PIPE = {"from": START, "to": END}
MODEL = "[JUNCTIONS]\nA\nB\n[PIPES]\nP1 A B 328\n[COORDINATES]\nA 500000 0\nB 500100 0\n"


@pytest.fixture
def main(client):
    """A pipe from a registered tank, round a corner."""
    client.put("/v1/sites/mains-tank", json=START | {"kind": "tank"})
    return client.put("/v1/sites/mains-1", json={"from": "mains-tank", "to": END, "line": [BEND]}).json()


def test_a_pipe_is_completed_and_can_be_sent_back(client, main):
    assert (main["kind"], main["lat"], main["lon"]) == ("pipe", 36.3, 59.5)
    assert (main["from"], main["to"], main["line"]) == (START | {"site": "mains-tank"}, END | {"site": None}, [BEND])
    assert main["length_m"] == pytest.approx(1112 + 896, abs=1)
    changed = main | {"length_m": 2100, "one_way": True}
    assert client.put("/v1/sites/mains-1", json=changed).json() == changed
    assert client.get("/v1/sites", params={"q": "mains-", "kind": "pipe"}).json()["sites"] == [changed]


def test_a_point_replaces_a_pipe_whole(client, main):
    client.put("/v1/sites/mains-1", json=END)
    point = client.get("/v1/sites/mains-1").json()
    assert [point[name] for name in ("kind", "from", "to", "line", "length_m")] == [None, None, None, [], None]


@pytest.mark.parametrize(
    ("body", "paths", "cause"),
    [
        ({}, ["lat", "lon"], "is required"),
        (START | {"kind": "pipe"}, ["from", "to"], "required for a pipe"),
        ({"from": START}, ["to"], "required for a pipe"),
        (START | {"line": [BEND], "length_m": 0, "one_way": True}, ["line", "length_m", "one_way"], "only for a pipe"),
        (PIPE | {"kind": "depot"}, ["kind"], "is a pipe"),
        (PIPE | END, ["lat"], "of its `from`"),
        (PIPE | {"to": {"site": "mains-tank", "lat": 36}}, ["to"], "both `lat` and `lon`"),
        (PIPE | {"to": "mains-unknown"}, ["to"], "Register it first"),
        (PIPE | {"to": "mains-1"}, ["to"], "must be a point"),
        (PIPE | {"to": {"lat": 0, "lon": 0}}, ["to"], "1,000 km"),
        (START | {"key_center": "mains-1"}, ["key_center"], "cannot be a key center"),
    ],
)
def test_a_contradiction_is_refused(client, main, body, paths, cause):
    answer = client.put("/v1/sites/mains-faulty", json=body).json()
    assert [fault["path"] for fault in answer["errors"]] == paths
    assert cause in answer["detail"]


def test_a_model_is_imported_once_its_system_is_named(client):
    options = {"id_prefix": "model-"}
    refusal = client.post("/v1/sites/import", params=options, content=MODEL).json()
    assert (refusal["status"], refusal["errors"][0]["path"]) == (422, "crs")
    report = client.post("/v1/sites/import", params=options | {"crs": "32631"}, content=MODEL).json()
    assert (report["format"], report["created"]) == ("epanet", 3)
    assert client.get("/v1/sites/model-P1").json() == report["sites"][-1]


def test_the_command_shows_a_pipes_ends_and_length(command, tmp_path):
    (file := tmp_path / "model.inp").write_text(MODEL)
    ended = command("import", str(file), "--crs", "32631", database_url=f"sqlite:///{tmp_path / 'register.db'}")
    assert "P1  0.00000, 3.00000 to 0.00000, 3.00090, 100 m" in ended.stdout


@pytest.mark.parametrize("role", ["depot", "lab", "key_center"])
def test_a_pipe_serves_only_as_a_visit(main, role):
    site = Site.model_validate(main)
    assert site.fields_for("visit").keys() >= {"kind", "from", "to", "line", "length_m", "one_way"}
    with pytest.raises(InvalidError, match="mains-1 is a pipe"):
        site.fields_for(role)
