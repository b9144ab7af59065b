"""`lpverify.cases` and `lpverify.case_problem`: the exhaustive search's cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..exact import whole
from ..kernel.claim import Problem
from ..report.notation import case_in_words
from ..scheduling.algorithms import read_rule
from ..search.enumeration import count_cases, route_of_case, walk
from ..search.goals import problem_of
from ..search.tasks import Route, follow

if TYPE_CHECKING:
    import pulp


@dataclass(frozen=True)
class Case:
    """`number` counts from 1, in the order of an exhaustive certificate's leaves."""

    number: int
    conditions: tuple[str, ...]
    _problem: Problem = field(repr=False)
    _route: Route = field(repr=False, compare=False)

    def problem(self) -> "pulp.LpProblem":
        """A new, unsolved LP: it maximises the algorithm's makespan with t* = 1."""
        return lp_at(self._problem, self._route, self.number)

    def __str__(self) -> str:
        return f"{self.number}: {'; '.join(self.conditions) or 'the only case'}"


def cases(
    algorithm: str | None = None,
    m: int | None = None,
    k: int | None = None,
    *,
    order: Sequence[int] | str | None = None,
    greedy: Sequence[int] | str | None = None,
) -> Iterator[Case]:
    """Yields the cases lazily."""
    return cases_of(problem_of(read_rule(algorithm, order, greedy), m, k))


def case_problem(
    algorithm: str | None = None,
    m: int | None = None,
    k: int | None = None,
    number: int = 1,
    *,
    order: Sequence[int] | str | None = None,
    greedy: Sequence[int] | str | None = None,
) -> "pulp.LpProblem":
    """The LP of the case with this number, without a walk through the cases before it."""
    return numbered_lp(problem_of(read_rule(algorithm, order, greedy), m, k), number)


def cases_of(problem: Problem) -> Iterator[Case]:
    leaves = ((route, path) for node, route, path in walk(problem) if node is None)
    return (
        Case(number, tuple(map(case_in_words, (node for node, _ in route), path)), problem, route)
        for number, (route, path) in enumerate(leaves, 1)
    )


def numbered_lp(problem: Problem, number: int) -> "pulp.LpProblem":
    number = whole(number, "the case's number", count_cases(problem))
    return lp_at(problem, route_of_case(problem, number), number)


def lp_at(problem: Problem, route: Route, number: int) -> "pulp.LpProblem":
    from ..report.lp_files import case_lp  # listing cases needs no PuLP

    statement, path = follow(problem, route)
    assert statement is not None
    return case_lp(statement, path, f"case_{number}")
