import sys
from zipfile import ZipFile

import pytest
from hatchling.builders.wheel import WheelBuilder
from playwright.sync_api import expect

from tests.api.page.pages import button
from tests.support.processes import ROOT, Service


@pytest.mark.slow
def test_the_page_works_from_the_wheel(tabs, service, cleanup, tmp_path, monkeypatch):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "installed")
        assert not [name for name in archive.namelist() if "node_modules" in name]
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "installed"))
    # -P keeps the source tree off the path. The shared service's worker makes the plan.
    command = (sys.executable, "-P", "-m", "app", "serve", "--port", "0", "--no-worker")
    installed = cleanup(Service(command=command, database_url=service.database_url)).ready()

    page = tabs.open(installed.url)
    button(page, "Plan the example day").click()
    expect(page.locator(".route-line").first).to_be_visible()
