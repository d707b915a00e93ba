from app.domain.day_state import ChangeLevel, State


def test_the_change_level_is_stored_under_the_name_of_format_0001():
    state = State(now=5, change_level=ChangeLevel.TIMES)
    assert state.dump() == {"now": 5, "news": 1}
    assert State.load({"now": 5, "news": 1}) == state
