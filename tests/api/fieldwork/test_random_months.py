"""Plays a fortnight at random, and holds the table against a count made from the plans and the logs alone."""

import random
from datetime import date, timedelta

import pytest

from app.storage.schedule_dates import contents_of
from app.storage.solves import SCHEDULES
from tests.support.month import COUNTS, MON, Month, daily_plant, event, served
from tests.support.plans import QUICK
from tests.support.seeds import seeds

POOL = ["A", "B", "C"]
WEEKS = [("2049-03-01", "2049-03-07"), ("2049-03-08", "2049-03-14")]
WHOLE = [(MON, "2049-03-14")]
# Each with its visits, its periods, and how many each of those owes.
OWED = {"W": (["W"], WEEKS, 1), "X": (["X"], WEEKS, 2), "M": (["M"], WHOLE, 2), "taps": (POOL, WEEKS, 2)}


class Play:
    def __init__(self, service, seed):
        self.service, client = service, service.client
        self.rng, self.tracking = random.Random(seed), ("clock", "reports")[seed % 2]
        visits = (
            {"id": "C", "times": 0},
            {"id": "W", "every": "week", "same_weekday": True, "repeats": ["M", "C"]},
            {"id": "X", "every": "week", "times": 2, "crew": 2},
            {"id": "M", "times": 2},
        )
        quotas = [{"id": "taps", "visits": POOL, "every": "week", "times": 2}]
        self.month = Month(client, daily_plant(*visits, quotas=quotas, technicians=2, tracking=self.tracking))
        self.client, self.dates = client, [day["date"] for day in self.month.first["days"]]
        # The routine visits of the dates that are not released, and of each day as it was released.
        self.scheduled = {day["date"]: set(served(day)) for day in self.month.first["days"]}
        self.routine, self.added = {}, {}

    def note(self, schedule):
        """The answer does not tell a stop that is only a repeat from a routine one that became urgent."""
        with self.service.session() as session:
            contents = contents_of(session, SCHEDULES.get(session, schedule["programme_id"], schedule["number"]))
        for day in (day for day in schedule["days"] if not day["settled"]):
            self.scheduled[day["date"]] = set(served(day)) - set(contents[date.fromisoformat(day["date"])].repeats)

    def release(self, when):
        if when not in self.month.days:
            self.month.release(when)
            self.routine[when], self.added[when] = self.scheduled[when], {}

    def act(self, when, at):
        month, rng = self.month, self.rng
        visit = rng.choice([*served(month.plan(when)), "P"])
        action = rng.choice(["visit_done"] * 3 + ["site_inaccessible", "visit_cancelled", "add", "undo", "positive"])
        if action == "positive":
            self.note(month.positive(rng.choice("PWM"), f"{when}T{at}")["schedule"])
            return
        path, body = "events", {"at": at, "events": [event(action, visit)]}
        if action == "undo":
            path, body = "undo", {}
        elif action == "add":
            self.added[when][f"extra {at}"] = site = rng.choice("WMAX")
            body["events"] = [event("visit_added", {"id": f"extra {at}", "site": site})]
        # A door cannot be shut once its visit is done, and the like.
        answer = self.client.post(f"{month.days[when]}/{path}?wait=60", json=body | {"solve": QUICK})
        assert answer.status_code in (201, 422), answer.text

    def samples(self, when):
        """The routine sites in the day's routes, and those of them that were reported."""
        sites = {name: name for name in self.routine[when]} | self.added[when]
        log = self.client.get(f"{self.month.days[when]}/events").json()["batches"]
        events = (each for batch in log if not batch["undone_by"] for each in batch["events"])
        reported = {each["visit"] for each in events if each["type"] == "visit_done"}
        stops = served(self.month.plan(when)).keys() & sites.keys()
        return {sites[name] for name in stops}, {sites[name] for name in stops & reported}

    def check(self, on):
        days = {when: self.samples(when) for when in self.month.days}
        confirmed = {when: reported for when, (_, reported) in days.items() if when < on}
        done = confirmed if self.tracking == "reports" else {when: days[when][0] for when in confirmed}
        planned = {when: days[when][0] if when in days else self.scheduled[when] for when in self.dates if when >= on}
        owed, expected = OWED | {"P": (["P"], [(when, when) for when in self.dates], 1)}, {}
        for name, (visits, periods, times) in owed.items():
            for first, last in periods:
                made, sure, ahead = (
                    sum(len(sites & set(visits)) for when, sites in dates.items() if first <= when <= last)
                    for dates in (done, confirmed, planned)
                )
                expected[name, first] = [times, made, sure, ahead, max(0, times - made - ahead)]
        rows = self.month.compliance(on).json()["rows"]
        assert len(rows) == len(expected)
        assert {(row["id"], row["period_start"]): [row[count] for count in COUNTS] for row in rows} == expected

    def schedule(self, start):
        schedule = self.month.schedule(start)
        self.note(schedule)
        rows = self.month.compliance(start).json()["rows"]
        short = {(row["id"], row["period_start"]): row["missing"] for row in rows if row["missing"]}
        left = {}
        for each in (each for each in schedule["unscheduled"] if not each["repeat"]):
            left[key] = left.get(key := (each["id"], each["period_start"]), 0) + each["missing"]
        assert short == left
        repeats = [each for positive in self.month.read()["positives"] for each in positive["repeats"]]
        assert all(each["status"] != "missing" for each in repeats) or set(self.dates[-1:]) <= self.month.days.keys()


@pytest.mark.parametrize("seed", seeds(2, quick=0, first=18))
def test_the_table_agrees_with_the_plans_and_the_logs(service, client, seed):
    play = Play(service, seed)
    for when, following in zip(play.dates[:7], play.dates[1:], strict=False):
        if play.rng.random() < 0.85:
            play.release(when)
        if play.rng.random() < 0.2:
            play.release(following)
        for at in sorted(play.rng.sample(["07:30", "08:15", "08:45", "10:00", "15:50"], 3)) * (when in play.month.days):
            play.act(when, at)
        if when in play.month.days and play.rng.random() < 0.1:
            client.delete(play.month.days.pop(when))
        tomorrow = str(date.fromisoformat(when) + timedelta(1))
        if play.rng.random() < 0.5:
            play.schedule(tomorrow)
        play.check(tomorrow)
