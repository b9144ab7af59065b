"""The unit of work: a subtree to prove, and the piece of certificate that comes back."""

import json
from dataclasses import dataclass
from hashlib import sha256
from itertools import islice
from math import inf
from time import monotonic
from typing import TypeAlias

from ..kernel.branchings import Case, children
from ..kernel.claim import Problem
from ..kernel.reader import Rational, Record
from ..kernel.statement import Statement
from ..kernel.witness import Witness
from .certificate import line

Route: TypeAlias = tuple[tuple[Record, int], ...]  # from the root: a branching, a child's index

# No flowtime-optimal schedule is longer than λ1 + (μ1 + … + μk), and each term is at most t*.
TRIVIAL_BOUND = 2


@dataclass(frozen=True)
class Goal:
    """Without a bound, the goal is the exact ratio."""

    problem: Problem
    bound: Rational | None = None
    exhaustive: bool = False
    solver: str = "HiGHS"

    def target(self, best: Witness) -> Rational:
        """What each leaf must prove."""
        return best.ratio if self.bound is None else self.bound

    def is_refuted_by(self, witness: Witness) -> bool:
        return self.bound is not None and bool(witness.ratio > self.bound)


@dataclass(frozen=True)
class Gap:
    """A subtree left for later. By the solver's word, no ratio in it exceeds `estimate`."""

    route: Route = ()
    estimate: float = TRIVIAL_BOUND

    @property
    def key(self) -> str:
        return sha256(json.dumps(self.route, sort_keys=True).encode()).hexdigest()[:32]


@dataclass(frozen=True)
class Task:
    goal: Goal
    gap: Gap
    best: Witness
    seconds: float = inf


@dataclass(frozen=True)
class Piece:
    """Lines of the certificate with gaps between them, and the worst instance known by then."""

    parts: tuple[str | Gap, ...]
    best: Witness

    @property
    def gaps(self) -> list[Gap]:
        return [part for part in self.parts if isinstance(part, Gap)]

    @property
    def leaves(self) -> int:
        return sum(part.count('{"dual"') for part in self.parts if isinstance(part, str))


class OutOfTime(Exception):
    pass


class Stuck(Exception):
    """The search cannot go on. The message says why."""


class Clock:
    def __init__(self, seconds: float) -> None:
        self._deadline = monotonic() + seconds

    @property
    def remaining(self) -> float:
        return self._deadline - monotonic()

    def pulse(self) -> None:
        if self.remaining <= 0:
            raise OutOfTime


def follow(problem: Problem, route: Route) -> tuple[Statement | None, list[Case]]:
    """The statement and the cases at the end of a route, as the kernel derives them."""
    order = problem.algorithm.order
    statement = None if order is None else Statement(problem, order)
    path = []
    for node, index in route:
        path.append(next(islice(children(problem, statement, node), index, None)))
        statement = path[-1].statement
    return statement, path


def branched(problem: Problem, gap: Gap, node: Record) -> tuple[str | Gap, ...]:
    """The node's line, and a gap for each of its children."""
    cases = children(problem, follow(problem, gap.route)[0], node)
    gaps = (Gap((*gap.route, (node, index)), gap.estimate) for index, _ in enumerate(cases))
    return (line(node), *gaps)
