import pytest

from solver import Shift, Visit, Window
from solver.formats import FormatError, read_vrplib

FILE = """NAME : tiny
TYPE : VRPTW
DIMENSION : 3
VEHICLES : 2
CAPACITY : 50
SERVICE_TIME : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 -2 2
DEMAND_SECTION
1 0
2 20
3 30
TIME_WINDOW_SECTION
1 0 500
2 10 60
3 100 160
DEPOT_SECTION
1
-1
EOF
"""


def test_a_file_gives_windows_samples_and_a_fleet():
    problem = read_vrplib(FILE)
    assert problem.visits == (
        Visit("1", 1, 1000, window=Window(1000, 6000), samples=20),
        Visit("2", 2, 1000, window=Window(10000, 16000), samples=30),
    )
    assert [(t.shift, t.capacity) for t in problem.technicians] == [(Shift(0, 50000), 50)] * 2


def test_arcs_are_cut_to_one_decimal_and_not_rounded():
    # The square root of 29 is 5.385.
    assert read_vrplib(FILE).travel.tolist() == [[0, 500, 280], [500, 0, 530], [280, 530, 0]]


def test_service_times_may_be_given_for_each_node():
    text = FILE.replace("DEPOT_SECTION", "SERVICE_TIME_SECTION\n1 0\n2 7\n3 9\nDEPOT_SECTION")
    assert [visit.service for visit in read_vrplib(text).visits] == [700, 900]


def test_a_file_from_windows_reads_the_same():
    assert read_vrplib("\ufeff" + FILE.replace("\n", "\r\n")).visits == read_vrplib(FILE).visits


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("CAPACITY : 50\n", "", "the file has no CAPACITY"),
        ("EUC_2D", "GEO", "line 7: EDGE_WEIGHT_TYPE must be EUC_2D"),
        ("DIMENSION : 3", "DIMENSION : 4", "must have 4 rows, as DIMENSION says, and has 3"),
        ("2 3 4", "2 3", "line 10: NODE_COORD_SECTION must have node 2 here"),
        ("2 3 4", "2 3 nan", "line 10: a coordinate must be from"),
        ("2 20", "2 -20", "line 14: a demand must be from 0"),
        ("2 10 60", "2 70 60", "line 18: a window's end must be at least its start of 70"),
        ("DEPOT_SECTION\n1", "DEPOT_SECTION\n2", "must name node 1 and no other"),
        ("DEPOT_SECTION", "BACKHAUL_SECTION", "line 20: expected one of .* not 'BACKHAUL_SECTION'"),
    ],
)
def test_a_fault_names_its_line_and_cause(old, new, message):
    with pytest.raises(FormatError, match=message):
        read_vrplib(FILE.replace(old, new))
