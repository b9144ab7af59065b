"""The pruned search: closes a whole family of cases with one LP wherever it can."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import factorial, inf

import numpy as np

from ..kernel.branchings import Case, children
from ..kernel.limits import MAX_DEPTH
from ..kernel.reader import Rational, Record
from .certificate import line, strings
from .cuts import Candidate, Cuts, cuts_for
from .instances import witness_at
from .recovery import NEGLIGIBLE, Suggestion, exact_dual, small_fraction
from .simplex import Solution, maximise
from .tasks import Clock, Gap, OutOfTime, Piece, Route, Stuck, Task, follow
from .warm_lp import NumericRow, Point, WarmLP

import os
E=lambda n,d: type(d)(os.environ.get(n,d))
_CANDIDATES_TRIED = E("C",12)
# Counted in rows solved, not in seconds, so that a task gives the same piece on any machine.
_WORK_OF_A_TASK = E("W",400_000)
_MEMORY = 0.7
_Q=E("Q",0); _PW=E("PW",1.0); _H=E("H",0); _REL=E("REL",0.0); _LEAD=E("LEAD",0.0); _DEEP=E("DEEP",0.25)


@dataclass(frozen=True)
class _Child:
    rows: list[NumericRow]
    value: float
    multipliers: Suggestion | None  # set if they seem to close the child


class _Refuted(Exception):
    pass


def prove_subtree(task: Task) -> Piece:
    """Works for a while, and leaves the rest as gaps. Raises OutOfTime if it got nowhere."""
    problem, route = task.goal.problem, task.gap.route
    statement, path = follow(problem, route)
    if statement is None:
        node = {"rule": "rank_order"}
        gaps = (Gap(((node, index),)) for index in range(factorial(problem.k)))
        return Piece((line(node), *gaps), 0, task.best)
    search = _Search(task, cuts_for(problem, statement.order), path)
    try:
        parts = search.visit(route)
    except _Refuted:
        parts = [task.gap]
    leaves = sum(isinstance(part, str) and part.startswith('{"dual"') for part in parts)
    return Piece(tuple(parts), leaves, search.best)


class _Search:
    def __init__(self, task: Task, cuts: Cuts, path: Sequence[Case]) -> None:
        self.goal, self.best, self.cuts = task.goal, task.best, cuts
        self.statement = cuts.statement
        self.clock = Clock(task.seconds)
        self.top = len(path)
        self.work = 0
        self.target = self.goal.target(self.best)
        self.scores: dict[tuple[object, ...], float] = {}
        self.lp = WarmLP(self.statement)
        self.lp.push(cuts.starting)
        for depth, case in enumerate(path, 1):
            self.lp.push(self._rows_of(case, depth))

    @property
    def ceiling(self) -> float:
        """An LP's value up to here is worth an exact test."""
        return float(min(self.target, 3)) + NEGLIGIBLE

    def visit(self, route: Route) -> list[str | Gap]:
        """The subtree of the node whose rows the LP now holds."""
        while True:
            value, point = self._solve()
            exact = None
            if point is None:
                if leaf := self._leaf(self.lp.multipliers()):
                    return [leaf]
                exact = self._solve_exactly()
                if exact.value <= self.target:
                    return [line({"dual": strings(exact.dual)})]
                value, point = float(exact.value), np.array([*map(float, exact.primal.values())])
                if rows := self._new_rows(point):
                    self.lp.push(rows)
                    continue
            first, last = self.cuts.branchings(point)
            if not first or _H:
                rounded = map(small_fraction, point.tolist())
                if self._raises_target(dict(zip(self.statement.variables, rounded, strict=True)), 50_000 if not first and not last else 300):
                    continue
            taken = [node for node, _ in route]
            candidates = [c for c in first if c.node not in taken]
            if _Q or not candidates: candidates += [c for c in last if c.node not in taken]
            if candidates:
                return self._branch(route, *self._choose(candidates, value, len(route) + 1))
            exact = exact or self._solve_exactly()
            if exact.value <= self.target:
                return [line({"dual": strings(exact.dual)})]
            if not self._raises_target(exact.primal, 50_000):
                raise Stuck("the solver's answers do not match its LPs")

    def _branch(self, route: Route, node: Record, cases: list[_Child]) -> list[str | Gap]:
        if len(route) >= MAX_DEPTH:
            raise Stuck("the tree would be deeper than the checker's limit")
        mark = self.lp.mark()
        subtrees: dict[int, list[str | Gap]] = {}
        # The highest value first: a bad instance found early makes the other subtrees smaller.
        for index, child in sorted(enumerate(cases), key=lambda pair: -pair[1].value):
            below = (*route, (node, index))
            subtrees[index] = [Gap(below, child.value)]
            if child.multipliers is not None and (leaf := self._leaf(child.multipliers)):
                subtrees[index] = [leaf]
            elif self._may_descend(len(route)):
                self.lp.push(child.rows)
                try:
                    subtrees[index] = self.visit(below)
                except OutOfTime:
                    pass
                self.lp.restore(mark)
        return [line(node), *(part for index in sorted(subtrees) for part in subtrees[index])]

    def _may_descend(self, depth: int) -> bool:
        """Deep subtrees get more slack: they are small, and not worth a task of their own."""
        allowed = _WORK_OF_A_TASK * (1 + _DEEP * (depth - self.top))
        return self.work < allowed and self.clock.remaining > 0

    def _choose(
        self, candidates: list[Candidate], value: float, depth: int
    ) -> tuple[Record, list[_Child]]:
        """Tries the most promising branchings, and takes the one that leaves least to prove."""
        candidates.sort(key=lambda c: self.scores.get(c.family, 0.0) - c.violation_per_child / 1000)
        mark = self.lp.mark()
        distance = max(value - self.ceiling, NEGLIGIBLE)
        best: tuple[float, Record, list[_Child]] = (inf, {}, [])
        for candidate in candidates[:_CANDIDATES_TRIED]:
            cases = list(children(self.goal.problem, self.statement, candidate.node))
            score, tried = 0.0, []
            for case in cases:
                rows = self._rows_of(case, depth)
                self.lp.push(rows)
                reached, point = self._solve()
                tried.append(_Child(rows, reached, self.lp.multipliers() if point is None else None))
                self.lp.restore(mark)
                score += (max(0.0, reached - self.ceiling) / distance)**_PW + (_REL if point is None else _LEAD)
                if score >= best[0]:
                    break
            else:
                best = (score, candidate.node, tried)
            score *= len(cases) / len(tried)
            earlier = self.scores.get(candidate.family, score)
            self.scores[candidate.family] = _MEMORY * earlier + (1 - _MEMORY) * score
            if all(c.multipliers is not None for c in best[2]):
                break
        return best[1:]

    def _solve(self) -> tuple[float, Point | None]:
        """Adds violated rows until none is left. There is no point if the node seems closed."""
        while True:
            self.clock.pulse()
            self.work += len(self.lp.rows) + 100
            value = self.lp.solve()
            if value is None or value <= self.ceiling:
                return self.ceiling if value is None else value, None
            point = self.lp.point()
            rows = self._new_rows(point)
            if not rows:
                return value, point
            self.lp.push(rows)

    def _new_rows(self, point: Point) -> list[NumericRow]:
        rows = self.cuts.violated_rows(point)
        present = {row.name for row in self.lp.rows} if rows else ()
        return [row for row in rows if row.name not in present]

    def _solve_exactly(self) -> Solution:
        rows = {row.name: row.row for row in self.lp.rows}
        return maximise(self.statement.objective, rows, self.statement.variables, self.clock.pulse)

    def _leaf(self, multipliers: Suggestion) -> str | None:
        found = exact_dual(self.statement.objective, multipliers)
        return line({"dual": strings(found[1])}) if found and found[0] <= self.target else None

    def _raises_target(self, point: dict[str, Rational], steps) -> bool:
        witness = witness_at(self.statement, point, steps)
        if witness is None or witness.ratio <= self.best.ratio:
            return False
        self.best = witness
        if self.goal.is_refuted_by(witness):
            raise _Refuted
        self.target = self.goal.target(witness)
        return self.goal.bound is None

    def _rows_of(self, case: Case, depth: int) -> list[NumericRow]:
        numeric = self.cuts.columns.numeric
        return [numeric(f"case_{depth}_{j + 1}", case.row(j)) for j in range(case.size)]
