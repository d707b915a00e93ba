"""Drives the default search: one annealing run for each thread, which meet at fixed points to share routes."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solver.budget import Budget
from solver.options import Options
from solver.problem import Problem
from solver.search.annealing import anneal
from solver.search.board import Board
from solver.search.encoding import Encoding
from solver.search.finish import InForce, complete
from solver.search.pace import Pace
from solver.search.schedule import heat, plan_rounds
from solver.search.start import start
from solver.solution import Solution

# How often the threads compare their solutions.
_MEETINGS = 10


def search(problem: Problem, options: Options, budget: Budget) -> Solution:
    encoding = Encoding(problem)
    seeds = np.random.SeedSequence(options.seed % 2**128).generate_state(options.threads, np.uint64)
    boards = [Board(encoding, seed) for seed in seeds]
    first = boards[0]
    start(first)
    in_force = InForce(first.best(), first.routes.copy()) if problem.planned_technician else None
    first.fill(thorough=False)
    for board in boards:
        if board is not first:
            _follow(board, first)
        heat(board)
    iterations = _anneal(boards, Pace(budget, options.iterations, options.threads))
    first.set_out(min(boards, key=lambda board: board.score).best())
    return replace(complete(first, in_force), iterations=iterations * len(boards))


def _anneal(boards: list[Board], pace: Pace) -> int:
    planned, meeting, is_divided = pace.iterations or 2**62, 1, False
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
            if not is_divided and (expected := pace.expected_iterations()):
                is_divided = True
                for board in boards:
                    plan_rounds(board, expected)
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
