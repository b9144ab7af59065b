"""Documents and tables for a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from .document import (
    Block,
    CaseBlock,
    Charts,
    Dependencies,
    Document,
    Heading,
    Paragraph,
    Table,
    Term,
)
from .gantt import CHART_HEADER, Chart

_WIDTH = 100


def visible(text: str) -> str:
    """Control characters from a file would steer the terminal, or fake a line of output."""
    return (
        text
        if text.isprintable()
        else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    )


def table(header: Sequence[str], rows: Iterable[Sequence[str]], indent: str = "") -> str:
    lines = [list(map(visible, row)) for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join((indent + "  ".join(map(str.ljust, line, widths))).rstrip() for line in lines)


def chart_text(chart: Chart, most: int = 100) -> str:
    return f"{chart.title}\n{table(CHART_HEADER, chart.rows(most), '  ')}"


def wrapped(pieces: Iterable[str], first: str = "", indent: str = "") -> str:
    """Joins the pieces with spaces, and never breaks inside one."""
    lines, is_empty = [first], True
    for piece in map(visible, pieces):
        if not is_empty and len(lines[-1]) + 1 + len(piece) > _WIDTH:
            lines.append(indent + piece)
        else:
            lines[-1] += piece if is_empty else f" {piece}"
        is_empty = False
    return "\n".join(lines)


def term_text(term: Term, is_first: bool) -> tuple[str, str]:
    """The sign that joins the term to a sum, and the term."""
    is_negative = term.multiplier.startswith("−") and " " not in term.multiplier
    size = term.multiplier[1:] if is_negative else term.multiplier
    size = "" if size == "1" else f"({size}) " if " " in size and "/" not in size else f"{size} "
    return "−" if is_negative else "" if is_first else "+", f"{size}[{term.inequality}]"


def sum_pieces(case: CaseBlock) -> list[str]:
    terms = ((*term_text(term, index == 0), term.source) for index, term in enumerate(case.terms))
    return [f"{sign} {text} ({source})".lstrip() for sign, text, source in terms]


def to_text(document: Document) -> str:
    title = visible(document.title)
    return "\n\n".join([f"{title}\n{'=' * len(title)}", *map(_block, document.blocks)]) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading(text):
            return f"{text}\n{'-' * len(text)}"
        case Paragraph(phrase):
            return wrapped("".join(phrase).split(" "))
        case Table(header, rows):
            return table(header, rows, "  ")
        case Charts(charts):
            return "\n".join(map(chart_text, charts))
        case Dependencies():
            return table(("step", "uses"), uses_of(block), "  ")
        case CaseBlock():
            return "\n".join(_cases(block))


def uses_of(graph: Dependencies) -> list[tuple[str, str]]:
    steps = (step for column in graph.columns for step in column)
    uses = ((step, ", ".join(a for a, b in graph.edges if b == step)) for step in steps)
    return [(step, used) for step, used in uses if used]


def _cases(root: CaseBlock) -> Iterator[str]:
    for depth, case in root.walk():
        indent = "  " * min(depth, 10)
        if case.label:
            heading = f"Case {case.label}{' (tight)' * case.is_tight}: {case.words}:".split(" ")
            last = len(case.conditions) - 1
            conditions = (c + ",."[index == last] for index, c in enumerate(case.conditions))
            yield wrapped([*heading, *conditions], indent[2:], indent + "  ")
        if case.conclusion:
            yield wrapped([*sum_pieces(case), "".join(case.conclusion) + "."], indent, indent)
