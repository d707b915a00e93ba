import re
from pathlib import Path

import pytest

import app.api.page
from app.api.page.policy import tile_source

TYPES = Path(app.api.page.__file__).parent / "types" / "api.d.ts"


def test_the_page_may_load_and_run_only_its_own_files(client):
    page = client.get("/")
    policy = dict(rule.split(" ", 1) for rule in page.headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'none'"
    assert policy["script-src"] == policy["style-src"] == policy["connect-src"] == "'self'"
    assert policy["img-src"] == "'self' data:"
    for address in re.findall(r'(?:href|src)="([^"]+)"', page.text):
        assert client.get(f"/{address}").status_code == 200


@pytest.mark.parametrize("name", ["missing.js", "js", "%2e%2e/routes.py", "leaflet/missing.css"])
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


def test_the_pages_types_name_only_fields_that_the_api_has(client):
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    interfaces = re.findall(r"^interface (\w+)[^{]*\{\n(.*?)^\}", TYPES.read_text(encoding="utf-8"), re.S | re.M)
    assert interfaces
    for name, body in interfaces:
        assert set(re.findall(r"^  (\w+)\??:", body, re.M)) <= set(schemas[name]["properties"]), name
