"""A programme on a running service, and a dispatcher's calls on it."""

import json
from datetime import date, timedelta

from app.planning.examples.files import example
from tests.support.plans import QUICK, created
from tests.support.programmes import WEEKDAYS, calls_at, scheduled

# Far ahead, so that the clock on the wall plays no part.
MON, TUE, WED, THU, FRI, SAT, _, NEXT_MON, NEXT_TUE = (str(date(2049, 3, 1) + timedelta(n)) for n in range(9))
COUNTS = ("required", "done", "confirmed", "planned", "missing")


def road(*names):
    """A matrix of places along one road, ten minutes apart."""
    ids = ["lab", *names]
    return {"ids": ids, "minutes": [[10 * abs(i - j) for j in range(len(ids))] for i in range(len(ids))]}


def daily_plant(*more, **changes):
    """The plant P is sampled daily, at 08:10. A and B are its repeats, and owe nothing else."""
    visits = [{"id": "P", "every": "day", "repeats": ["A", "B"]}, {"id": "A", "times": 0}, {"id": "B", "times": 0}]
    visits = [*({visit["id"]: visit for visit in (*visits, *more)}).values()]
    return {
        "timezone": "UTC",
        "dates": {"from": MON, "to": "2049-03-14", "weekdays": WEEKDAYS},
        "depots": ["lab"],
        "visits": visits,
        "technicians": 1,
        "travel": road(*(visit["id"] for visit in visits)),
    } | changes


def small_town():
    """The example, in a year with the same weekdays."""
    return json.loads(json.dumps(example("programme")).replace("2027-", "2049-"))


def served(routes):
    """By id, the stops of a plan or of a schedule's date that serve a visit."""
    stops = (stop for route in routes["routes"] for stop in route["stops"])
    return {s["id"]: s for s in stops if s["type"] == "visit" and s["state"] != "aborted" and not s["role"]}


def dates_of(schedule, visit):
    return [*calls_at(schedule, visit)]


class Month:
    def __init__(self, client, body):
        self.client, self.days = client, {}
        self.path, self.first = scheduled(client, body | {"solve": QUICK})

    def post(self, path, body, wait=120, **options):
        return self.client.post(f"{self.path}/{path}", params={"wait": wait}, json=body, **options)

    def read(self):
        return self.client.get(self.path).json()

    def release(self, when):
        day = created(self.post("days", {"date": when}))
        self.days[when] = f"/v1/days/{day['id']}"
        return day

    def send(self, when, at, *events):
        """Returns the plan."""
        batch = {"at": at, "events": events, "solve": QUICK}
        return created(self.client.post(f"{self.days[when]}/events?wait=60", json=batch))["plan"]

    def undo(self, when, **body):
        return created(self.client.post(f"{self.days[when]}/undo?wait=60", json=body | {"solve": QUICK}))["plan"]

    def plan(self, when):
        return self.client.get(f"{self.days[when]}/plans/current?wait=60").json()

    def schedule(self, start):
        schedule = created(self.post("schedules", {"from": start, "solve": QUICK}))["schedule"]
        assert schedule["status"] == "done", schedule
        return schedule

    def positive(self, visit, at):
        """Returns the programme."""
        programme = created(self.post("positives", {"visit": visit, "at": at, "solve": QUICK}))
        assert programme["schedule"]["status"] == "done", programme["schedule"]
        return programme

    def compliance(self, on, **params):
        answer = self.client.get(f"{self.path}/compliance", params={"on": on} | params)
        assert answer.status_code == 200, answer.text
        return answer

    def counts(self, on, name, period=MON):
        """Required, done, confirmed, planned and missing."""
        [row] = (
            row for row in self.compliance(on).json()["rows"] if (row["id"], row["period_start"]) == (name, period)
        )
        return tuple(row[count] for count in COUNTS)


def event(kind, visit, **fields):
    return {"type": kind, "visit": visit} | fields
