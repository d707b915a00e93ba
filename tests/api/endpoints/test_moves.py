from tests.support.days import create, street


def test_moves_are_ranked_as_dry_runs_come_out_and_nothing_is_stored(client):
    odd = "a/b?c=<d> چاه"
    body = street(technicians=3)
    body["visits"] = [{"id": odd, "site": "H"}, {"id": "W", "key_center": "K", "technician": "T2"}]
    day = create(client, body)
    path = f"/v1/days/{day['id']}"

    moves = client.get(f"{path}/plans/current/moves", params={"visit": odd, "at": "07:00"}).json()["moves"]
    assert [(move["technician"], move["fit"]) for move in moves] == [("T2", "fits"), ("T1", "fits"), ("T3", "fits")]
    for move in moves:
        batch = {"at": "07:00", "events": [{"type": "visit_pinned", "visit": odd, "technician": move["technician"]}]}
        plan = client.post(f"{path}/events?dry_run=true", json=batch | {"solve": {"iterations": 200}}).json()
        assert plan["total_minutes"] - day["plan"]["total_minutes"] == move["work_minutes"]
    assert client.get(f"{path}/plans").json()["total"] == 1


def test_a_faulty_question_names_its_parameter(client):
    path = f"/v1/days/{create(client, street())['id']}/plans/current/moves"
    for query, field in [({}, "visit"), ({"visit": "X", "at": "07:00"}, "visit"), ({"visit": "H", "at": "noon"}, "at")]:
        answer = client.get(path, params=query)
        assert (answer.status_code, [fault["path"] for fault in answer.json()["errors"]]) == (422, [field])
    assert client.get("/v1/days/none/plans/current/moves?visit=H").status_code == 404
