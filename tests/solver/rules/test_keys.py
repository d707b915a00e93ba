from solver import StopKind
from tests.solver.street import begins, center, day, left_out, plan, shares, spelled, technician, visit


def test_a_key_is_collected_before_its_well_and_returned_after():
    solution = plan(day(visit("W", 10, 15, key_center="K"), center("K", 20, 5)))
    (route,) = solution.routes
    assert spelled(route) == "+K W -K"
    assert [stop.keys for stop in route.stops] == [(), ("W",), (), ("W",), ()]
    # Past the well to the center, back to the well, to the center again and home. The center takes 5 both times.
    assert solution.total_minutes == (20 + 10 + 10 + 20) + (5 + 15 + 5)


def test_a_key_may_go_back_to_another_center():
    well = visit("W", 20, key_center="K1", key_return="K2")
    solution = plan(day(well, center("K1", 10, 1), center("K2", 30, 2)))
    assert spelled(solution.routes[0]) == "+K1 W -K2"
    assert solution.total_minutes == 60 + 1 + 2


def test_wells_of_one_center_share_its_two_stops():
    wells = [visit(f"W{at}", at, key_center="K") for at in (20, 30, 40)]
    solution = plan(day(*wells, center("K", 10, 5)))
    handed = [sorted(stop.keys) for stop in solution.routes[0].stops if stop.keys]
    assert handed == [["W20", "W30", "W40"]] * 2
    assert solution.total_minutes == 80 + 2 * 5


def test_other_stops_may_come_between_a_pickup_and_its_well():
    problem = day(visit("H", 20, closes=20), visit("W", 30, key_center="K"), center("K", 10))
    solution = plan(problem)
    assert spelled(solution.routes[0]) == "+K H W -K"
    assert solution.total_minutes == 60


def test_a_center_that_no_well_needs_gets_no_call_even_as_a_shortcut():
    solution = plan(day(visit("H", 20), center("K", 10), roads={(0, 20): 50}))
    assert spelled(solution.routes[0]) == "H"
    assert solution.total_minutes == 50 + 20


def test_each_technician_collects_their_own_keys():
    wells = [visit(f"W{n}", 20, key_center="K", technician=f"T{n}") for n in (1, 2)]
    solution = plan(day(*wells, center("K", 10), technician("T1"), technician("T2")))
    assert [spelled(route) for route in solution.routes] == ["+K W1 -K", "+K W2 -K"]
    assert [route.stops[1].keys for route in solution.routes] == [("W1",), ("W2",)]


def test_two_centers_may_swap_keys():
    wells = visit("W1", 20, key_center="K1", key_return="K2"), visit("W2", 20, key_center="K2", key_return="K1")
    solution = plan(day(*wells, center("K1", 10), center("K2", 30)))
    returns = {stop.id: stop.keys for stop in solution.routes[0].stops if stop.kind == StopKind.KEY_RETURN}
    assert returns == {"K2": ("W1",), "K1": ("W2",)}
    # W1 is served on the way out and W2 on the way back.
    assert solution.total_minutes == 60


def test_a_pickup_waits_for_the_center_to_open():
    (route,) = plan(day(visit("W", 20, key_center="K"), center("K", 10, opens=60))).routes
    assert begins(route) == [50, 60, 70, 80, 90]


def test_a_key_must_be_back_before_the_center_closes():
    def closing_at(closes):
        return plan(day(visit("W", 20, 15, key_center="K"), center("K", 10, closes=closes)))

    assert shares(closing_at(10 + 10 + 15 + 10)) == [{"W"}]
    assert left_out(closing_at(44.99)) == {"W": "window"}
