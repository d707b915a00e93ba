"""A service that has no tokens."""

import pytest

from tests.support.plans import a_day


@pytest.mark.parametrize("host", ["localhost:8000", "LOCALHOST", "127.0.0.1", "[::1]:8000"])
def test_it_answers_to_the_names_of_this_machine(client, host):
    assert client.get("/v1/me", headers={"Host": host}).json() == {
        "name": "local",
        "role": "dispatcher",
        "technician": None,
    }


@pytest.mark.parametrize("path", ["/v1/days", "/", "/metrics"])
@pytest.mark.parametrize("host", ["dispatch.example", "localhost.example", "127.0.0.1.example", "a@localhost", "[::1"])
def test_it_answers_to_no_other_name(client, path, host):
    answer = client.get(path, headers={"Host": host})
    assert answer.status_code == 403
    assert "wellround token create" in answer.json()["detail"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_another_site_cannot_write(client, headers):
    day = a_day() | {"date": "2031-01-01"}
    answer = client.post("/v1/days", json=day, headers=headers)
    assert answer.status_code == 403
    assert "access-control-allow-origin" not in answer.headers
    assert client.get("/v1/days?date=2031-01-01").json()["total"] == 0


def test_its_own_page_can_write(service):
    headers = {"Origin": service.url, "Sec-Fetch-Site": "same-origin"}
    assert service.client.post("/v1/days", json=a_day(), headers=headers).status_code == 201


def test_it_does_not_start_on_another_address(command, tmp_path):
    ended = command("serve", "--host", "0.0.0.0", "--port", "0", database_url=f"sqlite:///{tmp_path / 'a.db'}")
    assert ended.exit_code == 1
    assert "Make one with `wellround token create`" in ended.stderr
