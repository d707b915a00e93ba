"""How to solve."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple


class Method(StrEnum):
    ILS = "ils"
    ILS_CLASSIC = "ils_classic"
    EXACT = "exact"


class Formulation(StrEnum):
    FLOW = "flow"
    TIME = "time"
    NODE = "node"
    LAYERED = "layered"


@dataclass(frozen=True)
class Options:
    """With neither `seconds` nor `iterations`, the effort suits the problem's size."""

    method: Method = Method.ILS
    # Bounds the whole solve, set-up included.
    seconds: float | None = None
    # For each thread. Zero keeps the routes in force where they still hold, and adds what fits.
    iterations: int | None = None
    seed: int = 0
    threads: int = 1
    # For `exact`: the model, the paper's valid inequalities, and cuts with lighter models tried first.
    formulation: Formulation = Formulation.FLOW
    inequalities: bool = True
    cuts: bool = True
    # For `ils_classic`, named as in Atefi et al.
    alpha: float = 0.10
    beta: int = 5
    gamma: int = 50
    max_iter: int = 1000

    def __post_init__(self) -> None:
        checks = {
            "method must be one of " + ", ".join(Method): self.method in list(Method),
            "formulation must be one of " + ", ".join(Formulation): self.formulation in list(Formulation),
            "seconds must be finite and above 0": self.seconds is None or 0 < self.seconds < float("inf"),
            "iterations must not be negative": self.iterations is None or self.iterations >= 0,
            "threads must be from 1 to 64": 1 <= self.threads <= 64,
            "alpha must be above 0 and at most 1": 0 < self.alpha <= 1,
            "beta must be from 1 to 100": 1 <= self.beta <= 100,
            "gamma must be from 0 to 1,000,000": 0 <= self.gamma <= 10**6,
            "max_iter must be from 1 to 1,000,000,000": 1 <= self.max_iter <= 10**9,
        }
        if faults := [message for message, holds in checks.items() if not holds]:
            raise ValueError("; ".join(faults))


class Refusal(NamedTuple):
    """Why a method cannot take a problem."""

    # The field of `Options` to change.
    option: str
    message: str


class UnsupportedError(ValueError):
    """The chosen method would have to ignore part of the problem."""

    def __init__(self, refusals: list[Refusal]) -> None:
        super().__init__(refusals)
        self.refusals = refusals

    def __str__(self) -> str:
        return " ".join(refusal.message for refusal in self.refusals)
