"""Reports leave the routes of those who have said nothing alone."""

from tests.planning.events.desk import Desk, between, change, delay, done, event, only, street_day


def two_routes(**visits):
    """T1 has X at 08:15 and then A. T2 has B at 08:40 and then Y, which closes at 09:30."""
    listed = {"X": {}, "A": {}, "B": {}, "Y": between("08:00", "09:30")} | visits
    day = street_day(tracking="reports") | {"visits": [{"id": n, "service_minutes": 10} | f for n, f in listed.items()]}
    return Desk(day, planned=False).by_hand({"T1": ["X", "A"], "T2": ["B", "Y"]})


def test_someone_silent_keeps_their_visits_and_is_named():
    desk = two_routes().tell("11:15", done("X", "08:25"), done("A", "08:50"))
    assert (desk.order("T2"), desk.reasons, desk.changes) == ("lab B Y lab", {}, {})
    assert "T2 has sent no report, and should have left B at 08:50." in desk.warnings
    desk.tell("11:20", done("B", "08:50", "T2"), done("Y", "09:05", "T2"))
    assert (desk.sheet("T2")[2], desk.warnings) == ("Y 08:55-09:05 done", [])


def test_their_route_outlasts_more_reports_and_can_be_sent_back_but_not_a_dispatchers_batch():
    desk = two_routes().tell("11:15", done("X", "08:25")).tell("11:16", done("A", "08:50"))
    assert desk.by_hand({"T1": [], "T2": ["Y"]}).order("T2") == "lab B Y lab"
    assert desk.tell("11:17").reasons == {"Y": "window"}


def test_a_report_after_news_that_is_not_yet_planned_holds_nothing():
    desk = two_routes()
    desk.apply("11:14", delay(5))
    assert desk.tell("11:15", done("X", "08:25")).reasons == {"Y": "window"}


def test_someone_who_is_early_takes_no_visit_from_another():
    desk = two_routes(Y={}, A={"due": "12:00"})
    desk.day = desk.day.changed(objective=desk.day.objective.model_copy(update={"stability": 0, "balance": 5}))
    assert desk.tell("08:20", done("X", "08:10"), done("A", "08:20")).changes == {}


def test_what_the_reporter_can_no_longer_reach_goes_to_someone_with_room():
    desk = two_routes(A=between("08:00", "09:20"), Y={})
    desk.tell("08:50", done("B", technician="T2")).tell("08:52", delay(60) | {"time": "08:52"})
    assert desk.changes == {"A": ("T1", "T2")}


def test_it_is_left_out_rather_than_take_the_place_of_anothers_visit_unless_it_is_urgent():
    for priority, left in (("normal", "A"), ("urgent", "Y")):
        desk = two_routes(A=between("08:00", "09:05") | {"priority": priority}, Y=between("08:00", "08:58"))
        assert list(desk.tell("08:20", delay(90) | {"time": "08:20"}).reasons) == [left]


def test_a_delay_that_is_told_late_counts_only_for_what_is_left_of_it():
    def told(at):
        return only({"A": {}}, technicians=1).tell(at, delay(20) | {"time": "08:05"}).sheet()[1]

    assert [told("08:05"), told("08:15"), told("08:28")] == [
        "A 08:50-09:00 committed",
        "A 08:40-08:50 committed",
        "A 08:30-08:40 committed",
    ]


def test_work_that_is_reported_before_the_shift_plans_none_there():
    desk = two_routes().tell("06:30", event("visit_done", visit="X"))
    assert desk.sheet()[2] == "A 08:15-08:25"


def test_a_crew_that_is_at_work_stays_whole_when_one_members_route_is_set_aside():
    desk = two_routes().tell("07:00", change("B", crew=2))
    desk.by_hand({"T1": ["X", "B", "A"], "T2": ["B", "Y"]}).tell("08:25", done("X"))
    desk.tell("11:15", done("X"))
    assert desk.result.timetable.set_aside == {"T2"}
    assert desk.sheet("T1")[2] == desk.sheet("T2")[1] == "B 08:50-11:15 committed"
