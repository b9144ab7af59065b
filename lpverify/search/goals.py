"""From what a user asks to a goal, with a clear error for what cannot be done."""

from decimal import Decimal
from math import factorial, inf

from sympy import QQ

from ..errors import InputError
from ..exact import exact, whole
from ..kernel.claim import Problem
from ..kernel.limits import MAX_MACHINES, MAX_PERMUTATIONS, MAX_RANKS
from ..scheduling.algorithms import Rule
from .enumeration import count_cases
from .tasks import Goal

MAX_EXHAUSTIVE_CASES = 200_000
MAX_SEARCH_JOBS = 500


def problem_of(rule: Rule, m: object, k: object) -> Problem:
    k = rule.ranks if k is None else k
    m, k = whole(m, "m (machines)", MAX_MACHINES), whole(k, "k (ranks)", MAX_RANKS)
    return Problem(rule.algorithm(k), m, k)


def goal_of(
    problem: Problem, bound: object = None, exhaustive: object = False, solver: object = None
) -> Goal:
    if not isinstance(exhaustive, bool):
        raise InputError(f"exhaustive must be true or false, not {exhaustive!r}")
    name = "HiGHS"
    if solver is not None and str(solver).upper() != name.upper():
        from .pulp_models import solver_named  # PuLP is slow to import

        name = solver_named(str(solver))
        if not exhaustive:
            raise InputError("the pruned search always uses HiGHS: another solver needs exhaustive")
    limit = None if bound is None else QQ(*exact(bound, "the bound").as_integer_ratio())
    return Goal(problem, limit, exhaustive, name)


def seconds_of(time_limit: object) -> float:
    if time_limit is None or time_limit in (inf, "inf"):
        return inf
    seconds = exact(time_limit, "the time limit")
    if seconds < 0:
        raise InputError(f"the time limit must not be negative, and is {time_limit}")
    return float(seconds) if seconds < 10**12 else inf


def require_within_reach(goal: Goal) -> None:
    problem = goal.problem
    if goal.exhaustive and (cases := count_cases(problem)) > MAX_EXHAUSTIVE_CASES:
        raise InputError(
            f"{problem} has {readable_count(cases)} cases, and the exhaustive search takes at most"
            f" {MAX_EXHAUSTIVE_CASES:,}: use the pruned search, which is the default"
        )
    if problem.m * problem.k > MAX_SEARCH_JOBS:
        raise InputError(f"{problem} has more than the {MAX_SEARCH_JOBS} jobs that a search takes")
    require_few_rank_orders(problem)


def require_few_rank_orders(problem: Problem) -> None:
    if problem.algorithm.order is None and factorial(problem.k) > MAX_PERMUTATIONS:
        raise InputError(
            f"{problem} has {problem.k}! orders of the ranks, and a certificate holds at most"
            f" {MAX_PERMUTATIONS:,}"
        )


def readable_count(count: int) -> str:
    return f"{count:,}" if count < 10**15 else f"about {Decimal(count):.1e}".replace("e+", "e")
