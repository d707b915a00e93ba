import json
import os
import signal
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

import solver
from app.cli.solve import solve
from app.planning.examples.files import example
from solver.formats import random_instance, write_paper
from tests.support.days import mains, stops, street, town, visits_of
from tests.support.processes import ROOT, WELLROUND, environment, wellround

COMMAND = typer.Typer()
COMMAND.command()(solve)
INSTANCE = random_instance(6, 2, 1, 2, seed=3)


def run(content, *flags):
    return CliRunner().invoke(COMMAND, ["-", "--iterations", "300", *flags], input=content)


def test_the_command_plans_a_file_with_no_database(tmp_path):
    (file := tmp_path / "day.txt").write_text(json.dumps(street()), encoding="utf-16")
    done = wellround("solve", str(file), "--iterations", "50", "--json", database_url=f"sqlite:///{tmp_path}/none.db")
    assert json.loads(done.stdout)["total_minutes"] == 100
    assert list(tmp_path.iterdir()) == [file]


def test_the_table_shows_stops_keys_and_what_is_left_out():
    shown = " ".join(run(json.dumps(example("rules"))).stdout.split())
    assert "key pickup K1 W1" in shown
    assert "Unserved (window): Nobody can serve H3" in shown


def test_the_table_says_which_way_a_pipe_is_walked():
    assert "pipe P from d to b" in " ".join(
        run(json.dumps(mains({"from": "d", "to": "b", "one_way": True}))).stdout.split()
    )


def test_a_name_stays_text_in_the_table():
    shown = run(json.dumps(town({"name": "[/bold]\x1b[2J"}))).stdout
    assert "H [/bold] [2J" in shown


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_papers_format_is_told_by_its_content(encoding):
    plan = json.loads(run(write_paper(INSTANCE).encode(encoding), "--json").stdout)
    assert plan["total_minutes"] == solver.solve(INSTANCE, solver.Options(iterations=300)).total_minutes
    assert all(visits_of(plan).values())


def test_a_limit_bounds_each_route_of_the_papers_format():
    plan = json.loads(run(write_paper(INSTANCE), "--json", "--limit", "200").stdout)
    assert stops(plan)
    assert plan["unserved"]
    assert max(route["total_minutes"] for route in plan["routes"]) <= 200


def test_flags_win_over_the_file():
    plan = json.loads(
        run(json.dumps(street(solve={"method": "exact", "seconds": 600})), "--json", "--method", "ils").stdout
    )
    assert (plan["method"], plan["optimal"]) == ("ils", False)


@pytest.mark.parametrize(
    ("content", "flags", "said"),
    [
        (json.dumps(town({"lat": 95, "key_center": "K9"})), [], "visits[0].key_center: H names key center K9"),
        (json.dumps(town()), ["--seconds", "0"], "solve.seconds: must be above 0"),
        (json.dumps(town()), ["--limit", "60"], "shift.max_minutes"),
        (json.dumps(example("day")), ["--method", "exact"], "solve.method"),
        ("id,lat,lon\n", [], "not valid JSON"),
        ("3 1 1\n0 5", [], "numbers"),
    ],
    ids=["day", "flag", "limit", "method", "csv", "cut short"],
)
def test_a_fault_is_named_and_nothing_is_printed(content, flags, said):
    done = run(content, *flags)
    assert (done.exit_code, done.stdout) == (1, "")
    assert said in done.stderr


def test_a_missing_file_is_named(tmp_path):
    done = CliRunner().invoke(COMMAND, [str(tmp_path / "gone.json")])
    assert (done.exit_code, "gone.json: No such file" in done.stderr) == (1, True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_routes():
    screen, terminal = os.openpty()
    command = [*WELLROUND, "solve", "examples/day.json", "--seconds", "600", "--json"]
    env = environment() | {"TERM": "xterm", "TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1"}
    with subprocess.Popen(command, cwd=ROOT, env=env, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"objective" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        plan = json.loads(process.communicate(timeout=60)[0])
    os.close(screen)
    assert (process.returncode, sum(map(len, visits_of(plan).values()))) == (0, 70)
