from datetime import UTC, datetime, timedelta

import pytest

from tests.support.plans import ENDLESS, QUICK, created, running
from tests.support.processes import until
from tests.support.programmes import a_programme, calls_at, endless_schedule, fortnight, scheduled


def following(client, programme, **body):
    return created(client.post(f"{programme}/schedules?wait=60", json={"solve": QUICK} | body))["schedule"]


def paths(answer):
    assert answer.status_code == 422, answer.text
    return [error["path"] for error in answer.json()["errors"]]


def test_a_programme_is_stored_listed_read_and_deleted(client):
    answer = client.post("/v1/programmes?wait=120", json=fortnight(name="March"))
    programme, path = created(answer), answer.headers["Location"]
    schedule = programme["schedule"]
    assert (programme["first"], programme["last"], len(programme["dates"])) == ("2027-03-01", "2027-03-14", 10)
    assert [(visit["every"], visit["times"]) for visit in programme["visits"]] == [("week", 1), (None, 1)]
    assert (schedule["number"], schedule["status"], schedule["visit_count"]) == (1, "done", 3)
    assert client.get(path).json() == programme
    assert client.get(f"{path}/schedules/current").json() == client.get(f"{path}/schedules/1").json() == schedule

    listed = next(each for each in client.get("/v1/programmes").json()["programmes"] if each["id"] == programme["id"])
    assert (listed["name"], listed["visit_count"], listed["schedule"]["missing_count"]) == ("March", 2, 0)
    assert client.get(f"{path}/schedules").json() == {"schedules": [listed["schedule"]], "total": 1}

    assert client.delete(path).status_code == 204
    assert {client.get(path + part).status_code for part in ("", "/schedules", "/schedules/1")} == {404}


def test_routes_can_be_left_out_and_read_one_date_at_a_time(client):
    path, schedule = scheduled(client)
    bare = schedule | {"days": [day | {"routes": []} for day in schedule["days"]]}
    assert client.get(f"{path}/schedules/1?routes=false").json() == bare
    assert client.get(f"{path}?routes=false").json()["schedule"] == bare
    assert [client.get(f"{path}/schedules/1/days/{day['date']}").json() for day in bare["days"]] == schedule["days"]
    assert "2027-03-06 is not worked" in client.get(f"{path}/schedules/1/days/2027-03-06").json()["detail"]
    assert "has no schedule 2" in client.get(f"{path}/schedules/2").json()["detail"]


def test_a_next_schedule_keeps_the_dates_before_it_and_makes_up_what_they_missed(client):
    path, first = scheduled(
        client, fortnight({"dates": ["2027-03-01", "2027-03-05", "2027-03-12"], "max_gap_days": 11})
    )
    missed = min(calls_at(first, "H"))
    start = str(datetime.fromisoformat(missed).date() + timedelta(1))

    second = following(client, path, **{"from": start})

    kept = [day | {"settled": True} for day in first["days"] if day["date"] < start]
    assert [day for day in second["days"] if day["settled"]] == kept
    assert (second["number"], second["from"], len(second["days"])) == (2, start, 10)
    change = next(each for each in second["changes"] if each["id"] == "H")
    assert change == {"id": "H", "removed": [missed], "added": ["2027-03-05"] if missed < "2027-03-05" else []}
    assert second["total_minutes"] == sum(day["total_minutes"] for day in second["days"])
    assert client.get(f"{path}/schedules/1").json() == first
    assert following(client, path, **{"from": start})["changes"] == []


@pytest.mark.slow
def test_from_is_by_default_today_and_never_before_that_of_the_schedule_in_force(client):
    def around(first, last):
        today = datetime.now(UTC).date()
        return {"from": str(today + timedelta(first)), "to": str(today + timedelta(last))}

    path, _ = scheduled(client, fortnight(dates=around(-3, 10)))
    assert following(client, path)["from"] in around(-1, 0).values()
    later = following(client, path, **{"from": around(5, 5)["to"]})["from"]
    assert following(client, path)["from"] == later

    path, _ = scheduled(client, fortnight(dates=around(-20, -7)))
    assert paths(client.post(f"{path}/schedules")) == ["from"]


def test_a_schedule_from_the_day_after_the_last_tells_all_that_was_missed(client):
    path, _ = scheduled(client)
    assert following(client, path, **{"from": "2027-03-15"})["missing_count"] == 3


def test_a_next_schedule_is_refused_with_all_its_faults(client):
    path, _ = scheduled(client)
    body = {"from": "2027-03-16", "solve": {"method": "ils_classic"}, "away": {"T9": []}}
    assert paths(client.post(f"{path}/schedules", json=body)) == ["from", "solve.method", "away.T9"]
    assert paths(client.post("/v1/programmes?dry_run=true", json=fortnight())) == ["dry_run"]
    assert client.get(f"{path}/schedules").json()["total"] == 1


def test_a_next_schedule_takes_work_from_someone_who_is_now_away(client):
    leave = {"T1": ["2027-03-01", "2027-03-10"]}
    path, _ = scheduled(client, fortnight({"every": "day", "technician": "T1"}, away=leave))

    second = following(client, path, away={"T1": ["2027-03-02", "2027-03-09"]}, **{"from": "2027-03-08"})

    assert [each["away"] for each in client.get(path).json()["technicians"]] == [["2027-03-01", "2027-03-09"], []]
    assert [day["date"] for day in second["days"] if day["away"]] == ["2027-03-01", "2027-03-09"]
    assert [when[-2:] for when in calls_at(second, "H") if when >= "2027-03-08"] == ["08", "10", "11", "12"]


def test_a_key_makes_each_call_take_effect_once_and_goes_with_its_programme(client):
    key, other = {"Idempotency-Key": "a programme"}, {"Idempotency-Key": "a schedule"}
    path, _ = scheduled(client, headers=key)
    assert scheduled(client, headers=key)[0] == path
    assert paths(client.post("/v1/programmes", json=fortnight(name="Other"), headers=key)) == ["Idempotency-Key"]
    body = {"from": "2027-03-01", "solve": QUICK}
    for _ in range(2):
        assert created(client.post(f"{path}/schedules?wait=60", json=body, headers=other))["schedule"]["number"] == 2
    client.delete(path)
    assert scheduled(client, headers=key)[0] != path


@pytest.mark.slow
def test_a_newer_schedule_supersedes_an_unfinished_one_and_a_stop_keeps_the_best(client):
    first = endless_schedule(client)
    path = first.partition("/schedules")[0]
    assert client.get(f"{path}/schedules/current").status_code == 404
    assert client.get(path).json()["schedule"]["status"] == "running"

    answer = client.post(f"{path}/schedules", json={"from": "2027-03-01", "solve": ENDLESS})
    done = client.post(f"{running(client, answer.headers['Location'])}/stop?wait=60").json()

    assert (done["status"], done["progress"], done["visit_count"]) == ("done", None, 2 * len(a_programme()["visits"]))
    assert (client.get(first).json()["status"], client.get(first).json()["days"]) == ("superseded", [])
    assert client.get(f"{path}/schedules/current").json() == done


@pytest.mark.slow
def test_the_worker_starts_over_when_a_release_overtakes_it_and_the_day_outlives_the_programme(service, client):
    path, _ = scheduled(client, a_programme())
    answer = client.post(f"{path}/schedules", json={"from": "2027-03-08", "solve": ENDLESS})
    second = running(client, answer.headers["Location"])

    day = created(client.post(f"{path}/days", json={"date": "2027-03-01"}))["id"]

    service.wait_for_log("Solving again")
    done = client.post(f"{second}/stop?wait=60").json()
    assert (done["status"], done["days"][0]["day_id"]) == ("done", day)
    assert done["missing_count"] == sum(each["visits"] for each in done["days"][1:5])
    client.delete(path)
    assert client.get(f"/v1/days/{day}").status_code == 200


def test_the_metrics_count_schedules(client):
    def count():
        return float(client.get("/metrics").text.partition("\nwellround_schedule_seconds_count ")[2].split()[0])

    before = count()
    scheduled(client)
    until(lambda: count() > before)
