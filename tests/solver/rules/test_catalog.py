"""No field of a problem can be used without a rule saying so, and no method takes a rule that it does not list."""

from dataclasses import fields

import pytest

from solver import After, Method, Objective, Options, Priority, Role, Shift, Technician, Visit, refusals
from solver.rules import catalog
from solver.rules.catalog import RULES, features
from solver.rules.definition import RuleDefinition
from solver.search.support import SUPPORTED
from tests.solver.street import center, day, lab, technician, underway, visit

A = visit("A", 10)
# A day that uses one field, and the rule that it brings in.
USES = {
    "key_center": (day(visit("W", 10, key_center="K"), center("K", 5)), "Keys"),
    "window": (day(visit("A", 10, opens=5)), "Windows"),
    "a key center's window": (day(A, center("K", 5, closes=50)), "Windows"),
    "skills": (day(visit("A", 10, skills=["gas"])), "Skills"),
    "max_hold": (day(visit("A", 10, hold=50)), "HoldingTimes"),
    "priority": (day(visit("A", 10, priority=Priority.LOW)), "Priorities"),
    "technician": (day(visit("A", 10, technician="T1")), "Pins"),
    "capacity": (day(A, technician(capacity=3)), "Capacity"),
    "end": (day(A, technician(ends=50)), "Shifts"),
    "max_duration": (day(A, technician(longest=50)), "Shifts"),
    "break_": (day(A, technician(pause=(5, 10, 20))), "Breaks"),
    "underway": (day(A, technician(underway=underway(5, 5))), "DayUnderWay"),
    "planned": (day(A, technician(planned="A")), "Stability"),
    "use_all_technicians": (day(A, use_all_technicians=True), "AllTechnicians"),
    "balance": (day(A, balance=1), "Balance"),
    "travel": (day(A, roads={(0, 10): None}), "Roads"),
    "windows": (day(visit("A", 10, windows=[(5, 6), (20, 30)])), "Windows"),
    "due": (day(visit("A", 10, due=5)), "DueTimes"),
    "promised": (day(visit("A", 10, promised=True)), "Promises"),
    "labs": (day(A, lab("L", 5)), "Labs"),
    "overtime": (day(A, technician(overtime=5)), "Overtime"),
    "waiting": (day(A, waiting=1), "Waiting"),
    "per_technician": (day(A, per_technician=1), "TechnicianCost"),
    "fairness": (day(A, fairness=1), "Fairness"),
    "crew": (day(visit("A", 10, crew=(Role(), Role()))), "Crews"),
    "after": (day(A, visit("B", 10, after=After("A"))), "Sequences"),
    "exit": (day(visit("A", 10, exit=20)), "Pipes"),
}
# Every method reads these, or they mean nothing until a field above is set.
NO_RULE = {"id", "location", "service", "start", "shift", "key_return", "samples", "urgency", "stability"}
NO_RULE |= {"lateness", "end_lab", "alert_deadline", "max_alert_delay_minutes", "one_way"}


def test_a_plain_day_uses_no_rule():
    assert features(day(A)) == []


@pytest.mark.parametrize("field", USES)
def test_a_field_brings_in_its_rule_and_no_other(field):
    problem, rule = USES[field]
    assert [type(used).__name__ for used in features(problem)] == [rule]


def test_an_alert_is_an_urgent_visit_with_one_more_rule():
    alert = day(visit("A", 10, priority=Priority.URGENT, alert=True))
    assert [type(used).__name__ for used in features(alert)] == ["Priorities", "Alerts"]


def test_every_field_and_every_rule_is_accounted_for():
    names = {field.name for model in (Visit, Technician, Shift, Objective) for field in fields(model)}
    assert names - USES.keys() == NO_RULE | {"alert"}
    assert {rule for _, rule in USES.values()} | {"Alerts"} == {type(rule).__name__ for rule in RULES}


def test_the_default_search_keeps_every_rule():
    assert set(RULES) == SUPPORTED


@pytest.mark.parametrize("method", Method)
def test_a_new_rule_is_refused_until_a_method_lists_it(method, monkeypatch):
    class Tolls(RuleDefinition):
        name = "tolls"

        def applies(self, problem):
            return True

    monkeypatch.setattr(catalog, "RULES", (*RULES, Tolls()))
    [refusal] = refusals(day(A), Options(method))
    assert refusal.message.startswith(f"The method {method} does not support tolls.")
