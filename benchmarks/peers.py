"""LD's bound at one size, posed to z3 or as a big-M MILP: `python peers.py z3|milp M K`.

Both get every help that the paper allows: the right bound, Property 2, a rectangular optimum,
permutation matrices with the implied sum equations, and no sorting after the last rank.
Exits with 0 if the bound is confirmed.
"""

import sys
from fractions import Fraction
from itertools import pairwise


class Z3:
    def __init__(self) -> None:
        import z3

        self.z3, self.solver = z3, z3.SolverFor("QF_LRA")
        self.add = self.solver.add

    def number(self):
        return self.z3.FreshReal()

    def permute(self, x, y) -> None:
        matrix = [[self.z3.FreshBool() for _ in y] for _ in x]
        for line in (*matrix, *zip(*matrix, strict=True)):
            self.add(self.z3.PbEq([(chosen, 1) for chosen in line], 1))
        for a, line in zip(x, matrix, strict=True):
            for b, chosen in zip(y, line, strict=True):
                self.add(self.z3.Implies(chosen, a == b))

    def all_within(self, loads, bound: Fraction) -> bool:
        self.add(self.z3.Or([load > self.z3.Q(*bound.as_integer_ratio()) for load in loads]))
        return self.solver.check() == self.z3.unsat


class Milp:
    """No job exceeds 1, and no two loads or jobs of a rank differ by more."""

    BIG = 1.0

    def __init__(self) -> None:
        import highspy

        self.highspy, self.highs = highspy, highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        # HiGHS refuses to run if its process already has a pool of another size.
        highspy.Highs.resetGlobalScheduler(True)
        self.highs.setOptionValue("threads", 1)
        self.add = self.highs.addConstr

    def number(self):
        return self.highs.addVariable(0, 1.5)

    def permute(self, x, y) -> None:
        matrix = [[self.highs.addBinary() for _ in y] for _ in x]
        for line in (*matrix, *zip(*matrix, strict=True)):
            self.add(sum(line) == 1)
        for a, line in zip(x, matrix, strict=True):
            for b, chosen in zip(y, line, strict=True):
                self.add(a - b <= self.BIG * (1 - chosen))
                self.add(b - a <= self.BIG * (1 - chosen))
            self.add(y[-1] <= a)
            self.add(a <= y[0])

    def all_within(self, loads, bound: Fraction) -> bool:
        makespan, critical = self.number(), [self.highs.addBinary() for _ in loads]
        self.add(sum(critical) == 1)
        for load, chosen in zip(loads, critical, strict=True):
            self.add(makespan <= load + self.BIG * (1 - chosen))
        # Faster than finding the maximum. Unlike the other two, it holds only to this tolerance.
        self.add(makespan >= float(bound) + 1e-4)
        self.highs.maximize(makespan)
        status, statuses = self.highs.getModelStatus(), self.highspy.HighsModelStatus
        if status not in (statuses.kInfeasible, statuses.kOptimal):
            raise RuntimeError(f"HiGHS gave no answer: {status}")
        return status == statuses.kInfeasible


def bound_holds(peer, m: int, k: int, bound: Fraction) -> bool:
    def falling():
        numbers = [peer.number() for _ in range(m)]
        for a, b in pairwise(numbers):
            peer.add(a >= b)
        return numbers

    def same_up_to_order(x, y) -> None:
        peer.permute(x, y)
        peer.add(sum(x) == sum(y))

    ranks = [falling() for _ in range(k)]
    for rank, following in pairwise(ranks):
        peer.add(rank[-1] == following[0])
    peer.add(ranks[-1][-1] == 0)

    arranged = [[peer.number() for _ in range(m)] for _ in ranks[1:]]
    for placed, rank in zip(arranged, ranks[1:], strict=True):
        same_up_to_order(placed, rank)
    for jobs in zip(ranks[0], *arranged, strict=True):
        peer.add(sum(jobs) == 1)

    loads = ranks[0]
    for rank in ranks[1:]:
        if rank is not ranks[1]:
            profile = falling()
            same_up_to_order(loads, profile)
            loads = profile
        loads = [load + job for load, job in zip(loads, reversed(rank), strict=True)]
    return peer.all_within(loads, bound)


if __name__ == "__main__":
    name, m, k = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    peer = {"z3": Z3, "milp": Milp}[name]()
    sys.exit(not bound_holds(peer, m, k, Fraction(5 * m - 2, 4 * m - 1)))
