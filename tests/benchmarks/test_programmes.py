import re

import pytest

from benchmarks.programmes.__main__ import main
from benchmarks.programmes.cordeau import request_of

# On a line, with room for two a day: sites 1 and 2 on the first day (40), and 1 and 3 on the second (60).
INSTANCE = """1 1 3 2
0 10
0 10
0 0 0 0 0 0 0
1 0 10 2 5 2 1 3
2 0 20 2 5 1 2 1 2
3 0 30 2 5 1 1 1
"""


@pytest.fixture
def files(tmp_path):
    (tmp_path / "line.txt").write_text(INSTANCE)
    (tmp_path / "best.csv").write_text("file,best\nline.txt,80\n")
    return [str(tmp_path), str(tmp_path / "best.csv")]


def test_a_patterns_highest_bit_is_the_first_day():
    request = request_of(INSTANCE)
    first, second = request["dates"]
    assert [visit["patterns"] for visit in request["visits"]] == [[[first, second]], [[second], [first]], [[second]]]


def test_a_file_that_is_cut_short_is_named(files, tmp_path, capsys):
    (tmp_path / "line.txt").write_text(INSTANCE[:40])
    with pytest.raises(SystemExit):
        main(["cordeau", *files])
    assert "line.txt: it is not a whole periodic instance" in capsys.readouterr().err


@pytest.mark.slow
def test_the_gap_is_that_of_the_travel(files, capsys):
    main(["cordeau", *files, "--seconds", "0.2", "--seeds", "2"])
    assert "| line | 3 | 2 | 80.00 | 25.00% | 25.00% |" in capsys.readouterr().out


@pytest.mark.slow
def test_a_city_is_scheduled_whole(capsys):
    main(["city", "--sites", "60", "--months", "2", "--seconds", "0.5"])
    assert re.search(r"\| 2 \| \d\d \| [1-9]\d \| 0 \| [\d,]+ min \|", capsys.readouterr().out)


@pytest.mark.slow
def test_each_baseline_keeps_the_rules_and_makes_as_many_visits(capsys):
    main(["savings", "--sites", "300", "--seeds", "1", "--seconds", "1"])
    printed = capsys.readouterr().out
    evenly, by_neighbours = map(float, re.findall(r"(-?[\d.]+)%", printed.split("mean")[1]))
    assert ", for " not in printed
    assert evenly > by_neighbours
