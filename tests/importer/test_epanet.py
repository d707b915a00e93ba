import pytest

from tests.importer.files import course, pipes, read, refusal, rejections, sites

# In UTM zone 32, where the easting 500,000 is 9 degrees east.
UTM = {"crs": "32632"}
MODEL = """[TITLE]
Two mains, "east" of the mill

[JUNCTIONS]
;ID  Elev  Demand
 J1  12    0.5   ;Café corner
 J2  14    0     ;

[RESERVOIRS]
 R1  60

[TANKS]
 T1  40  3  0  6  12  0

[PIPES]
 P1  J1  J2  700  150  130  0  Open  ; Cast iron; 1931
 P2  J2  T1  400  100  130  0  CV

[OPTIONS]
 Units  LPS

[COORDINATES]
 J1  500000  5000000
 J2  500300  5000400
 R1  499900  5000000
 T1  500700  5000400

[VERTICES]
 P1  500000  5000200
 P1  500000  5000400

[BACKDROP]
 UNITS  None

[END]
"""


def reordered(text):
    return "\n\n".join(reversed(text.replace("[END]", "").split("\n\n")))


def test_nodes_and_pipes():
    reading = read(MODEL, **UTM)
    corner, _, reservoir, tank, first, second = reading.listed.sites
    assert (reading.facts.format, reading.warnings, reading.listed.rejected) == ("epanet", [], [])
    assert (corner.kind, corner.notes, reservoir.kind, tank.kind) == ("other", "Café corner", "reservoir", "tank")
    assert (first.id, first.kind, first.length_m, first.notes) == ("P1", "pipe", 700, "Cast iron; 1931")
    assert course(first) == [(9, 45.1535), (9, 45.1553), (9, 45.1571), (9.0038, 45.1571)]
    assert (first.from_.site, first.from_.point, first.lat) == ("J1", (corner.lat, corner.lon), corner.lat)
    assert (second.to.site, second.to.point, second.one_way) == ("T1", (tank.lat, tank.lon), False)


@pytest.mark.parametrize(
    "content",
    [
        MODEL.replace("\n", "\r\n").encode("utf-8-sig"),
        MODEL.replace("\n", "\r").encode("utf-16"),
        MODEL.replace("  ", "\t").encode("windows-1252") + b"\x1a",
        MODEL.replace("[PIPES]", " [Pipes] ;mains").replace("Units  LPS", "UNITS lps"),
        MODEL.replace(" P2 ", "[PATTERNS]\n 1 0.5\n[PIPES]\n P2 "),
        MODEL.replace("J1", '"J1"').replace("700 ", "700,0 ").replace("500300", "5.003E+05"),
        MODEL.replace("[COORDINATES]", "[END]\n[COORDINATES]"),
        reordered(MODEL),
    ],
)
def test_spellings(content):
    assert sorted(sites(content, **UTM), key=str) == sorted(sites(MODEL, **UTM), key=str)


def test_a_quoted_id_may_hold_spaces_and_takes_the_prefix():
    found = pipes(MODEL.replace("J1", '"Mill; east"'), id_prefix="n/", **UTM)
    assert found["n/P1"].from_.site == "n/Mill; east"


@pytest.mark.parametrize(("units", "metres"), [("Units CMH", 700), ("Units IMGD", 213.36), ("", 213.36)])
def test_the_unit_of_flow_sets_that_of_length(units, metres):
    assert pipes(MODEL.replace("Units  LPS", units), **UTM)["P1"].length_m == metres


def test_a_pipe_that_states_no_length_is_measured():
    found = pipes(MODEL.replace("400  100  130  0  CV", ""), **UTM)
    assert found["P2"].length_m == pytest.approx(400, rel=0.005)


def test_a_pipe_whose_nodes_are_drawn_on_one_spot_keeps_its_length():
    pipe = pipes(MODEL.replace("500700", "500300"), **UTM)["P2"]
    assert (pipe.from_.site, pipe.to.site, pipe.length_m) == ("J2", "T1", 400)


def test_a_pipe_gives_way_to_the_node_that_has_its_id():
    text = MODEL.replace("J1", "10").replace("P1", "10").replace("P2", "pipe-10")
    for content in (text, reordered(text)):
        assert {name: pipe.from_.site for name, pipe in pipes(content, **UTM).items()} == {
            "pipe-pipe-10": "10",
            "pipe-10": "J2",
        }
    assert 'begins with pipe-: "10"' in read(text, **UTM).warnings[0]


def test_what_is_left_out_is_named():
    text = MODEL.replace("[END]", "[PUMPS]\nU1 R1 J1 HEAD 1\n[VALVES]\nV1 J1 J2 100 PRV 30\n[END]\n[PIPES]\nP3 J1 T1 9")
    ended, pumps, valves = read(text, **UTM).warnings
    assert ("[END]" in ended, '"U1"' in pumps, '"V1"' in valves) == (True, True, True)


@pytest.mark.parametrize(
    ("old", "new", "rows", "cause"),
    [
        (" T1  500700  5000400", "", [13, 17], '"T1" is not in [COORDINATES]'),
        ("500700  5000400", "0 0", [13, 17], "0, 0"),
        ("500700  5000400", "500700", [13, 17], "Line 26 lacks a coordinate"),
        ("5000200", "north", [16], '"north" in line 29 is not a number'),
        ("J2  700", "J2  -700", [16], "is not a number of metres"),
        (" P2  J2  T1  400  100  130  0  CV", " P2 J2", [17], "does not name its two nodes"),
        (" P2 ", " P1 ", [17], "already in row 16"),
    ],
)
def test_a_faulty_entry_is_rejected_by_its_line(old, new, rows, cause):
    causes = rejections(MODEL.replace(old, new), **UTM)
    assert list(causes) == rows
    assert all(cause in message for message in causes.values())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (MODEL.replace("LPS", "buckets"), '"buckets"'),
        (MODEL.replace("[COORDINATES]", "[LABELS]"), "no [COORDINATES]"),
        (MODEL.replace("[PIPES]", "[CONDUITS]"), "SWMM"),
        ("[TITLE]\n[END]\n", "no pipes"),
    ],
)
def test_a_model_that_cannot_be_read(content, cause):
    assert cause in str(refusal(content, **UTM))


def test_only_the_lengths_can_show_that_coordinates_are_degrees():
    def model(metres):
        return f"[PIPES]\nP1 A B {metres}\n[OPTIONS]\nUnits LPS\n[COORDINATES]\nA 20 70\nB 20 70.01"

    assert course(pipes(model(1150))["P1"]) == [(20, 70), (20, 70.01)]
    assert [refusal(content).option for content in (MODEL, model(30), model(""))] == ["crs"] * 3
    assert "37.1 times as long" in read(model(30), crs="4326").warnings[0]


def test_the_lengths_warn_of_a_wrong_system():
    (warning,) = read(MODEL, crs="+proj=tmerc +lon_0=9 +units=us-ft").warnings
    assert "0.305 times as long as the file says they are. Check crs" in warning


def test_a_list_with_bracketed_headers_is_no_model():
    assert read("[Tanks];lat;lon\nT1;43.1;7.1").facts.format == "csv"
