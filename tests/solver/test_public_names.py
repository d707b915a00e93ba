"""What has been released must keep working: names may be added to these lists, and never taken out or moved."""

import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import solver
import solver.formats

# The parameters of each function and class, in order. Those after a star are given by name.
SIGNATURES = {
    "solve": "problem options * on_progress should_stop",
    "arrange": "problem routes * hints",
    "check": "problem solution",
    "check_schedule": "programme schedule",
    "refusals": "problem options",
    "solve_programme": "programme options * on_progress should_stop",
    "programme_refusals": "programme options",
    "warm_up": "",
    "is_compiled": "",
    "ticks": "minutes",
    "minutes": "duration",
    "Problem": "travel visits technicians key_centers objective now labs",
    "Visit": "id location service key_center key_return window skills samples max_hold priority technician "
    "windows due alert alert_deadline promised crew after exit one_way",
    "Role": "skills technician",
    "After": "visit min_lag max_lag",
    "KeyCenter": "id location service window windows",
    "Lab": "id location service window windows",
    "Technician": "id start end shift skills capacity underway planned end_lab",
    "Shift": "start end max_duration break_ overtime",
    "Break": "duration earliest latest",
    "Window": "start end",
    "Underway": "location free_at departed work visits samples samples_due keys at_depot",
    "HeldKey": "well return_center",
    "Call": "kind id",
    "ReversedCall": "kind id",
    "Objective": "use_all_technicians balance urgency stability lateness overtime per_technician waiting fairness "
    "max_alert_delay_minutes",
    "Options": "method seconds iterations seed threads formulation inequalities cuts alpha beta gamma max_iter "
    "step_minutes",
    "Progress": "fraction seconds iterations objective unserved lower_bound",
    "Solution": "routes unserved rank overruns optimal lower_bound iterations seconds alert_deadlines served_bound",
    "Route": "technician stops travel service",
    "Stop": "kind id location arrival begin departure keys role reversed",
    "Unserved": "visit reason cause obstacle",
    "Rank": "urgent_unserved normal_unserved low_unserved idle cost",
    "Violation": "rule technician stop actual limit text day",
    "Programme": "problem calendar frequencies quotas lab_capacity away variants settled in_force repeats",
    "Calendar": "dates first last week_starts",
    "Period": "start end",
    "Frequency": "times every min_gap_days max_gap_days dates patterns same_weekday",
    "Quota": "id visits times every",
    "Repeat": "visit on due",
    "Schedule": "days unscheduled warnings iterations seconds",
    "ScheduledDay": "problem solution drawn repeats",
    "Unscheduled": "id period missing reason detail is_repeat day unserved",
    "Refusal": "option message",
    "BrokenRulesError": "violations",
    "UnsupportedError": "refusals",
}
FORMATS = {
    "read_paper": "text * limit use_all_technicians",
    "write_paper": "problem",
    "is_paper_format": "text",
    "read_vrplib": "text",
    "random_instance": "visits wells key_centers technicians * seed",
    "paper_limit": "problem",
}
VALUES = {
    "Method": "ils ils_classic exact",
    "Formulation": "flow time node layered assignment time_indexed arcs",
    "Priority": "urgent normal low",
    "StopKind": "start key_pickup visit break key_return depot end",
    "Reason": "skills window shift capacity holding_time unreachable no_room crew prerequisite",
    "Rule": "coverage skills pin key road window shift_end duration break capacity holding_time samples_due idle "
    "timetable lab alert crew sequence direction away lab_capacity frequency dates pattern gap weekday quota repeat",
    "Every": "day week month quarter year",
    "DateReason": "dates gap weekday lab_capacity quota",
}


def test_every_public_name_is_pinned_here():
    assert set(solver.__all__) == {*SIGNATURES, *VALUES, "NO_ROAD", "UNLIMITED"}
    assert set(solver.formats.__all__) == {*FORMATS, "FormatError"}


@pytest.mark.parametrize("name", [*SIGNATURES, *FORMATS])
def test_parameters_keep_their_names_and_places(name):
    parameters = inspect.signature(getattr(solver.formats if name in FORMATS else solver, name)).parameters.values()
    positional = [parameter.name for parameter in parameters if parameter.kind != parameter.KEYWORD_ONLY]
    named = [parameter.name for parameter in parameters if parameter.kind == parameter.KEYWORD_ONLY]
    assert (positional + (named and ["*", *named])) == (SIGNATURES | FORMATS)[name].split()


@pytest.mark.parametrize("name", VALUES)
def test_enumerations_keep_their_members(name):
    members = {member.name: member.value for member in getattr(solver, name)}
    assert members == {value.upper(): value for value in VALUES[name].split()}


def test_units_and_errors_keep_their_meaning():
    assert (solver.ticks(1.5), solver.minutes(150), solver.NO_ROAD, solver.UNLIMITED) == (150, 1.5, 10**9, 10**13)
    for error in (solver.BrokenRulesError, solver.UnsupportedError, solver.formats.FormatError):
        assert issubclass(error, ValueError)


def test_arranging_and_checking_load_no_compiler_and_no_service():
    script = """
import sys, solver, solver.formats
problem = solver.formats.random_instance(4, 2, 1, 1)
assert not solver.check(problem, solver.arrange(problem, {"T1": list(problem.visit)}))
print(sorted({"numba", "mip", "app", "fastapi", "sqlalchemy"} & set(sys.modules)))
"""
    root = Path(solver.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).strip() == "[]"
