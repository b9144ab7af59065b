"""Linear rows, and the two things to check about them: multipliers and points."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from math import lcm
from typing import TypeAlias

from sympy import QQ

from .limits import MAX_DIGITS, Rejected, require, shown
from .reader import Rational

ONE = ""  # the key of a form's constant term
Form: TypeAlias = Mapping[str, Rational]  # variable -> coefficient, an int or a rational

_TOO_LARGE = 10**MAX_DIGITS


@dataclass(frozen=True)
class Row:
    """Says `form <= 0`, or `form == 0` if it is an equation."""

    form: Form
    equation: bool = False


def total(added: Iterable[Form], taken: Iterable[Form] = ()) -> Form:
    result: dict[str, Rational] = defaultdict(int)
    for sign, forms in ((1, added), (-1, taken)):
        for form in forms:
            for variable, coefficient in form.items():
                result[variable] += sign * coefficient
    return {variable: coefficient for variable, coefficient in result.items() if coefficient}


def at_most(left: Iterable[Form], right: Iterable[Form]) -> Row:
    return Row(total(left, right))


def equal(left: Iterable[Form], right: Iterable[Form]) -> Row:
    return Row(total(left, right), equation=True)


def common_denominator(numbers: Iterable[Rational]) -> int:
    result = 1
    for denominator in {number.denominator for number in numbers}:
        result = lcm(result, denominator)
        require(result < _TOO_LARGE, "the common denominator has more digits than the limit")
    return result


def implied_bound(
    objective: Form, dual: Mapping[str, Rational], row_named: Callable[[str], Row]
) -> Rational:
    """The c for which the named rows, times their multipliers, add up to `objective <= c`.

    Sound because a non-negative multiple of a true inequality, any multiple of a true equation,
    and a sum of these are all true. The sum is scaled so that it mostly runs on integers.
    """
    scale = common_denominator(dual.values())
    rest = defaultdict(int, {variable: scale * c for variable, c in objective.items()})
    for name, multiplier in dual.items():
        row = row_named(name)
        weight = multiplier.numerator * (scale // multiplier.denominator)
        if weight < 0 and not row.equation:
            raise Rejected(f"the multiplier of the inequality {shown(name)} is negative")
        for variable, coefficient in row.form.items():
            rest[variable] -= weight * coefficient
    constant = rest.pop(ONE, 0)
    for variable, coefficient in rest.items():
        if coefficient:
            raise Rejected(f"the rows do not add up to the objective at {shown(variable)}")
    return QQ(constant) / scale


def check_point(
    point: Mapping[str, Rational],
    variables: Collection[str],
    rows: Iterable[tuple[str, Row]],
    objective: Form,
    value: Rational,
) -> None:
    """The point satisfies every row and reaches `value`, so no smaller bound follows from them."""
    require(point.keys() == set(variables), "the point must give every variable, and no other")
    scale = common_denominator(point.values())
    scaled = {name: x.numerator * (scale // x.denominator) for name, x in point.items()}
    scaled[ONE] = scale
    for name, row in rows:
        excess = sum(coefficient * scaled[x] for x, coefficient in row.form.items())
        if excess > 0 or (row.equation and excess < 0):
            raise Rejected(f"the point violates the row {shown(name)}")
    reached = sum(coefficient * scaled[x] for x, coefficient in objective.items())
    require(QQ(reached) == value * scale, "the primal and dual values differ")
