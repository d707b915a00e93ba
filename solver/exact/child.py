"""The process that holds CBC. It reads one task from its input and writes each better plan or bound to its output."""

import os
import pickle
import sys
import threading
import traceback
from typing import BinaryIO


def main() -> None:
    answers = private_output()
    problem, options, incumbent, seconds = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    try:
        from solver.exact.proof import Proof

        last = incumbent
        for solution in Proof(problem, options, incumbent).run(seconds):
            if solution != last:
                _send(answers, solution)
                last = solution
    except Exception:
        _send(answers, traceback.format_exc())
    os._exit(0)


def private_output() -> BinaryIO:
    """CBC prints to descriptor 1 whatever it is told, so that one is pointed at nothing."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    return answers


def _send(answers: BinaryIO, message: object) -> None:
    pickle.dump(message, answers)
    answers.flush()


def _die_with_parent() -> None:
    """The input ends when the parent does, however it dies. CBC releases the GIL, so this runs even if CBC hangs."""
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    main()
