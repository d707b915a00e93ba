"""The nodes of a network that a route passes between its stops."""

from app.planning.problem import DayWithTravel
from solver.internal import Stops


def nodes_passed(located: DayWithTravel, stops: Stops) -> list[list[str]]:
    """For each stop. A break has none: its leg is told whole, at the stop that it leads to."""
    passed: list[list[str]] = [[] for _ in stops]
    if not stops or (links := located.links) is None:
        return passed
    day, names = located.whole_day, located.times.names
    position, driven = {names[day.entry(stops[0])]: 0}, 0
    for index, stop in enumerate(stops):
        driven += stop.travel
        if stop.id is None:
            continue
        if stop.turned:
            passed[index], position = links.driven(position, names[day.entry(stop)], driven)
        else:
            passed[index], position = links.via(position, names[day.entry(stop)]), {names[day.exit(stop)]: 0}
        driven = 0
    return passed
