import re

import pytest

from app.travel.network import Network
from benchmarks import network
from solver import NO_ROAD


@pytest.mark.parametrize("count", [200, 230, 500])
def test_the_streets_are_as_many_as_asked_and_lead_everywhere(count):
    day = network.network_day(count, 20, seed=1)
    links = day["travel"]["links"]
    streets = Network.from_links((link["from"], link["to"], 1, link["one_way"]) for link in links)
    assert len({frozenset([link["from"], link["to"]]) for link in links}) == count
    assert any(link["one_way"] for link in links)
    assert day["depots"][0]["site"] in streets.index
    assert streets.ticks_between(streets.nodes).max() < NO_ROAD


@pytest.mark.slow
def test_the_command_plans_and_replans_every_pipe(capsys):
    network.main(["--links", "400", "--pipes", "20"])
    printed = capsys.readouterr().out
    assert len(re.findall(r" s \| [1-9][\d,]* MB", printed)) == 4
    assert len(re.findall(r"minutes, 0 unserved, [1-9]\d* nodes passed", printed)) == 2
