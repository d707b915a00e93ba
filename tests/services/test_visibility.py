"""What a technician's token shows."""

import pytest

from app.domain.caller import LOCAL, Caller, Role
from app.domain.plan_input import PlanInput
from app.services import days as service
from app.services import plans
from app.services.days import day_list, stored_day
from app.services.idempotency import IdempotentRequest
from tests.support.days import mains, street


@pytest.mark.usefixtures("database")
def test_a_technician_sees_only_their_own_route_and_its_places():
    day_id = service.create_day(street({"kind": "well"}), IdempotentRequest())
    plans.add(day_id, PlanInput(routes={"T1": ["H"], "T2": ["W"]}), IdempotentRequest())
    for technician, seen in {"T1": ["lab", "H"], "T2": ["lab", "K", "W"], "T9": []}.items():
        day = stored_day(day_id, None, Caller(name="phone", role=Role.TECHNICIAN, technician=technician))
        text = day.model_dump_json()
        assert [name for name in ("lab", "K", "W", "H") if f'"{name}"' in text] == seen
        assert {route.technician for route in day.plan.routes} == ({technician} if seen else set())
        assert day.warnings == day.plan.warnings == []
    assert day_list(None, 10, 0, LOCAL).days[0].plan.number == 2


@pytest.mark.usefixtures("database")
def test_a_technician_sees_their_own_pipes_and_no_more_of_the_network_than_they_pass():
    body = mains(technicians=2)
    body["visits"].append({"id": "Q", "from": "d", "to": "e", "length_m": 50})
    day_id = service.create_day(body, IdempotentRequest())
    plans.add(day_id, PlanInput(routes={"T1": ["P"], "T2": ["Q"]}), IdempotentRequest())
    text = stored_day(day_id, None, Caller(name="phone", role=Role.TECHNICIAN, technician="T1")).model_dump_json()
    assert [name for name in "PQabcde" if f'"{name}"' in text] == list("Pabcd")
