"""The least makespan among flowtime-optimal schedules, or bounds on it if that takes too long."""

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, combinations
from math import gcd, inf
from operator import add, sub

from .heuristic import Table, loads_of, makespan_of, place, spread

_DEEPEST_SEARCH = 400  # ranks; the search recurses once for each
_REMEMBERED_JOBS = 5_000_000


@dataclass(frozen=True)
class Optimum:
    """The best schedule found. No schedule ends before `lower_bound`."""

    table: Table
    lower_bound: int

    @property
    def is_exact(self) -> bool:
        return makespan_of(self.table) == self.lower_bound


class _OutOfEffort(Exception):
    pass


class _Effort:
    """Steps give the same result on every machine; seconds are what a user asks for."""

    def __init__(self, steps: float, seconds: float) -> None:
        self.steps, self.deadline = steps, time.monotonic() + seconds

    def spend(self, steps: int = 1) -> None:
        self.steps -= steps
        if self.steps < 0 or time.monotonic() > self.deadline:
            raise _OutOfEffort


def find_optimum(ranks: Table, start: Table, steps: float = inf, seconds: float = inf) -> Optimum:
    """Improves on the schedule `start` until it is known to be optimal or the effort is spent."""
    effort = _Effort(steps, seconds)
    table = list(start)
    uneven = sorted(
        (r for r in range(len(ranks)) if spread(ranks[r])), key=lambda r: -spread(ranks[r])
    )
    floor = sum(rank[-1] for rank in ranks)
    unit = gcd(*(job - ranks[r][-1] for r in uneven for job in ranks[r])) or 1
    # Every machine carries the floor and a whole number of units.
    excess = [[(job - ranks[r][-1]) // unit for job in ranks[r]] for r in uneven]
    lower = floor + unit * _lower_bound(excess)
    try:
        _rearrange(table, ranks, uneven, lower, effort)
        while (best := makespan_of(table)) > lower and len(uneven) <= _DEEPEST_SEARCH:
            machines = _pack(excess, (best - floor) // unit - 1, effort)
            if machines is None:
                lower = best
                break
            for r, placed in zip(uneven, zip(*machines, strict=True), strict=True):
                table[r] = [ranks[r][-1] + unit * job for job in placed]
            _rearrange(table, ranks, uneven, lower, effort)
    except _OutOfEffort:
        pass
    return Optimum(table, lower)


def _lower_bound(excess: Table) -> int:
    """The mean load, and the optimum of any two of the widest ranks, which greedy finds."""
    if not excess:
        return 0
    mean = -(-sum(map(sum, excess)) // len(excess[0]))
    pairs = (max(map(add, a, reversed(b))) for a, b in combinations(excess[:4], 2))
    return max(mean, excess[0][0], *pairs)


def _rearrange(table: Table, ranks: Table, uneven: list[int], goal: int, effort: _Effort) -> None:
    """Places one rank after another greedily against all the others, while that evens the loads."""
    loads = loads_of(table)
    unevenness = None
    while unevenness != (unevenness := sum(load * load for load in loads)):
        for r in uneven:
            if max(loads) <= goal:
                return
            effort.spend(len(loads))
            others = list(map(sub, loads, table[r]))
            table[r] = place(others, ranks[r])
            loads = list(map(add, others, table[r]))


def _pack(ranks: Table, capacity: int, effort: _Effort) -> list[tuple[int, ...]] | None:
    """The jobs of each machine in a schedule within the capacity, or None if there is none."""
    m = len(ranks[0])
    left = [Counter(rank) for rank in ranks]
    slack = m * capacity - sum(map(sum, ranks))
    machines: list[tuple[int, ...]] = []
    hopeless: set[tuple[tuple[int, ...], ...]] = set()

    def move(jobs: tuple[int, ...], direction: int) -> None:
        nonlocal slack
        slack += direction * (capacity - sum(jobs))
        for rank, job in zip(left, jobs, strict=True):
            rank[job] += direction

    def open_machine() -> tuple[tuple[tuple[int, ...], ...], Iterator[tuple[int, ...]]]:
        effort.spend(m)
        state = tuple(tuple(rank.elements()) for rank in left)
        if state in hopeless:
            return state, iter(())
        return state, _fillings(state, capacity - slack, capacity, effort)

    stack = [open_machine()]
    while stack:
        state, fillings = stack[-1]
        jobs = next(fillings, None)
        if jobs is not None:
            machines.append(jobs)
            if len(machines) == m:
                return machines
            move(jobs, -1)
            stack.append(open_machine())
            continue
        stack.pop()
        if len(hopeless) * m * len(ranks) < _REMEMBERED_JOBS:
            hopeless.add(state)
        if machines:
            move(machines.pop(), +1)
    return None


def _fillings(
    ranks: tuple[tuple[int, ...], ...], low: int, high: int, effort: _Effort
) -> Iterator[tuple[int, ...]]:
    """The ways to fill the machine that gets the first rank's longest job, to a load in range."""
    least = [*accumulate((rank[-1] for rank in reversed(ranks)), initial=0)][::-1]
    most = [*accumulate((rank[0] for rank in reversed(ranks)), initial=0)][::-1]
    options = [ranks[0][:1], *(tuple(dict.fromkeys(rank)) for rank in ranks[1:])]

    def extend(jobs: tuple[int, ...], load: int) -> Iterator[tuple[int, ...]]:
        r = len(jobs)
        effort.spend()
        for job in options[r]:
            if load + job + most[r + 1] < low:
                return
            if load + job + least[r + 1] > high:
                continue
            if r + 1 == len(ranks):
                # A shorter job here could be swapped for this one, at no cost to anyone.
                yield (*jobs, job)
                return
            yield from extend((*jobs, job), load + job)

    return extend((), 0)
