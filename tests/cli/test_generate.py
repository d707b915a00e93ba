import json
from collections import Counter

import pytest
import typer
from typer.testing import CliRunner

from app.cli.generate import generate
from app.planning.examples.files import example
from app.planning.programme.intake import read_programme
from solver.formats import read_paper
from tests.support.days import plan, read

COMMAND = typer.Typer()
COMMAND.command()(generate)


def run(line):
    return CliRunner().invoke(COMMAND, line)


def test_the_example_day_is_what_the_documented_command_makes():
    assert json.loads(run("--rules --balance 4").stdout) == example("day") != json.loads(run("--rules --seed 1").stdout)


def test_the_example_day_is_served_whole_and_shared_fairly():
    planned = plan(example("day"), iterations=5000)
    minutes = [route["total_minutes"] for route in planned["routes"]]
    assert (len(minutes), planned["unserved"]) == (5, [])
    assert min(minutes) > 0.8 * max(minutes)


def test_the_whole_network_has_the_case_studys_wells():
    day = read(json.loads(run("--visits 4000").stdout)).day
    assert (len(day.visits), sum(visit.kind == "well" for visit in day.visits), day.warnings) == (4000, 350, [])
    assert {visit.key_center for visit in day.visits} == {None, *(center.id for center in day.key_centers)}


@pytest.mark.parametrize("visits", [0, 1, 7, 25])
@pytest.mark.parametrize("rules", ["", "--rules"])
def test_a_small_city_fits_its_technicians(visits, rules):
    assert plan(json.loads(run(f"--visits {visits} --seed {visits} {rules}").stdout))["unserved"] == []


def test_a_programme_has_the_case_studys_network_and_technicians():
    programme = json.loads(run("programme --months 12").stdout)
    kinds = Counter(visit["kind"] for visit in programme["visits"])
    counts = kinds["household"] + kinds["shop"], kinds["reservoir"] + kinds["tank"], kinds["well"]
    assert (*counts, kinds["treatment_plant"], len(programme["technicians"])) == (3124, 293, 356, 14, 5)
    pooled = sorted(name for quota in programme["quotas"] for name in quota["visits"])
    assert pooled == sorted(visit["id"] for visit in programme["visits"] if visit.get("times") == 0)
    assert programme["dates"]["to"] == "2028-04-30"


@pytest.mark.parametrize("line", ["--visits 0", "--visits 1 --months 12", "--visits 40 --rules --balance 2"])
def test_a_small_programme_is_taken_with_no_warning(line):
    assert read_programme(json.loads(run(f"programme {line}").stdout), "UTC").programme.warnings == []


def test_an_instance_of_the_paper_has_the_counts_asked_for(tmp_path):
    run(f"paper --visits 20 --wells 5 --key-centers 3 --technicians 2 -o '{tmp_path}/instance'")
    problem = read_paper((tmp_path / "instance").read_text())
    wells = [visit for visit in problem.visits if visit.key_center]
    assert [len(each) for each in (problem.visits, wells, problem.key_centers, problem.technicians)] == [20, 5, 3, 2]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("--visits 5 --wells 6", "from 0 to 5"),
        ("--key-centers 0", "key centers must be from 1"),
        ("--technicians 501", "from 1 to 500"),
        ("paper --visits 0", "at least 1 visit"),
        ("paper --rules", "no place for --rules"),
        ("--months 2", "for a programme"),
        ("programme --visits 5 --wells 6", "from 0 to 5"),
        ("-o .", "Cannot write"),
    ],
)
def test_an_impossible_day_is_refused(line, said):
    done = run(line)
    assert (done.exit_code, said in done.stderr) == (1, True)
