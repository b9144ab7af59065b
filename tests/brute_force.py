"""The problem from its definitions, by enumeration. It shares no code with the package."""

from fractions import Fraction
from itertools import pairwise, permutations


def rule_of(name, k):
    """The order of the ranks (None: by falling spread) and the greedy ones, counted from 1."""
    up = tuple(range(1, k + 1))
    return {
        "LD": (up, set(up)),
        "LI": (up[::-1], set(up)),
        "LD0": (up, {2}),
        "LI0": (up[::-1], {1}),
        "ANY": (up, set()),
        "LPT*": (None, set(up)),
    }[name]


def ranks_of(jobs, m):
    jobs = sorted(jobs, reverse=True) + [0] * (-len(jobs) % m)
    return [tuple(jobs[start : start + m]) for start in range(0, len(jobs), m)]


def legal_orders(ranks, order):
    if order is not None:
        return [order]
    spread = {r: rank[0] - rank[-1] for r, rank in enumerate(ranks, 1)}
    return [o for o in permutations(spread) if all(spread[a] >= spread[b] for a, b in pairwise(o))]


def legal_placements(loads, rank, is_greedy):
    """Greedy: a strictly less loaded machine never gets a shorter job."""
    pairs = [(i, j) for i, a in enumerate(loads) for j, b in enumerate(loads) if a < b]
    everything = sorted(set(permutations(rank)))
    return [p for p in everything if not is_greedy or all(p[i] >= p[j] for i, j in pairs)]


def makespans(ranks, order, greedy):
    profiles = {(0,) * len(ranks[0])}
    for r in order:
        profiles = {
            tuple(sorted(a + b for a, b in zip(loads, placed, strict=True)))
            for loads in profiles
            for placed in legal_placements(loads, ranks[r - 1], r in greedy)
        }
    return {loads[-1] for loads in profiles}


def optimum(jobs, m):
    ranks = ranks_of(jobs, m)
    return min(makespans(ranks, range(1, len(ranks) + 1), ()))


def worst_makespan(jobs, m, order, greedy):
    ranks = ranks_of(jobs, m)
    return max(max(makespans(ranks, o, greedy)) for o in legal_orders(ranks, order))


def ratio(jobs, m, name="LD", rule=None):
    rule = rule or rule_of(name, len(ranks_of(jobs, m)))
    return Fraction(worst_makespan(jobs, m, *rule)) / optimum(jobs, m) if any(jobs) else 1


def random_jobs(random, count):
    """Small ranges make ties and zeros common."""
    longest = random.choice([1, 2, 3, 5, 9, 30])
    return sorted((random.randint(0, longest) for _ in range(count)), reverse=True)
