"""Tags, and changes to many sites, on both databases."""

import pytest

from app.core.errors import ConflictError, InvalidError
from app.domain.site import SiteInput
from app.domain.site_changes import SiteChangesInput
from app.domain.tags import MAX_TAGS
from app.importer.options import ImportOptions
from app.services import sites
from app.services.idempotency import IdempotentRequest
from app.services.site_changes import change_sites
from app.services.site_import import import_file
from app.services.site_input import complete_site

pytestmark = pytest.mark.usefixtures("database")

PLACE = {"lat": 36.3, "lon": 59.5}


def put(site_id, overwrite=True, **fields):
    place = {} if "from" in fields else PLACE
    return sites.put(complete_site(site_id, SiteInput.model_validate(place | fields)), overwrite=overwrite)


def found(*tags, words=""):
    page = sites.search(words, [], 100, 0, tags)
    assert page.total == len(page.sites)
    return [site.id for site in page.sites]


def load(text):
    return import_file(text.encode(), ImportOptions(), IdempotentRequest())


def change(ids, **what):
    return change_sites(SiteChangesInput.model_validate({"ids": ids} | what), IdempotentRequest()).changed


def test_a_site_needs_one_value_of_each_name():
    put("a", tags={"Zone": "North", "owner": "City"})
    put("b", tags={"zone": " north  EAST ", "owner": "Île 100%"})
    put("c", tags={"zone": "South", "owner": "City", "منطقه": "یک"})
    put("d")
    assert found("zone:North") == found(" ZONE : north") == ["a"]
    assert found("zone:north east") == found("owner:ile 100%") == ["b"]
    assert found("zone:North", "zone:South") == ["a", "c"]
    assert found("zone:North", "zone:north east", "owner:city") == ["a"]
    assert found("منطقه:يك") == ["c"]
    assert found("zone:Nor") == found("zone:%") == found("owner:North") == found("zone:\0") == []


def test_a_name_and_a_value_may_hold_colons():
    put("a", tags={"opens": "08:00", "addr:city": "Tus", "addr:street": "Mill"})
    put("b", tags={"opens": "09:00", "addr:city": "Tus", "addr:street": "Kiln"})
    put("c", tags={"addr:city": "Rey", "addr:street": "Mill"})
    assert found("opens:08:00") == ["a"]
    assert found("opens:08:00", "opens:09:00") == found("addr:city:Tus") == ["a", "b"]
    assert found("addr:city:Tus", "addr:street:Mill") == ["a"]
    assert found("addr:city:Tus", "addr:city:Rey") == ["a", "b", "c"]
    assert found(*(f"{n}:" * 40 + "x" for n in range(25)), *(f"addr:{n}:" * 20 + "x" for n in range(25))) == []


def test_a_search_finds_the_values_of_tags_and_lists_an_exact_id_first():
    for site_id in ("AW1", "W10", "w1", "W1"):
        put(site_id)
    put("B", tags={"feeds": "W1 and Château"})
    assert found(words="W1") == ["W1", "w1", "AW1", "B", "W10"]
    assert found(words=" w1 ")[:2] == ["w1", "W1"]
    assert found(words="chateau") == ["B"]
    assert found(words="feeds") == []


def test_hundreds_of_long_tags_keep_their_order_and_outlast_an_import():
    tags = {f"column {n}": f"{n} " + "long text " * 400 + "end" for n in range(300, 0, -1)}
    put("a", tags=tags | {"blank": " ", "none": None})
    assert load("id,lat,lon\na,36.3,59.5").unchanged == 1
    assert load("id,name,lat,lon\na,Mill,36.3,59.5").updated == 1
    assert list(sites.read("a").tags.items()) == list(tags.items())
    assert found(f"column 7:{tags['column 7']}") == ["a"]
    put("a")
    assert (sites.read("a").tags, found(words="long")) == ({}, [])


def test_a_site_is_not_replaced_without_overwrite():
    assert put("a", overwrite=False, name="First")
    with pytest.raises(ConflictError, match="already has a site a"):
        put("a", overwrite=False, name="Second")
    assert sites.read("a").name == "First"


def test_a_change_to_many_sites_touches_only_what_it_names():
    put("a", name="Mill", key_return="K0", tags={"Zone": "South", "old": "x", "owner": "City"}, window={"end": "14:00"})
    put("b")
    before = sites.read("a")
    changes = {"key_center": "K1", "tags": {"zone": "North", "OLD": None}}
    assert [change(["a", "b", "a"], changes=changes) for _ in range(2)] == [2, 0]
    assert sites.read("a") == before.model_copy(update={"key_center": "K1", "tags": {"Zone": "North", "owner": "City"}})
    assert found("zone:north") == ["a", "b"]
    assert change(["a", "b"], changes={"key_return": None}) == 1
    assert (sites.read("a").key_center, sites.read("a").key_return) == ("K1", None)


def test_a_change_that_one_site_cannot_take_changes_none():
    put("a")
    put("full", tags={str(n): "x" for n in range(MAX_TAGS)})
    put("P", **{"from": PLACE, "to": {"lat": 36.31, "lon": 59.5}})
    before = sites.search("", [], 10, 0)
    for ids, what, fault in (
        (["a", "gone"], {"delete": True}, r"ids\[1\].*gone is not in the register"),
        (["a", "gone"], {"changes": {"key_center": "K1"}}, r"ids\[1\]"),
        (["a"], {"changes": {"key_center": "P"}}, "changes.key_center.*P is a pipe"),
        (["a", "full"], {"changes": {"tags": {"zone": "North"}}}, "would give full more than"),
    ):
        with pytest.raises(InvalidError, match=fault):
            change(ids, **what)
    assert sites.search("", [], 10, 0) == before


@pytest.mark.slow
def test_more_sites_than_one_statement_takes_are_changed_and_deleted():
    ids = [f"W{n}" for n in range(5002)]
    load("id,lat,lon\n" + "\n".join(f"{site_id},36.3,59.5" for site_id in ids))
    assert change(ids, changes={"key_center": "K1"}) == 5002
    assert change(ids[1:], delete=True) == 5001
    assert [(site.id, site.key_center) for site in sites.search("", [], 10, 0).sites] == [("W0", "K1")]
