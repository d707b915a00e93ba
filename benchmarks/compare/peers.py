"""OR-Tools and PyVRP on the benchmark's problems: identical technicians at location 0."""

import time
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver import UNLIMITED, Call, Options, Problem, Route, StopKind, Visit, minutes, solve
from solver.model.calls import directed


class Answer(NamedTuple):
    # Empty when the peer found no plan.
    routes: dict[str, list[Call]]
    # The seconds and the total minutes of each better plan.
    trace: list[tuple[float, float]]


def solve_with_ortools(problem: Problem, seconds: float) -> Answer:
    """Guided local search, for keys and a duration limit. It takes no seed, and building its model is not timed.

    Each well has its own copy of its pickup and its return, and copies in a row pay the center's service once.
    Its own heuristics seldom find a first plan with keys, so it starts from the first plan of `ils`, for free.
    """
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    nodes, chains = _key_copies(problem)
    manager = pywrapcp.RoutingIndexManager(1 + len(nodes), len(problem.technicians), 0)
    model = pywrapcp.RoutingModel(manager)
    _state_rules(problem, model, _work_matrix(problem, nodes), [list(map(manager.NodeToIndex, c)) for c in chains])
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    parameters.time_limit.FromMilliseconds(round(1000 * seconds))
    model.CloseModelWithParameters(parameters)
    first = [_copied(route, nodes, chains) for route in solve(problem, Options(iterations=0)).routes]
    start = model.ReadAssignmentFromRoutes([list(map(manager.NodeToIndex, route)) for route in first], True)
    trace, started = [], time.perf_counter()
    model.AddAtSolutionCallback(lambda: trace.append((time.perf_counter() - started, minutes(model.CostVar().Min()))))
    assignment = model.SolveFromAssignmentWithParameters(start, parameters) or start
    routes = {}
    for vehicle, technician in enumerate(problem.technicians if assignment else ()):
        calls, index = [], model.Start(vehicle)
        while not model.IsEnd(index := assignment.Value(model.NextVar(index))):
            calls.append(nodes[manager.IndexToNode(index) - 1])
        routes[technician.id] = _merge_copies(calls)
    return Answer(routes, trace)


def _key_copies(problem: Problem) -> tuple[list[Call], list[tuple[int, int, int]]]:
    """The calls that are nodes 1 and up, and the nodes of each well's pickup, visit and return."""
    nodes = [Call(StopKind.VISIT, visit.id) for visit in problem.visits]
    chains = []
    for node, visit in enumerate(problem.visits, start=1):
        if visit.key_center and visit.return_center:
            nodes += [Call(StopKind.KEY_PICKUP, visit.key_center), Call(StopKind.KEY_RETURN, visit.return_center)]
            chains.append((len(nodes) - 1, node, len(nodes)))
    return nodes, chains


def _copied(route: Route, nodes: list[Call], chains: list[tuple[int, int, int]]) -> list[int]:
    """The route as nodes, with a copy of a key stop for each key."""
    pickups = {nodes[well - 1].id: pickup for pickup, well, _ in chains}
    returns = {nodes[well - 1].id: back for _, well, back in chains}
    copied = []
    for stop, call in zip(route.stops[1:-1], route.calls, strict=True):
        copies = pickups if stop.kind == StopKind.KEY_PICKUP else returns
        copied += [copies[well] for well in stop.keys] or [1 + nodes.index(call)]
    return copied


def _work_matrix(problem: Problem, nodes: list[Call]) -> NDArray[np.int64]:
    places = [problem.place(call) for call in nodes]
    locations = [0, *(place.location for place in places)]
    work: NDArray[np.int64] = problem.travel[np.ix_(locations, locations)].astype(np.int64)
    work += [0, *(place.service for place in places)]
    originals = np.array([-1, *map(nodes.index, nodes)])
    work[originals[:, None] == originals] = 0
    return work


def _state_rules(problem: Problem, model: Any, work: NDArray[np.int64], chains: list[list[int]]) -> None:
    unbounded = int(work.max(axis=1).sum())
    if problem.objective.use_all_technicians:
        # A price on an empty route, above that of any plan.
        work[0, 0] = unbounded
        for vehicle in range(len(problem.technicians)):
            model.SetVehicleUsedWhenEmpty(True, vehicle)
    transit = model.RegisterTransitMatrix(work.tolist())
    model.SetArcCostEvaluatorOfAllVehicles(transit)
    shift = problem.technicians[0].shift
    model.AddDimension(transit, 0, min(unbounded, shift.max_duration, shift.end - shift.start), True, "work")
    so_far = model.GetDimensionOrDie("work").CumulVar
    for pickup, well, back in chains:
        # This pair searched best. A well must not be in two pairs: OR-Tools 9.15 then crashes or eats all memory.
        model.AddPickupAndDelivery(pickup, well)
        for first, second in ((pickup, well), (well, back)):
            model.solver().Add(model.VehicleVar(first) == model.VehicleVar(second))
            model.solver().Add(so_far(first) <= so_far(second))


def _merge_copies(calls: list[Call]) -> list[Call]:
    """Keeps each center's first pickup and last return, as the rules ask. That shortens a route that calls twice."""
    return [
        call
        for index, call in enumerate(calls)
        if call not in (calls[index + 1 :] if call.kind == StopKind.KEY_RETURN else calls[:index])
    ]


def solve_with_pyvrp(problem: Problem, seconds: float, seed: int) -> Answer:
    """For windows, capacity, a duration limit and pipes. Its clock starts at the first iteration, after the set-up."""
    import pyvrp
    from pyvrp.stop import MaxRuntime

    # Its default penalties are tuned for these instances in tenths, so hand it the coarsest unit that is exact.
    unit = int(np.gcd.reduce([10, np.gcd.reduce(problem.travel, axis=None), *_times(problem)]))
    ways = [(visit, reversed) for visit in problem.visits for reversed in visit.directions]
    calls = [directed(StopKind.VISIT, visit.id, reversed) for visit, reversed in ways]
    result = pyvrp.solve(_pyvrp_data(problem, ways, unit), MaxRuntime(seconds), seed)
    if not result.is_feasible():
        return Answer({}, [])
    routes = {
        technician.id: [calls[step.idx] for step in route if step.is_client()]
        for technician, route in zip(problem.technicians, result.best.routes(), strict=False)
    }
    service = sum(visit.service for visit in problem.visits)
    steps = zip(np.cumsum(result.stats.runtimes), result.stats, strict=True)
    return Answer(routes, [(at, minutes(unit * step.best_cost + service)) for at, step in steps if step.best_feas])


def _times(problem: Problem) -> Iterable[int]:
    shift = problem.technicians[0].shift
    yield from (shift.start, shift.end, shift.max_duration)
    for visit in problem.visits:
        yield from (visit.service, visit.window.start, visit.window.end)


def _pyvrp_data(problem: Problem, ways: list[tuple[Visit, bool]], unit: int) -> Any:
    """A client for each visit and direction. The two of a pipe are a group, of which exactly one is served."""
    import pyvrp

    def limits(**given: int) -> dict[str, int]:
        return {name: value // unit for name, value in given.items() if abs(value) != UNLIMITED}

    technician = problem.technicians[0]
    shift, loaded = technician.shift, technician.capacity != UNLIMITED
    two_way = [visit.id for visit, reversed in ways if reversed]
    group = {name: number for number, name in enumerate(two_way)}
    groups = [pyvrp.ClientGroup([number - 1, number]) for number, (_, reversed) in enumerate(ways) if reversed]
    clients = [
        pyvrp.Client(
            location,
            required=visit.id not in group,
            group=group.get(visit.id),
            delivery=[visit.samples] * loaded,
            **limits(service_duration=visit.service, tw_early=visit.window.start, tw_late=visit.window.end),
        )
        for location, (visit, _) in enumerate(ways, start=1)
    ]
    fleet = pyvrp.VehicleType(
        len(problem.technicians),
        capacity=[technician.capacity] * loaded,
        **limits(tw_early=shift.start, tw_late=shift.end, shift_duration=shift.max_duration),
    )
    entries, exits = zip((0, 0), *(visit.ends(reversed) for visit, reversed in ways), strict=True)
    travel = problem.travel[np.ix_(exits, entries)].astype(np.int64) // unit
    np.fill_diagonal(travel, 0)
    return pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in travel], clients, [pyvrp.Depot(0)], [fleet], [travel], [travel], groups
    )
