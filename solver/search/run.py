"""Drives the default search: one annealing run for each thread, which meet at fixed points to share routes."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solver.budget import Budget
from solver.options import Options
from solver.problem import Problem
from solver.search import knobs as K
from solver.search.board import Board
from solver.search.encoding import Encoding
from solver.search.finish import InForce, complete, keep_orders
from solver.search.pace import Pace
from solver.search.start import start
from solver.search.annealing import anneal
from solver.solution import Solution
from solver.units import COST_PER_TICK, NO_ROAD

# How often the threads compare their solutions.
_MEETINGS = 10


def search(problem: Problem, options: Options, budget: Budget) -> Solution:
    encoding = Encoding(problem)
    seeds = np.random.SeedSequence(options.seed % 2**128).generate_state(options.threads, np.uint64)
    boards = [Board(encoding, seed) for seed in seeds]
    first = boards[0]
    start(first)
    in_force = InForce(first.best(), first.routes.copy())
    first.fill(thorough=False)
    for board in boards:
        board.tally["knobs"][: len(K.VALUES)] = list(K.VALUES.values())
        board.tally["scale"], board.tally["overtime_price"] = _typical_drive(first), COST_PER_TICK
        if board is not first:
            _follow(board, first)
    iterations = _anneal(boards, Pace(budget, options.iterations))
    first.set_out(min(boards, key=lambda board: board.score).best())
    if problem.planned_technician:
        keep_orders(first, in_force)
    return replace(complete(first), iterations=iterations * len(boards))


def _typical_drive(board: Board) -> float:
    """The unit of temperature, so that no parameter depends on the instance or on its unit of time."""
    sizes = board.routes["size"]
    legs = np.concatenate([board.search.stop["leg"][number, : size - 1] for number, size in enumerate(sizes)])
    legs = legs[(legs > 0) & (legs < NO_ROAD)]
    return COST_PER_TICK * (float(legs.mean()) if len(legs) else 1.0)


def _anneal(boards: list[Board], pace: Pace) -> int:
    planned, meeting = pace.iterations or 2**62, 1
    with ThreadPoolExecutor(len(boards)) as pool:
        while True:
            due = -(-planned * meeting // _MEETINGS)
            if len(boards) > 1 and (pace.done >= due or pace.hurry * _MEETINGS >= meeting) and meeting < _MEETINGS:
                _meet(boards)
                meeting += 1
                continue
            leader = min(boards, key=lambda board: board.score)
            count = pace.next_slice(leader, due - pace.done if len(boards) > 1 else planned)
            if not count:
                return pace.done
            others = [pool.submit(anneal, b.day, b.search, count, planned, pace.hurry) for b in boards[1:]]
            anneal(boards[0].day, boards[0].search, count, planned, pace.hurry)
            for other in others:
                other.result()


def _meet(boards: list[Board]) -> None:
    """The worse half go on from the solution that the leader stands on."""

    def standing(board: Board) -> tuple[int, float]:
        tally = board.tally
        return tally["kept_shortfall"], tally["kept_cost"] + price * tally["kept_overtime"]

    price = max(board.tally["overtime_price"] for board in boards)
    ranked = sorted(boards, key=standing)
    for board in ranked[(len(ranked) + 1) // 2 :]:
        _follow(board, ranked[0])


def _follow(board: Board, leader: Board) -> None:
    board.tally["slack"] = leader.tally["slack"]
    board.restore(leader.kept())
