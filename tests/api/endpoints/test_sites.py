import pytest

from app.importer.reading import MAX_FILE_BYTES
from tests.support.days import create, reasons
from tests.support.processes import wellround

IMPORT = "/v1/sites/import"
PROJECTED = "Code;X;Y\nroutes-1;500000;110530\nroutes-2;;\n"


def test_a_site_is_put_read_replaced_and_deleted(client):
    path, place = "/v1/sites/routes%2F12 b", {"lat": 36.3, "lon": 59.5}
    assert client.put(path, json=place | {"name": "Mill", "window": {"end": "14:00"}}).status_code == 201
    stored = client.get(path).json()
    assert (stored["id"], stored["window"]) == ("routes/12 b", {"start": None, "end": "14:00"})
    assert client.put(path, json=stored | {"name": None, "kind": "well"}).status_code == 200
    page = client.get("/v1/sites", params={"q": "routes/12", "kind": [" Well", "tank"]}).json()
    assert page == {"sites": [stored | {"name": None, "kind": "well"}], "total": 1}
    assert [client.delete(path).status_code for _ in range(2)] == [204, 404]
    assert client.get(path).status_code == 404


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"lat": 91}, "lat"),
        ({"id": "other"}, "id"),
        ({"key_centre": "K"}, "key_centre"),
        ({"window": {"end": "2027-03-01T14:00:00Z"}}, "window.end"),
    ],
)
def test_a_faulty_site_is_refused(client, change, path):
    answer = client.put("/v1/sites/routes-faulty", json={"lat": 1, "lon": 2} | change)
    assert [fault["path"] for fault in answer.json()["errors"]] == [path]


def test_a_file_is_refused_previewed_and_imported(client):
    refusal = client.post(IMPORT, content=PROJECTED).json()
    assert (refusal["status"], refusal["errors"][0]["path"], refusal["headers"]) == (422, "crs", ["Code", "X", "Y"])

    preview = client.post(IMPORT, params={"crs": "32631", "dry_run": True}, content=PROJECTED).json()
    assert preview["columns"] == {"id": "Code", "x": "X", "y": "Y"}
    assert [each["row"] for each in preview["rejected"]] == [3]
    assert client.get("/v1/sites/routes-1").status_code == 404

    def upload():
        form = {"file": ("misnamed.xlsx", PROJECTED)}
        return client.post(IMPORT, params={"crs": "32631"}, files=form, headers={"Idempotency-Key": "routes"}).json()

    assert upload() == preview | {"dry_run": False}
    assert client.delete("/v1/sites/routes-1").status_code == 204
    assert upload()["created"] == 1
    assert client.get("/v1/sites/routes-1").status_code == 404


def test_a_misplaced_dry_run_stores_nothing(client):
    content = "id,lat,lon\nroutes-trial,1.5,2.5"
    assert "did you mean dry_run" in client.post(f"{IMPORT}?dryrun=true", content=content).json()["detail"]
    assert "query" in client.post(IMPORT, data={"dry_run": "true"}, files={"file": content}).json()["detail"]
    assert client.get("/v1/sites/routes-trial").status_code == 404


def test_too_large_a_file(client):
    assert client.post(IMPORT, content=bytes(MAX_FILE_BYTES + 1)).status_code == 413


def test_editing_a_site_leaves_a_planned_day_alone(client):
    client.post(IMPORT, content="id,lat,lon,service_minutes\nroutes-lab,36.3,59.5,\nroutes-tap,36.31,59.5,17")
    request = {"depots": ["routes-lab"], "visits": ["routes-tap"], "technicians": 1, "solve": {"iterations": 1}}
    day = client.post("/v1/days?wait=60", json=request).json()
    client.put("/v1/sites/routes-tap", json={"lat": 37, "lon": 60})
    client.delete("/v1/sites/routes-lab")
    again = client.post(f"/v1/days/{day['id']}/plans?wait=60", json={"solve": {"iterations": 1}}).json()
    assert again["routes"] == day["plan"]["routes"]
    assert again["service_minutes"] == 17


@pytest.mark.slow
def test_the_command_fills_the_services_register(service, tmp_path):
    file = tmp_path / "sites.csv"
    file.write_text(PROJECTED, encoding="utf-16")

    def run(*options):
        return wellround("import", file, "--id-prefix", "cli-", *options, database_url=service.database_url)

    refused = run()
    assert (refused.returncode, "Set --crs" in refused.stderr) == (1, True)
    assert run("--crs", "32631").stdout.splitlines()[-2:] == [
        'Row 3: The row has no coordinates in "Y".',
        "Imported 1: 1 new, 0 updated, 0 unchanged. Rejected 1.",
    ]
    assert service.client.get("/v1/sites/cli-routes-1").json()["lon"] == 3


def test_weekly_hours_are_stored_and_close_a_site_and_a_key_center(client):
    hours = [{"days": ["Sat", "sun"], "start": "07:30", "end": "14:00"}]
    client.put("/v1/sites/hours-K", json={"lat": 45, "lon": 7.01, "kind": "key_center", "hours": hours})
    client.put("/v1/sites/hours-W", json={"lat": 45, "lon": 7.02, "key_center": "hours-K"})
    client.put("/v1/sites/hours-H", json={"lat": 45, "lon": 7.03, "hours": hours})
    stored = client.get("/v1/sites/hours-H").json()
    assert stored["hours"] == [hours[0] | {"days": ["sat", "sun"]}]
    assert client.put("/v1/sites/hours-H", json=stored).status_code == 200
    body = {"depots": [{"id": "lab", "lat": 45, "lon": 7}], "visits": ["hours-W", "hours-H"], "technicians": 1}
    monday, saturday = (create(client, body | {"date": date}) for date in ("2027-03-01", "2027-03-06"))
    assert (reasons(monday["plan"]), reasons(saturday["plan"])) == ({"hours-W": "window", "hours-H": "window"}, {})
    assert "hours" not in monday

    client.post(IMPORT, content="id,lat,lon,hours\nhours-H,45,7.03,08:00-09:00\nhours-K,45,7.01,\n").raise_for_status()
    assert [bool(client.get(f"/v1/sites/hours-{name}").json()["hours"]) for name in "HK"] == [False, True]
