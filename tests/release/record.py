"""Records what this release promises, in the folder of its version: `python -m tests.release.record`.

Run it when a version is released, and never again for that version.
"""

import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import typer

import solver
from app import __version__
from app.cli.commands import COMMANDS, build
from app.core.settings import Settings
from app.planning.examples.files import example
from tests.support.processes import Service, bearer

RELEASES = Path(__file__).parent
SOLVE = {"iterations": 200}
SITES = """id,name,kind,lat,lon,key_center,notes
lab,Laboratory,depot,36.30,59.58,,
K1,Key office,key_center,36.33,59.51,,Ring twice
W1,چاه شمالی,well,36.35,59.49,K1,"Gate, then left"
H1,Müller household,household,36.28,59.61,,
H2,School,household,36.29,59.60,,
H3,Clinic,household,36.31,59.62,,
H4,Bakery,shop,36.32,59.55,,
"""
REGISTER_DAY = {
    "name": "From the register",
    "timezone": "Asia/Tehran",
    "depots": [{"id": "lab"}],
    "key_centers": [{"id": "K1"}],
    "visits": [{"id": name} for name in ("W1", "H1", "H2", "H3", "H4")],
    "technicians": 2,
}
BATCHES = {
    "08:01": [
        {"type": "alert", "visit": {"id": "A1", "lat": 36.27, "lon": 59.57}},
        {"type": "visit_added", "visit": {"id": "H5", "lat": 36.26, "lon": 59.56}},
        {"type": "technician_added", "technician": {"id": "T3"}},
        {"type": "visit_pinned", "visit": "H4", "technician": "T3"},
        {"type": "visit_cancelled", "visit": "H3"},
    ],
    "08:25": [{"type": "keys_picked_up", "technician": "T1", "key_center": "K1", "time": "08:24"}],
    "08:28": [
        {"type": "site_inaccessible", "visit": "W1"},
        {"type": "technician_delayed", "technician": "T3", "minutes": 10},
    ],
    "08:50": [
        {"type": "visit_done", "visit": "H1", "technician": "T2", "time": "08:40"},
        {"type": "keys_returned", "technician": "T1", "key_center": "K1", "time": "08:48"},
        {"type": "technician_unavailable", "technician": "T2"},
    ],
}


def public_names():
    """What callers rely on beside HTTP."""
    commands = _commands(typer.main.get_command(build(COMMANDS)), "wellround")
    return sorted(
        [*commands, *(f"setting {n}" for n in Settings.model_fields), *(f"solver.{n}" for n in solver.__all__)]
    )


def _commands(command, name):
    yield from (f"{name} {flag}" for each in command.params for flag in (*each.opts, *each.secondary_opts))
    for word, inner in getattr(command, "commands", {}).items():
        yield f"{name} {word}"
        yield from _commands(inner, f"{name} {word}")


def fill(client):
    """Sites, days of each kind, solved and hand-made plans, and every type of event. Returns the requests."""
    sent = []

    def post(path, day_id="", **body):
        sent.append({"path": path} | body)
        answer = client.post(path.format(day_id=day_id), **body)
        assert answer.is_success, answer.text
        return answer.json()

    post("/v1/sites/import", content=SITES)
    for day in (*map(example, ("rules", "matrix")), REGISTER_DAY):
        day_id = post("/v1/days?wait=120", json=day | {"date": "2027-03-01", "solve": SOLVE})["id"]
    post("/v1/days/{day_id}/plans", day_id, json={"routes": {"T1": ["W1", "H4"], "T2": ["H1", "H2", "H3"]}})
    for at, events in BATCHES.items():
        post("/v1/days/{day_id}/events?wait=120", day_id, json={"at": at, "events": events, "solve": SOLVE})
    return sent


def read_everything(client):
    paths = ["/v1/me", "/v1/sites"]
    for day in client.get("/v1/days").json()["days"]:
        plans = [f"/plans/{number}" for number in range(1, day["plan"]["number"] + 1)]
        paths += [f"/v1/days/{day['id']}{part}" for part in ("", "/events", "/plans", *plans)]
    return {path: client.get(path).raise_for_status().json() for path in paths}


def record(folder, scratch):
    url = f"sqlite:///{scratch}"
    with closing(Service(database_url=url)) as service:
        token = service.ready().token(name="Control room")
        service.client.headers.update(bearer(token))
        openapi = service.client.get("/openapi.json").json()
        kept = {"token": token, "requests": fill(service.client), "answers": read_everything(service.client)}
        service.stop()
    # A job that is still in the queue when the service is upgraded.
    with closing(Service("--no-worker", database_url=url)) as service:
        queued = service.ready().client.post("/v1/days", json=REGISTER_DAY | {"solve": SOLVE}, headers=bearer(token))
        kept["queued"] = queued.json()["id"]
        service.stop()
    folder.mkdir(exist_ok=True)
    (folder / "wellround.db").unlink(missing_ok=True)
    with closing(sqlite3.connect(scratch)) as database:
        database.execute("VACUUM INTO ?", [str(folder / "wellround.db")])
    for name, content in {"openapi": openapi, "data": kept, "names": public_names()}.items():
        text = json.dumps(content, indent=1, ensure_ascii=False)
        (folder / f"{name}.json").write_text(f"{text}\n", encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        record(RELEASES / __version__, Path(temporary) / "wellround.db")
