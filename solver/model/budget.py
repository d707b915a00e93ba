"""The time that a solve may take, and its line to the caller."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Progress:
    """Where a running solve stands."""

    # The share of the budget spent, from 0 to 1.
    fraction: float
    seconds: float
    iterations: int
    # Of the best routes so far; the objective and its bound are minutes.
    objective: float
    unserved: int
    lower_bound: float | None = None


@dataclass(frozen=True)
class Budget:
    seconds: float = math.inf
    should_stop: Callable[[], bool] = lambda: False
    on_progress: Callable[[Progress], None] = lambda _: None
    started: float = field(default_factory=time.perf_counter)

    @property
    def spent(self) -> float:
        return time.perf_counter() - self.started

    @property
    def left(self) -> float:
        return self.seconds - self.spent

    def is_over(self) -> bool:
        return self.left <= 0 or self.should_stop()
