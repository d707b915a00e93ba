"""Times the dispatcher's own order of visits, with key stops, calls at labs and breaks placed at least cost."""

from solver.arrange.plan import arrange

__all__ = ["arrange"]
