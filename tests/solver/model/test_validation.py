"""Nothing that would mislead a kernel gets into a `Problem` or into `Options`."""

from dataclasses import replace
from math import inf, nan

import numpy as np
import pytest

from solver import Options, Technician, Visit, Window
from tests.solver.street import center, day, technician, underway, visit

K = center("K", 10)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ([visit("A", 1), visit("A", 2)], "visit A appears 2 times"),
        ([technician(), technician()], "technician T1 appears 2 times"),
        ([K, K], "key center K appears 2 times"),
        ([visit("A", 61)], "visit A: location must be a whole number from 0 to 60, not 61"),
        ([visit("A", -1)], "visit A: location must be"),
        ([center("K", 61)], "key center K: location must be"),
        ([Technician("T1", end=61)], "technician T1: end must be"),
        ([technician(underway=underway(61, 0))], "technician T1: location must be"),
        ([visit("A", 1, key_center="K")], "visit A names the unknown key center K"),
        ([visit("A", 1, key_return="K"), K], "visit A has a key_return and no key_center"),
        ([visit("A", 1, technician="T2")], "visit A is pinned to the unknown technician T2"),
        ([visit("A", 1, opens=20, closes=10)], "visit A: the window ends before it starts"),
        ([visit("A", 1, samples=-1)], "visit A: samples must be"),
        ([technician(pause=(30, 60, 50))], "technician T1: break_latest must be"),
        ([technician(underway=underway(0, 0, keys={"W": "K"}))], "the key of W goes back to the unknown key center K"),
        (
            [K, *(technician(name, underway=underway(0, 0, keys={"W": "K"})) for name in ("T1", "T2"))],
            "key in hand W appears 2 times",
        ),
    ],
)
def test_a_fault_is_named(parts, message):
    with pytest.raises(ValueError, match=message):
        day(*parts)


@pytest.mark.parametrize("number", [nan, inf, -inf, 1.5, 2**63, -(2**63), "5", None])
def test_a_time_must_be_a_whole_number_in_range(number):
    for part in (Visit("A", 1, service=number), Visit("A", 1, max_hold=number), Technician("T1", capacity=number)):
        with pytest.raises(ValueError, match="must be a whole number"):
            day(part)


@pytest.mark.parametrize("window", [Window(start=nan), Window(end=inf), Window(end=10**9)])
def test_a_window_must_be_in_range(window):
    with pytest.raises(ValueError, match="must be a whole number"):
        day(Visit("A", 1, window=window))


@pytest.mark.parametrize("weight", ["balance", "urgency", "stability"])
@pytest.mark.parametrize("value", [nan, inf, -1, 1e9])
def test_a_weight_must_be_in_range(weight, value):
    with pytest.raises(ValueError, match=f"objective: {weight} must be from 0 to"):
        day(**{weight: value})


@pytest.mark.parametrize(
    ("travel", "message"),
    [
        ([[0]], "square numpy array"),
        (np.zeros((2, 3), int), "square numpy array"),
        (np.zeros((2, 2)), "whole ticks, not float64"),
        (np.array([[0, -1], [1, 0]]), "each travel time must be from 0"),
        (np.array([[0, 2**32 + 1], [1, 0]]), "each travel time must be from 0"),
        (np.ones((2, 2), int), "to itself must be 0"),
    ],
)
def test_travel_must_be_a_square_of_ticks(travel, message):
    with pytest.raises(ValueError, match=message):
        replace(day(), travel=travel)


def test_every_fault_is_named_at_once():
    with pytest.raises(ValueError, match=r"visit A names the unknown key center K; visit B: location"):
        day(visit("A", 1, key_center="K"), visit("B", 99))


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("method", "tabu"),
        ("formulation", "arc"),
        ("seconds", 0),
        ("seconds", nan),
        ("seconds", inf),
        ("iterations", -1),
        ("threads", 0),
        ("alpha", 0),
        ("beta", 0),
        ("gamma", -1),
        ("max_iter", 0),
    ],
)
def test_a_wrong_option_is_named(option, value):
    with pytest.raises(ValueError, match=f"^{option} must"):
        Options(**{option: value})
