import csv

import pytest

from benchmarks.compare import pipes
from benchmarks.compare.__main__ import main
from benchmarks.compare.bench import Bench, Result
from benchmarks.compare.carp import read_carp
from benchmarks.compare.cases import Case, Folder
from benchmarks.compare.parts import ILS, PYVRP
from solver import Visit
from solver.formats import FormatError

# A ring 1-2-3-4. Going round it takes 20, and enters the second pipe at its far end.
RING = """ NOMBRE : ring
 COMENTARIO : a note: with a colon
 VERTICES : 4
 ARISTAS_REQ : 2
 ARISTAS_NOREQ : 2
 VEHICULOS : 1
 CAPACIDAD : 9
 LISTA_ARISTAS_REQ :
 ( 1, 2)  coste 5 demanda 4
 ( 4, 3)  coste 6 demanda 3
 LISTA_ARISTAS_NOREQ :
 ( 2, 3)  coste 2
 ( 4, 1)  coste 7
 DEPOSITO :   1
"""
# The only way back from 2 is by 3, so each technician needs 4 + 2 + 3, and can carry one of the two pipes.
MIXED = """NAME : mixed
NODES : 3
REQ_EDGES : 1
NOREQ_EDGES : 0
REQ_ARCS : 1
NOREQ_ARCS : 1
VEHICLES : 2
CAPACITY : 5
DUMPING_COST : 0
LIST_REQ_EDGES :
(3,2)   serv_cost 2   trav_cost 2   demand 4
LIST_REQ_ARCS :
(1,2)   serv_cost 4   trav_cost 4   demand 5
LIST_NOREQ_ARCS :
(3,1)   cost 3
DEPOT : 1
"""


def chain(count, cost=1):
    links = "".join(f"({node}, {node + 1}) coste {cost} demanda 1\n" for node in range(1, count + 1))
    header = f"VERTICES : {count + 1}\nARISTAS_REQ : {count}\nVEHICULOS : 1\nCAPACIDAD : 999\nDEPOSITO : 1\n"
    return f"{header}LISTA_ARISTAS_REQ :\n{links}"


def test_links_with_a_demand_become_pipes_and_the_others_only_carry_travel():
    problem = read_carp(RING).problem()
    assert problem.visits == (Visit("P1", 0, 500, samples=4, exit=1), Visit("P2", 2, 600, samples=3, exit=3))
    assert problem.travel[1].tolist() == [500, 0, 800, 200]
    assert [technician.capacity for technician in problem.technicians] == [9] * 3


def test_arcs_are_one_way_and_their_fleet_is_as_stated():
    problem = read_carp(MIXED).problem()
    assert [visit.one_way for visit in problem.visits] == [False, True]
    assert problem.travel.tolist() == [[0, 600, 400], [300, 0, 200], [500, 200, 0]]
    assert len(problem.technicians) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("param NO_Staff", "this is no instance of arc routing"),
        (RING.replace(" ( 2, 3)  coste 2\n", ""), "counts 2 NOREQ_EDGES, and the file lists 1"),
        (RING.replace(" DEPOSITO :   1\n", ""), "no DEPOT or DEPOSITO"),
        (RING.replace("( 4, 3)", "( 5, 3)"), "line 10: a node must be from 1 to 4"),
        (RING.replace("coste 6", "coste six"), "line 10: cost must be a number"),
        (RING.replace("coste 6", "coste"), "line 10: expected a link"),
        (RING.replace(" demanda 3", ""), "line 10: expected a link with a cost and a demand"),
        (RING.replace("LISTA_ARISTAS_NOREQ", "LISTA_OTRA"), "line 12: expected the heading of a list"),
        (MIXED.replace("NODES : 3", "NODES : 4").replace("DEPOT : 1", "DEPOT : 4"), "must be an end of a link"),
        (MIXED.replace("DUMPING_COST : 0", "DUMPING_COST : 30"), "line 9: DUMPING_COST must be 0"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_file_that_cannot_be_read_faithfully_is_refused(text, message):
    with pytest.raises(FormatError, match=message):
        read_carp(text)


def test_an_instance_gets_its_time_by_its_size_and_its_published_value_in_minutes(tmp_path):
    for name, text in {"a.txt": chain(55), "b.dat": chain(56, cost=1001), "c.dat": chain(200)}.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "pipes-best-known.csv").write_text("file,best\na.txt,110\nb.dat,112112\n")
    assert [(case.name, case.seconds, case.best_known, case.service) for case in Folder(tmp_path).with_pipes] == [
        ("a", 1, 110, 55),
        ("b", 5, 1121.12, 560.56),
        ("c", 20, None, 200),
    ]


def test_gaps_are_given_for_each_set():
    totals = {"gdb1": (100, 102), "gdb2": (101, 101), "egl-e1-A": (104, None)}
    results = {
        Case(name, "pipes", read_carp(chain(size)).problem(), size, best_known=100): {PYVRP: Result(their, 1)}
        | dict.fromkeys(ILS.repeated(3), Result(our, 1))
        for size, (name, (our, their)) in enumerate(totals.items(), start=1)
    }
    _, _, table, _ = pipes.section(Bench(results=results), list(results))
    assert table.splitlines()[2:] == [
        "| egl | 3 | 1 | 3 | 4.00% | 4.00% | no plan | 1 / 0 / 0 |",
        "| gdb | 1 to 2 | 2 | 1 to 2 | 0.50% | 1.00% | 1.50% | 1 / 1 / 0 |",
        "| all | 1 to 3 | 3 | 1 to 3 | 1.67% | 4.00% | 1.50% (no plan for 1) | 2 / 1 / 0 |",
    ]


@pytest.mark.slow
def test_the_command_finds_the_least_total_with_both_contenders(tmp_path, apart):
    (tmp_path / "ring.dat").write_text(RING)
    (tmp_path / "mixed.txt").write_text(MIXED)
    apart(main, [str(tmp_path), "--parts", "pipes", "--out", str(tmp_path)])
    with (tmp_path / "runs.csv").open() as runs:
        totals = {(row["instance"], row["contender"], row["total"]) for row in csv.DictReader(runs)}
    least = {"ring": "20.0", "mixed": "18.0"}
    assert totals == {(name, contender, total) for name, total in least.items() for contender in ("ils", "PyVRP")}
