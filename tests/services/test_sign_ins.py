"""One-time codes, on both databases."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

import pytest

from app.core.clock import now
from app.core.errors import ConflictError, InvalidError, InvalidTokenError, NotFoundError
from app.domain.caller import Caller, Role
from app.domain.roster import RosterEntry
from app.domain.sign_in import CODE_LIFETIME, SignInInput
from app.services import roster, sign_ins
from app.services.access import has_valid_token, token_holder, tokens_are_issued
from app.storage import tokens
from app.storage.database import writing


def issue(name, technician=None):
    with writing() as session:
        return tokens.create(session, name, Role.TECHNICIAN if technician else Role.DISPATCHER, technician)[1]


@pytest.fixture
def office(database):
    """The dispatcher's token, with T1 and T2 on the roster."""
    for name in ("T1", "T2"):
        roster.put(RosterEntry(id=name))
    return issue("Control room")


def make(technician="T1"):
    return sign_ins.create(SignInInput(technician=technician, address="https://wellround.example/"))


def listed(technician=None):
    return [(each.name, bool(each.code_expires_at)) for each in sign_ins.page(technician, 100, 0).sign_ins]


def at_once(*calls):
    """What each call returned, or None if it was refused."""
    together = Barrier(len(calls))

    def run(call):
        together.wait()
        with suppress(ConflictError, InvalidError, NotFoundError):
            return call()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def test_a_code_is_no_token_and_gives_one_once(office):
    code = make().code
    assert listed() == [("T1", True)]
    with pytest.raises(InvalidTokenError):
        token_holder(code)
    issued = [each for each in at_once(*[lambda: sign_ins.redeem(code)] * 8) if each]
    assert [token_holder(each.token) for each in issued] == [Caller(name="T1", role="technician", technician="T1")]
    assert listed() == [("T1", False)]
    with pytest.raises(ConflictError, match="has been used"):
        sign_ins.redeem(code)


def test_a_code_expires(office, monkeypatch):
    code = make().code
    monkeypatch.setattr("app.storage.sign_ins.now", lambda: now() + CODE_LIFETIME)
    with pytest.raises(NotFoundError, match="has expired"):
        sign_ins.redeem(code)
    assert listed() == []


def test_a_new_code_replaces_the_unused_one_and_no_token(office):
    first = sign_ins.redeem(make().code)
    other, replaced, _ = make("T2"), make(), make()
    with pytest.raises(NotFoundError, match="replaced"):
        sign_ins.redeem(replaced.code)
    assert listed("T1") == [("T1", False), ("T1-2", True)]
    assert (token_holder(first.token).name, sign_ins.redeem(other.code).name) == ("T1", "T2")


def test_only_a_technicians_sign_in_is_revoked_here(office):
    van, code = issue("Van 9", "T9"), make().code
    for name in ("Van 9", "T1"):
        sign_ins.revoke(name)
    for name in ("Van 9", "Control room"):
        with pytest.raises(NotFoundError):
            sign_ins.revoke(name)
    with pytest.raises(InvalidTokenError):
        token_holder(van)
    with pytest.raises(NotFoundError, match="withdrawn"):
        sign_ins.redeem(code)
    assert token_holder(office).role == Role.DISPATCHER


def test_deleting_a_technician_ends_their_sign_ins_even_those_under_way(office):
    issue("Van 1", "T1")
    issue("Van 2", "T2")
    for _ in range(10):
        roster.put(RosterEntry(id="T1"))
        code = make().code
        at_once(lambda: roster.remove("T1"), make, lambda code=code: sign_ins.redeem(code))
        assert listed() == [("Van 2", False)]


def test_a_code_neither_closes_an_open_service_nor_counts_as_a_token(database):
    roster.put(RosterEntry(id="T1"))
    with pytest.raises(ConflictError, match="would lock you out"):
        make()
    assert not tokens_are_issued()
    issue("Control room")
    make()
    with writing() as session:
        tokens.revoke(session, "Control room")
    assert not has_valid_token()


@pytest.mark.parametrize("technician", ["local", "x" * 200, "\u200fواحد/۱"])
def test_any_id_of_the_roster_can_sign_in_twice(office, technician):
    roster.put(RosterEntry(id=technician))
    issued = [sign_ins.redeem(make(technician).code) for _ in range(2)]
    assert [token_holder(each.token).technician for each in issued] == [technician] * 2
    for each in issued:
        assert len(each.name) <= 200
        assert each.name != "local"
