"""What the paper's algorithm has no notion of."""

from solver.options import Options, Refusal
from solver.problem import Priority, Problem


def refusals(problem: Problem, options: Options) -> list[Refusal]:
    unsupported = {
        "priority": any(visit.priority != Priority.NORMAL for visit in problem.visits),
        "balance": problem.objective.balance > 0,
        "re-planning": any(technician.underway or technician.planned for technician in problem.technicians),
    }
    found = [
        Refusal("method", f"The method ils_classic does not support {rule}. The method ils does.")
        for rule, is_used in unsupported.items()
        if is_used
    ]
    if options.threads > 1:
        found.append(Refusal("threads", "The method ils_classic runs on one thread. The method ils can use more."))
    return found
