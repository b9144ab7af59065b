"""The optimum of one LP. Here the rows are the claim, so they do come from the file."""

from dataclasses import dataclass

from .limits import require, shown
from .linear import ONE, Form, Row, check_point, common_denominator, implied_bound, total
from .reader import Rational, Reader, Record, fields, mapping, rational, rationals, sequence


@dataclass(frozen=True)
class Program:
    """Every variable is free: a bound is a row like any other."""

    maximise: bool
    variables: tuple[str, ...]
    objective: Form
    rows: dict[str, Row]

    @property
    def maximised(self) -> Form:
        return self.objective if self.maximise else total([], [self.objective])


@dataclass(frozen=True)
class AcceptedOptimum:
    program: Program
    value: Rational
    primal: dict[str, Rational]
    dual: dict[str, Rational]


def check_optimum(header: Record, reader: Reader) -> AcceptedOptimum:
    """Returns only if the rest of the file proves the header's optimum; raises Rejected if not."""
    *_, claim = fields(header, "the header", "format", "version", "kind", "claim")
    *program_fields, optimum = fields(
        claim, "the claim", "sense", "variables", "objective", "rows", "optimum"
    )
    program, value = read_program(*program_fields), rational(optimum)

    leaf = fields(reader.next("the solution"), "the solution", "primal", "dual")
    primal, dual = (rationals(part, "the solution's parts") for part in leaf)
    require(dual.keys() <= program.rows.keys(), "the dual names a row that the LP does not have")
    bound = implied_bound(program.maximised, dual, program.rows.__getitem__)
    require(bound == (value if program.maximise else -value), "the dual gives another optimum")
    check_point(primal, program.variables, program.rows.items(), program.maximised, bound)
    reader.end()
    return AcceptedOptimum(program, value, primal, dual)


def read_program(sense: object, variables: object, objective: object, rows: object) -> Program:
    require(sense in ("max", "min"), 'the sense must be "max" or "min"')
    names = sequence(variables, "the variables")
    require(all(isinstance(n, str) and n != ONE for n in names), "a variable must have a name")
    known = {ONE, *names}

    def form(value: object) -> Form:
        coefficients = rationals(value, "a form")
        require(coefficients.keys() <= known, "a form has a variable that is not declared")
        return coefficients

    def row(name: str, value: object) -> Row:
        coefficients, equation = fields(value, f"the row {shown(name)}", "form", "equation")
        require(isinstance(equation, bool), "equation must be true or false")
        return Row(form(coefficients), equation)

    named_rows = {name: row(name, value) for name, value in mapping(rows, "the rows").items()}
    # Refuses coefficients whose sums would grow without limit.
    common_denominator(c for each in named_rows.values() for c in each.form.values())
    return Program(sense == "max", tuple(names), form(objective), named_rows)
