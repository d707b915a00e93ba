import csv
import operator

import pytest

from benchmarks.compare import bench as bench_module
from benchmarks.compare import best_known, city, parts, tables, towns
from benchmarks.compare.__main__ import main
from benchmarks.compare.bench import Bench, Result
from benchmarks.compare.cases import Case, Folder
from benchmarks.compare.peers import Answer
from solver import ticks
from solver.formats import paper_limit, random_instance, write_paper
from tests.benchmarks.crew_files import PAIRS, patients
from tests.benchmarks.peers import ortools_result
from tests.solver.street import calls, center, day, technician, visit

WINDOWS = """DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
SERVICE_TIME : 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 6
3 6
TIME_WINDOW_SECTION
1 0 100
2 0 50
3 20 50
"""


@pytest.fixture
def folder(tmp_path):
    for name, visits in (("Input-tiny-1", 4), ("Input-mid-1", 24)):
        (tmp_path / f"{name}.txt").write_text(write_paper(random_instance(visits, 2, 1, 2)))
    (tmp_path / "notes.txt").write_text("Not an instance.")
    (tmp_path / "two.vrp").write_text(WINDOWS)
    return tmp_path


def run(folder, *chosen, call=operator.call):
    call(main, [str(folder), "--short", "--out", str(folder / "out"), "--parts", *chosen])
    with (folder / "out" / "runs.csv").open() as runs:
        return (folder / "out" / "tables.md").read_text(encoding="utf-8"), list(csv.DictReader(runs))


def test_each_instance_has_both_settings_with_the_listed_limit_or_else_the_papers(folder):
    (folder / "vrpwdn-best-known.csv").write_text("instance,limit,open,shift\ntiny-1,900,500.5,400\n")
    cases = Folder(folder).with_keys
    assert [(case.name, case.setting, case.seconds, case.best_known) for case in cases] == [
        ("tiny-1", "open", 0.1, 500.5),
        ("tiny-1", "shift", 0.1, 400),
        ("mid-1", "open", 0.2, None),
        ("mid-1", "shift", 0.2, None),
    ]
    assert [case.problem.objective.use_all_technicians for case in cases] == [True, False] * 2
    limits = [case.problem.technicians[0].max_duration for case in cases[1::2]]
    assert limits == [ticks(900), ticks(paper_limit(cases[2].problem))]


def test_the_command_needs_no_peer_to_compare_our_methods_and_reports_a_record(folder):
    (folder / "vrpwdn-best-known.csv").write_text("instance,open,shift\ntiny-1,99999,1\nmid-1,99999,\n")
    text, runs = run(folder, "small", "paper")
    assert "| 4 | open | 1 | 0.02 | 1 | 1 |\n| 4 | shift | 1 | 0.02 | 0 | 0 |" in text
    assert "| mid-1 | open | 99,999.00 |" in text
    assert {row["contender"] for row in runs} == {"ils", "ils_classic"}


@pytest.mark.slow
def test_the_peers_give_valid_plans_and_a_plot(folder, apart):
    _, runs = run(folder, "pyvrp", "windows", "plot", call=apart)
    # The cooler holds one visit's samples, so there are two trips: 5 out and back, and 10 out and back.
    assert [row["total"] for row in runs if row["instance"] == "two"][:2] == ["30.0", "30.0"]
    assert (folder / "out" / "gap.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_ortools_is_given_our_rules_and_our_costs(apart):
    result = apart(ortools_result, Case("tiny", "open", random_instance(6, 2, 2, 2), 0.1))
    # With one well a center, no copies are merged, so its own total is the checked one.
    assert result.total == min(total for _, total in result.trace)


@pytest.mark.parametrize("route", ["W H", "+K W -K"], ids=["no key", "a visit left out"])
def test_a_plan_that_breaks_a_rule_or_leaves_work_out_does_not_count(monkeypatch, route):
    monkeypatch.setattr(bench_module, "solve_with_ortools", lambda *_: Answer({"T1": calls(route)}, []))
    problem = day(visit("W", 20, key_center="K"), visit("H", 30), center("K", 10), technician())
    case, bench = Case("street", "open", problem, 0.01), Bench()
    bench.race([case], parts.ORTOOLS)
    assert bench.total(case, parts.ORTOOLS) is None


def test_losses_and_missing_plans_are_reported():
    ours, theirs = parts.ILS, parts.PYVRP
    totals = {"won": (100, 110), "tied": (101, 101.01), "lost": (105, 102), "alone": (102, None), "none": (None, 103)}
    results = {
        Case(name, "open", day(), 1, best_known=100): {ours: Result(our, 1), theirs: Result(their, 1)}
        for name, (our, their) in totals.items()
    }
    bench, cases = Bench(results=results), list(results)
    table = tables.by_size(cases, tables.gap_columns(bench, ours) | tables.duel_column(bench, ours, theirs))
    assert table.endswith("| 2.00% (no plan for 1) | 2 / 1 / 2 |")
    assert tables.losses(bench, cases, ours, theirs) == (
        "`ils` is furthest behind PyVRP on none (open), where it has no plan."
    )
    assert tables.losses(bench, cases[:4], ours, theirs).endswith("on lost (open), by 3.00 minutes.")


def test_a_gap_in_driving_leaves_out_the_service_of_the_visits():
    case = Case("street", "open", day(visit("H", 30, service=80), technician()), 1, best_known=100)
    assert (Bench().gap(case, 102), Bench().gap(case, 102, driving=True)) == (2, 10)


def test_each_made_up_day_has_a_best_known_value():
    folder = Folder(None)
    assert all(case.best_known for case in folder.towns([70, 251], "every rule") + folder.towns([200], "keys"))


def test_a_record_lowers_a_best_known_value_and_never_raises_one(tmp_path, monkeypatch):
    monkeypatch.setattr(best_known, "FILE", tmp_path / "best.csv")
    best_known.FILE.write_text("instance,setting,minutes\na,open,10\nb,open,10\n")
    best_known.lower({("a", "open"): 11, ("b", "open"): 9.5, ("c", "keys"): 3})
    assert best_known.read() == {("a", "open"): 10, ("b", "open"): 9.5, ("c", "keys"): 3}


def test_the_parts_on_made_up_days_need_no_folder(tmp_path, monkeypatch):
    for sizes in ("_SIZES", "_THREAD_SIZES"):
        monkeypatch.setattr(towns, sizes, (12,))
    main(["--short", "--out", str(tmp_path), "--parts", "towns", "threads"])
    text = (tmp_path / "tables.md").read_text(encoding="utf-8")
    assert "| 12 | keys | 1 | 0.144 | 0.00% | 0.00% |" in text
    assert "| ils, 1.6x the time | ils, 2 threads |" in text


def test_the_paper_is_compared_by_whole_groups_and_with_the_caveat(tmp_path):
    for number in (1, 2, 3):
        (tmp_path / f"Input-21-{number}.txt").write_text(write_paper(random_instance(21, 2, 1, 2, seed=number)))
    (tmp_path / "vrpwdn-paper.csv").write_text("group,ils_best,ils_seconds\n21,1,2\n50,99999,2\n")
    *_, verdict, _, caveat = parts.paper(Bench(), Folder(tmp_path, time_scale=0.05))
    assert verdict.endswith("below the paper's best in 0 of 1.")
    assert caveat == parts.CAVEAT


def test_a_city_is_measured():
    first, searched = (city.measure(40, seconds, seed=0) for seconds in (0, 0.1))
    assert searched.unserved == 0
    assert 0 < searched.driving < first.driving


@pytest.mark.parametrize(("text", "message"), [(None, "holds no instances"), ("3 1 1 7", "bad.txt: 3 visits and 1")])
def test_a_folder_that_cannot_be_used_is_named(tmp_path, capsys, text, message):
    if text:
        (tmp_path / "bad.txt").write_text(text)
    with pytest.raises(SystemExit):
        run(tmp_path, "small")
    assert message in capsys.readouterr().err


def test_files_of_other_kinds_are_passed_over_with_a_note(folder, capsys):
    (other := folder / "other").mkdir()
    (other / "periodic.txt").write_text("1 3 1 2\n0 160\n0 160\n 0 30 40 0 0 0 0\n 1 37 52 0 7 1 2 1 2\n")
    (other / "notes.dat").write_text(" NOMBRE : año\n", encoding="latin-1")
    (other / "day.json").write_text('{"visits": []}')
    _, runs = run(folder, "small")
    assert {row["instance"] for row in runs} == {"tiny-1"}
    assert f"{other}: passed over 3 file(s)" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.dat", PAIRS[:60]),
        ("a.json", patients()[:60]),
        ("a.vrp", WINDOWS[:60]),
        ("a.txt", "3 1 1 7\n0 5\n"),
        ("a.dat", ""),
    ],
    ids=["pairs", "patients", "windows", "keys", "empty"],
)
def test_a_damaged_file_of_a_measured_kind_is_an_error(folder, capsys, name, text):
    (folder / name).write_text(text)
    with pytest.raises(SystemExit):
        run(folder, "small")
    assert f"error: {folder / name}: " in capsys.readouterr().err


def test_instances_can_be_chosen_by_name(folder, capsys):
    _, runs = run(folder, "small", "paper", "--instances", "mid-1")
    assert {row["instance"] for row in runs} == {"mid-1"}
    with pytest.raises(SystemExit):
        run(folder, "small", "--instances", "tiny-1", "tiny-2")
    assert "holds no instance named tiny-2" in capsys.readouterr().err


def test_an_iteration_is_measured_with_keys_with_every_rule_and_with_crews(monkeypatch):
    monkeypatch.setattr(towns, "_ITERATION_SIZE", 15)
    _, table = towns.iteration(Bench(), Folder(None, step=2, time_scale=0.02))
    titles = [line.split(" | ")[0] for line in table.splitlines()[2:]]
    assert titles == ["| Keys", "| Every rule", "| Every rule, and a fifth of the visits for two"]
