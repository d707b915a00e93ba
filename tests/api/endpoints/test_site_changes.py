import pytest

CHANGES = "/v1/sites/changes"
PLACE = {"lat": 36.3, "lon": 59.5}


def paths(answer):
    assert answer.status_code == 422
    return [fault["path"] for fault in answer.json()["errors"]]


def test_sites_are_tagged_found_and_deleted_together(client):
    ids = ["tagged/1", "tagged-2"]
    for site_id in ids:
        assert (
            client.put(f"/v1/sites/{site_id}?overwrite=false", json=PLACE | {"tags": {"route": 7}}).status_code == 201
        )
    assert client.put("/v1/sites/tagged-2?overwrite=false", json=PLACE).status_code == 409
    assert client.post(CHANGES, json={"ids": ids[:1], "changes": {"tags": {"a&b": "c:d"}}}).json() == {"changed": 1}
    page = client.get("/v1/sites", params={"tag": ["Route:7", "a&b:c:d"]}).json()
    assert [(site["id"], site["tags"]) for site in page["sites"]] == [("tagged/1", {"route": "7", "a&b": "c:d"})]
    for _ in range(2):
        answer = client.post(CHANGES, json={"ids": ids, "delete": True}, headers={"Idempotency-Key": "tagged"})
        assert answer.json() == {"changed": 2}
    assert client.get("/v1/sites?tag=route:7").json()["total"] == 0


def test_the_registers_own_list_is_imported_as_it_stands(client):
    tags = {"id": "7", "name": "Other", "notes": "x", "kind": "tank", "latitude": "1.5", "longitude": "2.5"}
    stored = client.put("/v1/sites/relisted", json=PLACE | {"tags": tags}).json()
    report = client.post("/v1/sites/import", content=client.get("/v1/sites?q=relisted").content).json()
    assert (report["unchanged"], report["sites"]) == (1, [stored])
    client.delete("/v1/sites/relisted").raise_for_status()


@pytest.mark.parametrize("tag", ["zone", "zone:", ":North", ""])
def test_a_filter_needs_a_name_and_a_value(client, tag):
    assert paths(client.get("/v1/sites", params={"tag": tag})) == ["tag"]


@pytest.mark.parametrize("tags", [["zone"], {" ": "x"}, {"a": "x", "a ": "y"}, {"a": ["x"]}, {"a": "\0"}, {"\0": "x"}])
def test_faulty_tags_are_refused(client, tags):
    (path,) = paths(client.put("/v1/sites/faulty-tags", json=PLACE | {"tags": tags}))
    assert path.startswith("tags")


@pytest.mark.parametrize(
    ("body", "path"),
    [
        ({}, ""),
        ({"delete": True, "changes": {"key_center": "K"}}, ""),
        ({"changes": {}}, "changes"),
        ({"changes": {"tags": None}}, "changes"),
        ({"changes": {"name": "x"}}, "changes.name"),
        ({"ids": [], "delete": True}, "ids"),
    ],
)
def test_a_faulty_change_is_refused(client, body, path):
    assert paths(client.post(CHANGES, json={"ids": ["x"]} | body)) == [path]
