"""Rational functions of m: how they are stored, and their sign on a half-line."""

from dataclasses import dataclass
from math import lcm
from typing import Any, TypeAlias

from sympy import QQ, Poly, Symbol

from ..kernel.limits import require
from ..kernel.reader import Rational, Record, fields, integer, sequence
from .lemmas import FUNCTIONS, m

Function: TypeAlias = Any  # an element of FUNCTIONS

MAX_TERMS = 7
MAX_COEFFICIENT = 10**18


@dataclass(frozen=True)
class Quotient:
    """Coefficients from the constant term up. Not cancelled: 0/0 is undefined."""

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]

    @property
    def function(self) -> Function:
        return _evaluate(self.numerator, m, FUNCTIONS.zero) / _evaluate(
            self.denominator, m, FUNCTIONS.zero
        )

    def at(self, machines: int) -> Rational:
        return QQ(_evaluate(self.numerator, machines, 0), _evaluate(self.denominator, machines, 0))

    def is_defined_from(self, first: int) -> bool:
        """At every real m >= first. sympy counts roots exactly, by Sturm's theorem."""
        return bool(_polynomial(self.denominator).count_roots(inf=first) == 0)

    def is_non_negative_from(self, first: int) -> bool:
        """It ends up positive, and changes sign, at a root of odd order, nowhere after `first`."""
        product = _polynomial(self.numerator) * _polynomial(self.denominator)
        odd_factors = (factor for factor, order in product.sqf_list()[1] if order % 2)
        return bool(product.LC() >= 0) and all(
            factor.count_roots(inf=first) == int(factor.eval(first) == 0) for factor in odd_factors
        )

    def record(self) -> Record:
        return {"numerator": list(self.numerator), "denominator": list(self.denominator)}


def read_quotient(value: object, what: str) -> Quotient:
    numerator, denominator = map(_coefficients, fields(value, what, "numerator", "denominator"))
    require(any(denominator), f"{what} divides by zero")
    return Quotient(numerator, denominator)


def quotient_of(function: Function) -> Quotient:
    function = FUNCTIONS.convert(function)
    parts = [part.to_dense()[::-1] for part in (function.numer, function.denom)]
    scale = lcm(*(c.denominator for part in parts for c in part))
    return Quotient(*(tuple(int(c * scale) for c in part) or (0,) for part in parts))


def _coefficients(value: object) -> tuple[int, ...]:
    listed = sequence(value, "a polynomial")
    require(len(listed) <= MAX_TERMS, "a polynomial has more coefficients than the limit")
    return tuple(integer(c, "a coefficient", -MAX_COEFFICIENT, MAX_COEFFICIENT) for c in listed)


def _evaluate(coefficients: tuple[int, ...], x: Function, zero: Function) -> Function:
    return sum((c * x**power for power, c in enumerate(coefficients)), zero)


def _polynomial(coefficients: tuple[int, ...]) -> Poly:
    return Poly.from_list(list(coefficients[::-1]), Symbol("m"))
