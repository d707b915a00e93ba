import re

import pytest

from app.api.page.policy import tile_source


def test_the_page_may_load_and_run_only_its_own_files(client):
    page = client.get("/")
    policy = dict(rule.split(" ", 1) for rule in page.headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'none'"
    assert policy["script-src"] == policy["style-src"] == policy["connect-src"] == "'self'"
    assert policy["img-src"] == "'self' data:"
    for address in re.findall(r'(?:href|src)="([^"]+)"', page.text):
        assert client.get(f"/{address}").status_code == 200


def test_files_are_kept_for_good_under_their_version_and_the_page_is_not(client):
    page, version = client.get("/"), client.get("/page/settings.json").json()["version"]
    assert page.headers["Cache-Control"] == client.get("/page/worker.js").headers["Cache-Control"] == "no-cache"
    addresses = re.findall(r'(?:href|src)="([^"]+)"', page.text)
    assert {address.rpartition(version)[0] for address in addresses} == {"page/v/"}
    module = client.get(f"/page/v/{version}/js/main.js")
    assert "immutable" in module.headers["Cache-Control"]
    assert module.text == client.get("/page/js/main.js").text


@pytest.mark.parametrize(
    "name", ["missing.js", "js", "%2e%2e/endpoints.py", "leaflet/missing.css", "v/0123456789ab/js/main.js"]
)
def test_other_files_are_not_served(client, name):
    assert client.get(f"/page/{name}").status_code == 404


@pytest.mark.parametrize(
    ("tile_url", "source"),
    [
        (None, ""),
        ("https://tiles.example.org/{z}/{x}/{y}.png?key=1", "https://tiles.example.org"),
        ("http://maps.example:8080/{z}/{x}/{y}", "http://maps.example:8080"),
        ("https://{s}.tile.example.org/{z}/{x}/{y}.png", "https://*.tile.example.org"),
        ("https://tile-{s}.example.org/{z}/{x}/{y}.png", "https://*.example.org"),
    ],
)
def test_the_policy_admits_the_tile_server(tile_url, source):
    assert tile_source(tile_url) == source
