from concurrent.futures import ThreadPoolExecutor

import pytest

from app.domain.site import Site, SiteKind
from app.importer.options import ImportOptions
from app.services.idempotency import IdempotentRequest
from app.services.site_import import import_file
from app.storage import register
from app.storage.database import reading, writing

LIST = """id,name,kind,lat,lon,key_center,hours,notes
b2,Château d'eau,tank,43.2,7.2,,08:00-14:00,100% full
W1,چاه کریمی,well,43.1,7.1,K1,,Ring twice
K1,Key office,key_center,43.3,7.3,,,
"""
MAINS = """id,from_node,to_node,one_way,notes,wkt
M1,J1,J2,yes,Steep,"LINESTRING (7.1 43.1, 7.11 43.1, 7.12 43.1)"
M2,J2,J3,no,,"LINESTRING (7.12 43.1, 7.12 43.11)"
"""

pytestmark = pytest.mark.usefixtures("database")


def load(text, **options):
    return import_file(text.encode(), ImportOptions(**options), IdempotentRequest())


def counts(report):
    return report.created, report.updated, report.unchanged


def found(words="", kinds=(), limit=10, offset=0):
    with reading() as session:
        return register.search(session, words, kinds, limit, offset)


def test_importing_again_changes_only_what_the_file_says():
    assert counts(load(LIST, dry_run=True)) == (3, 0, 0)
    assert found().total == 0
    assert counts(load(LIST)) == (3, 0, 0)
    assert counts(load(LIST)) == (0, 0, 3)

    report = load("id,lat,lon,notes,key_center\nW1,43.5,7.1,,K9\nb2,43.2,7.2,100% full,")
    assert counts(report) == (0, 1, 1)
    moved, unknown = report.warnings
    assert '"W1"' in moved
    assert '"K9"' in unknown
    _, well, tank = found().sites
    assert report.sites == [well, tank]
    assert (well.lat, well.name, well.notes, tank.window.end) == (43.5, "چاه کریمی", None, "14:00")


def test_a_pipe_is_read_as_it_was_stored():
    start, end = {"site": "J1", "lat": 43.1234567, "lon": 7.1}, {"lat": 43.2, "lon": 7.2}
    fields = {"from": start, "to": end, "line": [{"lat": 43.15, "lon": 7.1}], "length_m": 14.5, "one_way": True}
    pipe = Site(id="P1", kind="pipe", lat=start["lat"], lon=start["lon"], **fields)
    for site in (pipe, Site(id="P1", **end), pipe):
        with writing() as session:
            register.put(session, site)
        assert found().sites == [site]


def test_pipes_are_merged_as_other_sites_are():
    assert counts(load(MAINS)) == (2, 0, 0)
    assert counts(load(MAINS)) == (0, 0, 2)
    assert counts(load(MAINS.replace("7.11 43.1,", "7.11 43.101,"))) == (0, 1, 1)

    report = load('id,wkt\nM1,"LINESTRING (7.1 43.1, 7.13 43.1)"')
    (pipe,) = report.sites
    assert (pipe.notes, pipe.one_way, pipe.from_.site, pipe.to.site, pipe.line) == ("Steep", True, "J1", None, [])
    assert pipe.length_m == pytest.approx(2436, abs=1)
    assert found("M1").sites == [pipe]


def test_the_registers_own_list_of_pipes_imports_as_it_is():
    load(LIST)
    load(MAINS)
    listed = found()
    with writing() as session:
        register.remove(session, "M1")
        register.remove(session, "M2")
    report = load(listed.model_dump_json())
    assert (report.created, found(kinds=[SiteKind.PIPE]).sites) == (2, listed.sites[1:3])


def test_points_and_pipes_that_share_an_id_do_not_spoil_each_other():
    load(LIST + "J1,,,43.1,7.1,,,\nmiddle,,,43.1,7.11,,,")
    pipe = load(MAINS).sites[0]

    report = load("id,lat,lon,key_center\nM1,43.5,7.5,\nW2,43.5,7.5,M2")
    assert (report.imported, [each.row for each in report.rejected], found("M1").sites) == (1, [2], [pipe])
    assert "registered pipe" in report.rejected[0].message
    assert 'are pipes, which a day will refuse: "M2"' in report.warnings[0]

    rows = [f'{name},J1,"LINESTRING (7.1 43.1, 7.12 43.1)"' for name in ("K1", "J1", "middle")]
    report = load("\n".join(["id,from_node,wkt", *rows]))
    assert ([each.row for each in report.rejected], counts(report)) == ([2, 3], (0, 1, 0))
    assert 'turns registered points into pipes: "middle"' in report.warnings[-1]


def test_a_model_without_descriptions_leaves_the_notes_alone():
    load("id,lat,lon,notes\nJ1,43.1,7.1,Under the hedge")
    (junction,) = load("[JUNCTIONS]\nJ1 5 ;\n[COORDINATES]\nJ1 7.1 43.1", crs="4326").sites
    assert (junction.kind, junction.notes) == ("other", "Under the hedge")


def test_search_and_paging():
    load(LIST)
    # An Arabic keyboard's kaf and yeh find the Persian ones.
    wanted = {"": "K1 W1 b2", "CHATEAU": "b2", "كريمي": "W1", "twice w1": "W1", "%": "b2", "_": "", "office ring": ""}
    assert {words: " ".join(site.id for site in found(words).sites) for words in wanted} == wanted
    page = found(kinds=[SiteKind.WELL, SiteKind.TANK], limit=1, offset=1)
    assert ([site.id for site in page.sites], page.total) == (["b2"], 2)


def test_an_import_that_fails_midway_stores_nothing(monkeypatch):
    def save_and_fail(session, new, changed):
        save(session, new, changed)
        raise OSError("disk full")

    save = register.save
    monkeypatch.setattr(register, "save", save_and_fail)
    with pytest.raises(OSError, match="disk full"):
        load(LIST)
    assert found().total == 0


def test_imports_at_the_same_moment_take_turns():
    with ThreadPoolExecutor(4) as pool:
        assert sorted(map(counts, pool.map(load, [LIST] * 4))) == [(0, 0, 3)] * 3 + [(3, 0, 0)]
    with writing() as session:
        register.remove(session, "W1")
    assert found().total == 2
