"""Days for tests of the platform, which care little about the routes."""

import random

from tests.support.processes import until

QUICK = {"iterations": 20}
# Runs until it is stopped.
ENDLESS = {"seconds": 3600}


def a_day(solve=QUICK, households=24):
    rng = random.Random(0)

    def place(name):
        return {"id": name, "lat": round(rng.uniform(36.26, 36.34), 5), "lon": round(rng.uniform(59.54, 59.62), 5)}

    return {
        "date": "2027-03-01",
        "depots": [place("lab")],
        "key_centers": [place("K1")],
        "visits": [place("W1") | {"key_center": "K1"}] + [place(f"H{n}") for n in range(1, households + 1)],
        "technicians": 2,
        "objective": {"use_all_technicians": True},
        "solve": solve,
    }


def an_alert(solve=QUICK, name="A1"):
    return {
        "at": "09:00",
        "events": [{"type": "alert", "visit": {"id": name, "lat": 36.3, "lon": 59.6}}],
        "solve": solve,
    }


def created(answer):
    assert answer.status_code == 201, answer.text
    return answer.json()


def planned_day(client, **options):
    """The path of a new day whose first plan is done."""
    day = created(client.post("/v1/days?wait=120", json=a_day(), **options))
    assert day["plan"]["status"] == "done", day["plan"]
    return f"/v1/days/{day['id']}"


def running(client, path):
    """Returns once the search of the plan at `path` is under way."""
    until(lambda: client.get(path).json()["progress"])
    return path


def endless_plan(client):
    """The path of a new day's first plan, in mid-solve."""
    return running(client, f"/v1/days/{created(client.post('/v1/days', json=a_day(ENDLESS)))['id']}/plans/1")


def endless_replan(client):
    """The path of the plan for an alert, in mid-solve."""
    day = planned_day(client)
    created(client.post(f"{day}/events", json=an_alert(ENDLESS)))
    return running(client, f"{day}/plans/2")
