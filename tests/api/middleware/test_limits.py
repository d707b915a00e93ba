import http.client
import json
from contextlib import closing

import pytest

from app.api.middleware.limits import MAX_BODY_BYTES
from tests.support.plans import a_day


def answer_to_unfinished_request(service, headers, sent=b""):
    """The request never ends, so an answer shows that the service did not wait for the whole body."""
    with closing(http.client.HTTPConnection(service.url.removeprefix("http://"), timeout=60)) as connection:
        connection.putrequest("POST", "/v1/days")
        for header in headers.items():
            connection.putheader(*header)
        connection.endheaders(sent)
        answer = connection.getresponse()
        return answer.status, json.load(answer)["detail"]


def test_a_body_that_announces_too_much_is_refused_unread(service):
    answer = answer_to_unfinished_request(service, {"Content-Length": MAX_BODY_BYTES + 1})
    assert answer == (413, "The body is larger than 64 MB.")


def test_a_body_of_unknown_length_is_refused_at_the_limit(service):
    chunk = b"%x\r\n" % (MAX_BODY_BYTES + 1) + b" " * (MAX_BODY_BYTES + 1)
    assert answer_to_unfinished_request(service, {"Transfer-Encoding": "chunked"}, chunk)[0] == 413


def test_deep_nesting_is_refused_as_it_arrives(service):
    answer = answer_to_unfinished_request(service, {"Content-Length": 10**6}, b'{"visits":' + b"[" * 100)
    assert answer == (422, "The body is nested more than 32 levels deep.")


@pytest.mark.parametrize("media_type", ["application/json", "application/x-www-form-urlencoded", "text/plain"])
def test_a_day_is_read_whatever_curl_calls_it_and_brackets_in_text_are_text(client, media_type):
    day = a_day() | {"name": '"[{' * 40}
    answer = client.post("/v1/days", content=json.dumps(day), headers={"Content-Type": media_type})
    assert answer.json()["name"] == day["name"]


@pytest.mark.parametrize(("path", "status"), [("/v1/sites/a%00", 404), ("/v1/sites?q=%00", 422)])
def test_a_nul_never_reaches_the_database(client, path, status):
    answer = client.get(path)
    assert (answer.status_code, "NUL" in answer.json()["detail"]) == (status, True)
