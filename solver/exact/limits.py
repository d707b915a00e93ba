"""What an exact run does not take."""

from solver.options import Formulation, Options, Refusal
from solver.problem import Problem

MAX_VISITS = 50
# Past this many arc variables, the first relaxation alone takes longer than anyone waits.
MAX_ARCS = 50_000
MAX_LAYERED_ARCS = 150_000

_OFFER = "Use the method ils."


def refusals(problem: Problem, options: Options) -> list[Refusal]:
    found = []
    if underway := [technician.id for technician in problem.technicians if technician.underway]:
        names = ", ".join(underway[:5]) + ", ..." * (len(underway) > 5)
        found.append(Refusal("method", f"The method exact cannot plan a day under way ({names} set out). {_OFFER}"))
    if too_large := _size_refusal(problem, options.formulation):
        found.append(too_large)
    return found


def _size_refusal(problem: Problem, formulation: Formulation) -> Refusal | None:
    visits, technicians = len(problem.visits), len(problem.technicians)
    if visits > MAX_VISITS:
        return Refusal(
            "method", f"The method exact takes at most {MAX_VISITS} visits, and this day has {visits:,}. {_OFFER}"
        )
    wells = [visit for visit in problem.visits if visit.key_center is not None]
    stops = visits + len({well.key_center for well in wells}) + len({well.return_center for well in wells})
    arcs = technicians * stops**2
    size = f"{technicians:,} technicians and {stops} stops (visits, key pickups and key returns) make"
    if arcs > MAX_ARCS:
        return Refusal(
            "method",
            f"The method exact takes a size of at most {MAX_ARCS:,} (technicians x stops x stops): "
            f"{size} {arcs:,}. {_OFFER}",
        )
    if formulation == Formulation.LAYERED and arcs * stops > MAX_LAYERED_ARCS:
        return Refusal(
            "formulation",
            f"The formulation layered takes a size of at most {MAX_LAYERED_ARCS:,} (technicians x stops x stops x "
            f"stops): {size} {arcs * stops:,}. Use the formulation flow, or the method ils.",
        )
    return None
