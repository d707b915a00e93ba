"""The problem, the solution and their units: plain data, which every other part of the solver shares."""
