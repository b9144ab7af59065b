"""Writes out the certificate of a plain LP. Its names come from the file, and so stay text."""

from ..kernel.plain_lp import AcceptedOptimum
from .document import Document, Heading, Paragraph, Table
from .notation import expression, number, relation


def optimum_claim(accepted: AcceptedOptimum) -> str:
    program = accepted.program
    return (
        f"the {'maximum' if program.maximise else 'minimum'} of the file's own LP"
        f" (variables: {len(program.variables)}, rows: {len(program.rows)}) is {accepted.value}"
    )


def optimum_document(accepted: AcceptedOptimum) -> Document:
    program = accepted.program
    rows = [
        (name, number(accepted.dual.get(name, 0)), relation(row.form, row.equation))
        for name, row in program.rows.items()
    ]
    objective = expression(program.objective)
    sense, bound = ("Maximise", "≤") if program.maximise else ("Minimise", "≥")
    return Document(
        "The optimum of a linear program",
        [
            Paragraph([f"Claim: {optimum_claim(accepted)}. The kernel accepted this proof."]),
            Heading("The program and its multipliers"),
            Paragraph([f"{sense} {objective} subject to these rows."]),
            Table(("name", "multiplier", "row"), rows),
            Paragraph([f"Multiplied and added, they give {objective} {bound} {accepted.value}."]),
            Heading("A point that reaches the bound"),
            Table(
                ("value", "variable"), [(number(x), name) for name, x in accepted.primal.items()]
            ),
        ],
    )
