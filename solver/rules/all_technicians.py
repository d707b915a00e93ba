"""With `use_all_technicians`, everybody gets a visit before any cost counts."""

from collections.abc import Sequence

from solver.model.problem import Problem
from solver.model.solution import Route
from solver.model.technicians import Technician
from solver.model.violation import Rule, Violation
from solver.rules.definition import RuleDefinition


class AllTechnicians(RuleDefinition):
    name = "use_all_technicians"

    def applies(self, problem: Problem) -> bool:
        return problem.objective.use_all_technicians

    def idle(self, problem: Problem, routes: Sequence[Route]) -> list[Technician]:
        """The technicians who are to work and have no visit."""
        pairs = zip(problem.technicians, routes, strict=True)
        return [technician for technician, route in pairs if problem.must_work(technician) and not route.visits]

    def violation(self, technician: Technician, spare_visit: str) -> Violation:
        """For someone who is idle though they could take a visit that another route can spare."""
        who = technician.id
        text = f"{who} has no visit, though every technician is to work and {spare_visit} could be theirs"
        return Violation(Rule.IDLE, who, text=text)


ALL_TECHNICIANS = AllTechnicians()
