import re
import subprocess

import pytest

from tests.support.processes import ROOT


@pytest.mark.parametrize("name", ["walkthrough.md", pytest.param("programme-walkthrough.md", marks=pytest.mark.slow)])
def test_the_commands_of_the_walkthrough_print_what_it_shows(service, tmp_path, name):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    commands, shown = ("".join(re.findall(rf"^```{kind}\n(.*?)^```", page, re.S | re.M)) for kind in ("sh", "text"))
    script = commands.replace("http://127.0.0.1:8000", service.url)
    shell = ["bash", "-euo", "pipefail", "-c", f"export no_proxy=127.0.0.1\n{script}"]
    run = subprocess.run(shell, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert (run.returncode, run.stderr) == (0, "")
    assert shown and run.stdout == shown
