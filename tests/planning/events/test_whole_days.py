"""Whole days of random events keep every promise."""

import pytest

from tests.planning.events.machine import DAYS, Machine
from tests.support.seeds import seeds


@pytest.mark.parametrize("tracking", ["clock", "reports"])
@pytest.mark.parametrize("seed", seeds(DAYS, 3))
def test_a_day_of_random_events_keeps_every_promise(seed, tracking):
    Machine(seed, tracking, has_links=False).play()


@pytest.mark.parametrize("tracking", ["clock", "reports"])
@pytest.mark.parametrize("seed", seeds(DAYS // 2, 1))
def test_so_does_a_day_with_crews_and_sequences(seed, tracking):
    Machine(seed, tracking, has_links=True).play()


@pytest.mark.parametrize("tracking", ["clock", "reports"])
@pytest.mark.parametrize("on_network", [False, True], ids=["lines", "network"])
@pytest.mark.parametrize("seed", seeds(DAYS // 7, 1))
def test_so_does_a_day_with_pipes(seed, on_network, tracking):
    Machine(seed, tracking, has_links=seed % 2 == 1, has_pipes=True, on_network=on_network).play()
