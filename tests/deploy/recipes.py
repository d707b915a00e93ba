"""Reads the Dockerfile and the compose file, so that their commands can run as ordinary processes."""

import json
import re
from io import BytesIO

import yaml
from dockerfile_parse import DockerfileParser

from tests.support.processes import ROOT

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
_DOCKERFILE = DockerfileParser(fileobj=BytesIO((ROOT / "Dockerfile").read_bytes()))
STEPS = [(step["instruction"], step["value"]) for step in _DOCKERFILE.structure if step["instruction"] != "COMMENT"]


def argument(instruction):
    """The words of an instruction in exec form."""
    return json.loads(re.search(r"\[.*\]", dict(STEPS)[instruction])[0])


def on_loopback(words, ports):
    """A container's own addresses, turned into this machine's. `ports` maps the container's ports to the test's."""
    words = [re.sub(r"0\.0\.0\.0|(?<=@)database(?=:)", "127.0.0.1", word) for word in words]
    return [re.sub(r"\b(8000|5432|5000)\b", lambda port: str(ports[int(port[0])]), word) for word in words]
