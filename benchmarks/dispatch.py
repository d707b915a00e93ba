"""The time of an undo, and of ranking a move, on a day with many reports: `python -m benchmarks.dispatch`.

It starts its own `wellround serve` on loopback, and prints a Markdown table.
"""

import statistics
import time

from app.planning.examples.city import city_day
from benchmarks.load import Client, serving
from benchmarks.replan import Json, first_effort, stops

# Visits, and how many of them are reported.
SIZES = {70: 50, 1000: 100}


def measure(client: Client, visits: int, reports: int) -> str:
    """A cancellation before the shift, then reports on time. Key stops go unreported, so some routes fall overdue."""
    day = city_day(visits, rules=True) | first_effort(visits) | {"tracking": "reports"}
    plan = client.json("/v1/days?wait=120", day)["plan"]
    path = f"/v1/days/{plan['day_id']}"

    def timed(call: str, body: Json) -> float:
        started = time.perf_counter()
        if (status := client.json(f"{path}/{call}?wait=120", body)["plan"]["status"]) != "done":
            raise RuntimeError(f"the plan is {status}")
        return time.perf_counter() - started

    *reported, cancelled = sorted(stops(plan), key=lambda stop: stop["departure"])
    timed("events", {"at": "07:00", "events": [{"type": "visit_cancelled", "visit": cancelled["id"]}]})
    seconds = [
        timed("events", {"at": stop["departure"], "events": [{"type": "visit_done", "visit": stop["id"]}]})
        for stop in reported[:reports]
    ]
    started = time.perf_counter()
    client.json(f"{path}/plans/current/moves?visit={reported[-1]['id']}")
    figures = [statistics.median(seconds), time.perf_counter() - started]
    figures += [timed("undo", {"batch": batch}) for batch in (reports + 1, reports - 5, 1)]
    return f"| {visits:,} | {reports} | {' | '.join(f'{each:.2f} s' for each in figures)} |"


def main() -> None:
    print("| Visits | Reports | A report | Rank a move | Undo the newest | Undo with 5 after it | Undo the first |")
    print("|---:|---:|---:|---:|---:|---:|---:|")
    with serving() as service:
        for visits, reports in SIZES.items():
            print(measure(Client(service), visits, reports), flush=True)


if __name__ == "__main__":
    main()
