from dataclasses import replace

import numpy as np
import pytest

from solver import NO_ROAD, UNLIMITED, KeyCenter, Visit, Window
from solver.formats import FormatError, is_paper_format, paper_limit, random_instance, read_paper, write_paper

# The depot, a household, a well, and the centers where the well's key is collected (3) and taken back (4).
FILE = """2 2 3
0 20 30.5 5 6
0 1 2 3 4
1.25 0 5 6 7
2 5 0 8 9
3 6 8 0 10
4 7 9 10 0
0 0 3 0 0
0 0 4 0 0
"""


def with_line(number, text):
    lines = FILE.splitlines()
    lines[number - 1] = text
    return "\n".join(lines)


def contents(problem):
    return problem.travel.tolist(), problem.visits, problem.key_centers, problem.technicians


def test_a_file_gives_visits_keys_and_travel_in_ticks():
    problem = read_paper(FILE)
    assert problem.visits == (Visit("1", 1, 2000), Visit("2", 2, 3050, key_center="3", key_return="4"))
    assert problem.key_centers == (KeyCenter("3", 3, 500), KeyCenter("4", 4, 600))
    assert [technician.id for technician in problem.technicians] == ["T1", "T2", "T3"]
    assert (problem.travel[0, 1], problem.travel[1, 0]) == (100, 125)


@pytest.mark.parametrize(
    ("arguments", "max_duration", "use_all"),
    [({}, UNLIMITED, True), ({"limit": 480}, 48000, False), ({"limit": 9, "use_all_technicians": True}, 900, True)],
)
def test_technicians_may_stay_home_once_there_is_a_limit(arguments, max_duration, use_all):
    problem = read_paper(FILE, **arguments)
    assert {technician.shift.max_duration for technician in problem.technicians} == {max_duration}
    assert problem.objective.use_all_technicians is use_all


@pytest.mark.parametrize("limit", [0, -1, float("nan"), float("inf")])
def test_a_senseless_limit_is_refused(limit):
    with pytest.raises(ValueError, match="the limit must be above 0"):
        read_paper(FILE, limit=limit)


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff" + FILE,
        FILE.replace("\n", "\r\n"),
        FILE.replace(" ", "\t"),
        "\n\n" + FILE.replace("\n", " "),
        with_line(3, "1e30 1 2 3 4"),
    ],
    ids=["byte order mark", "CRLF", "tabs", "one line", "huge diagonal"],
)
def test_layout_does_not_matter(text):
    assert is_paper_format(text)
    assert contents(read_paper(text)) == contents(read_paper(FILE))


@pytest.mark.parametrize("text", ['{"visits": []}', "NAME : C101", ""])
def test_other_files_are_told_apart(text):
    assert not is_paper_format(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "must begin with three counts"),
        (FILE + "7", "take 43 numbers, and the file has 44"),
        (with_line(9, ""), "take 43 numbers, and the file has 38"),
        (with_line(1, "99999999 2 3"), "and the file has 43"),
        (with_line(1, "2 2 0"), "line 1: the count of technicians must be from 1"),
        (with_line(1, "2.5 2 3"), "line 1: the count of visits must be a whole number"),
        (with_line(2, "9 20 30 5 6"), "the service time of the depot, node 0, must be 0, not 9"),
        (with_line(2, "0 20 30,5 5 6"), "line 2: the service time of node 2 must be a number, not '30,5'"),
        (with_line(4, "-1 0 5 6 7"), "line 4: each travel time from node 1 must be from 0"),
        (with_line(4, "nan 0 5 6 7"), "line 4: each travel time from node 1 must be from 0"),
        (with_line(4, "inf 0 5 6 7"), "line 4: each travel time from node 1 must be from 0"),
        (with_line(8, "0 0 1 0 0"), "line 8: the pickup center of node 2 must be 0 or a key center .nodes 3 to 4."),
        (with_line(9, "0 0 4 4 0"), "line 9: node 3 is not a visit"),
        (with_line(9, "0 0 0 0 0"), "node 2 must have both a pickup center and a return center"),
    ],
)
def test_a_fault_names_its_line_and_cause(text, message):
    with pytest.raises(FormatError, match=message):
        read_paper(text)


@pytest.mark.parametrize("problem", [read_paper(FILE), random_instance(12, 4, 2, 3, seed=1)])
def test_a_written_file_reads_back_the_same(problem):
    assert contents(read_paper(write_paper(problem))) == contents(problem)


def test_writing_refuses_to_lose_a_rule():
    problem = read_paper(FILE)
    timed = replace(problem.visits[0], window=Window(0, 100))
    with pytest.raises(ValueError, match=r"would lose the other rules of 1$"):
        write_paper(replace(problem, visits=(timed, problem.visits[1])))
    with pytest.raises(ValueError, match="needs a road"):
        write_paper(replace(problem, travel=np.where(problem.travel == 125, NO_ROAD, problem.travel)))


def test_a_random_instance_has_the_asked_counts_and_uses_every_center():
    problem = random_instance(30, 7, 4, 3, seed=5)
    centers = [visit.key_center for visit in problem.visits if visit.key_center]
    assert (len(problem.visits), len(centers), len(set(centers)), len(problem.technicians)) == (30, 7, 4, 3)
    assert all(2000 <= visit.service <= 4000 for visit in problem.visits)
    assert (problem.travel == problem.travel.T).all()


def test_a_random_instance_depends_on_its_seed_alone():
    first, again, other = (contents(random_instance(10, 2, 1, 2, seed=seed)) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ((0, 0, 0, 1), "at least 1 visit"),
        ((3, 4, 1, 1), "the wells must be from 0 to the 3 visits"),
        ((3, 1, 0, 1), "wells need at least 1 key center"),
        ((3, 1, 1, 0), "the technicians must be from 1"),
    ],
)
def test_impossible_counts_are_refused(counts, message):
    with pytest.raises(ValueError, match=message):
        random_instance(*counts)


def test_the_limit_shares_the_visits_and_gives_everyone_the_centers():
    # Mean travel plus service: the visits take 4.8125 + 20 and 6 + 30.5, shared by three. The depot takes 2.5, and
    # the centers 6.75 + 5 and 7.5 + 6. One and a half times the sum is 72.28.
    assert paper_limit(read_paper(FILE)) == 73
