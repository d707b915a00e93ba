"""Generated requests, valid and not, get no 500 and no answer outside the OpenAPI document."""

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from app.api.application import create_app
from tests.support.plans import planned_day
from tests.support.processes import Service
from tests.support.programmes import scheduled

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
OPERATIONS = [each.ok() for each in schemathesis.openapi.from_dict(create_app().openapi()).get_all_operations()]


@pytest.fixture(scope="module")
def target(postgresql):
    """On PostgreSQL, which is the stricter about text and numbers."""
    service = Service(database_url=postgresql.create_database())
    yield service.ready()
    service.close()


@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda operation: operation.label)
@pytest.mark.slow
def test_generated_requests_get_documented_answers(target, operation, pytestconfig):
    of_programme = "{programme_id}" in operation.path
    owner = scheduled(target.client)[0] if of_programme else planned_day(target.client)
    real = {"programme_id" if of_programme else "day_id": owner.rpartition("/")[2], "number": 1, "date": "2027-03-01"}
    cases = st.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)

    @settings(
        max_examples=pytestconfig.getoption("fuzz"),
        derandomize=True,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases, st.integers(0, 3))
    def call(case, aim):
        # Three in four name something that exists, or they would all end at a 404. A stream that exists never ends.
        if aim and case.path_parameters and not operation.path.endswith("/stream"):
            case.path_parameters |= {name: value for name, value in real.items() if name in case.path_parameters}
        if case.query and isinstance(case.query.get("wait"), int | float) and case.query["wait"] <= 120:
            case.query["wait"] = min(case.query["wait"], 0.1)
        case.validate_response(answer := case.call(base_url=target.url, timeout=60), checks=CHECKS)
        if answer.status_code == 201 and operation.path in ("/v1/days", "/v1/programmes"):
            target.client.delete(f"{operation.path}/{answer.json()['id']}")

    try:
        call()
    finally:
        # That ends a solve that was given an hour.
        target.client.delete(owner)
