from contextlib import closing

import pytest

from tests.support.plans import QUICK, created
from tests.travel.town import Router, corner


@pytest.mark.slow
def test_a_day_on_roads_is_repeated_with_the_router_or_with_the_times_that_it_stored(start_service, tmp_path):
    def put(name, point):
        client.put(f"/v1/sites/{name}", json=dict(zip(("lat", "lon"), point, strict=True))).raise_for_status()

    def repeat():
        return client.post(f"/v1/days/{day['id']}/repeats?wait=60", json={"date": "2099-03-03", "solve": QUICK})

    with closing(Router(tmp_path)) as router:
        client = start_service(osrm_url=router.url).client
        for name, point in {"lab": corner(0, 0.5), "H1": corner(3, 0.5), "H2": corner(3, 4.5)}.items():
            put(name, point)
        body = {"depots": ["lab"], "visits": ["H2", "H1"], "technicians": 1, "travel": {"source": "osrm"}}
        day = created(client.post("/v1/days?wait=60", json=body | {"solve": QUICK}))
        client.delete("/v1/sites/H2").raise_for_status()
        asked = created(repeat())

    stored = created(repeat())
    assert 0 < stored["plan"]["travel_minutes"] == asked["plan"]["travel_minutes"] < day["plan"]["travel_minutes"]
    assert "router could not be asked" in stored["warnings"][-1]
    put("H1", corner(2, 0.5))
    assert repeat().status_code == 503
