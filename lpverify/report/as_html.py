"""Documents as one HTML file, which needs no network and runs no script."""

import re
from html import escape

from .as_text import visible
from .document import (
    Block,
    CaseBlock,
    Charts,
    Dependencies,
    Document,
    Heading,
    Paragraph,
    Phrase,
    Table,
)
from .gantt import side_by_side
from .notation import RULES, SUBSCRIPTS, Math

SUBSCRIPT = re.compile(f"[{SUBSCRIPTS}ᵣᵢ]+(?:,[{SUBSCRIPTS}ᵣᵢ]+)?")
UNLOWERED = str.maketrans(SUBSCRIPTS + "ᵣᵢ", "0123456789ri")
_OPEN_CASES = 30

_STYLE = """
:root { color-scheme: light dark; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.6em; } h2 { font-size: 1.2em; margin-top: 1.6em; }
.math { font-family: "STIX Two Text", Cambria, serif; } sub { line-height: 0; }
table { border-collapse: collapse; margin: .4em 0; display: block; overflow-x: auto; }
th, td { text-align: left; padding: .1em 1.2em .1em 0; vertical-align: top; }
th { border-bottom: 1px solid #8888; font-size: .9em; } td:first-child { white-space: nowrap; }
details { border-left: 3px solid #8884; padding-left: .7em; margin: .35em 0; }
details.tight { border-color: #e69f00; } details p { margin: .3em 0; }
summary { cursor: pointer; overflow-wrap: anywhere; }
mark { background: #f0c060; color: #000; border-radius: .3em; padding: 0 .4em; font-size: .8em; }
"""


def to_html(document: Document) -> str:
    title = escape(visible(document.title))
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta http-equiv="Content-Security-Policy"'
        " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
        + "\n".join(map(block_html, document.blocks))
        + "\n</body>\n</html>\n"
    )


def _inline(text: str) -> str:
    shown = escape(visible(text))
    if not isinstance(text, Math):
        return shown
    lowered = SUBSCRIPT.sub(lambda found: f"<sub>{found[0].translate(UNLOWERED)}</sub>", shown)
    return f'<span class="math">{lowered}</span>'


def _phrase(phrase: Phrase) -> str:
    return "".join(map(_inline, phrase))


def block_html(block: Block) -> str:
    match block:
        case Heading(text):
            return f"<h2>{_inline(text)}</h2>"
        case Paragraph(phrase):
            return f"<p>{_phrase(phrase)}</p>"
        case Table(header, rows):
            lines = ["".join(f"<th>{_inline(cell)}</th>" for cell in header)]
            lines += ("".join(f"<td>{_inline(cell)}</td>" for cell in row) for row in rows)
            return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
        case Charts(charts):
            return side_by_side(charts)
        case Dependencies():
            return _graph(block)
        case CaseBlock():
            depths = sorted(depth for depth, _ in block.walk())
            if len(depths) > _OPEN_CASES:
                return _case(block, depths[_OPEN_CASES] - 1, are_leaves_open=False)
            return _case(block, len(depths), are_leaves_open=len(depths) < 8)


def _case(case: CaseBlock, open_levels: int, are_leaves_open: bool) -> str:
    parts = [_case(child, open_levels - 1, are_leaves_open) for child in case.children]
    if case.terms:
        terms = [(t.multiplier, t.inequality, t.source) for t in case.terms]
        rows = block_html(Table(("times", "inequality", "because"), terms))
        for rule, reason in RULES.items():
            rows = rows.replace(f"<td>{rule}</td>", f'<td title="{escape(reason)}">{rule}</td>')
        parts.append(f"{rows}<p>The sum {_phrase(case.conclusion)}.</p>")
    elif case.conclusion:
        parts.append(f"<p>{_phrase(case.conclusion)}.</p>")
    if not case.label:
        return "\n".join(parts)
    is_open = open_levels > 0 if case.children else are_leaves_open
    tight = ' class="tight"' if case.is_tight else ""
    return (
        f"<details{tight}{' open' * is_open}><summary><b>Case {case.label}</b>"
        f"{' <mark>tight</mark>' * case.is_tight}: {_inline(case.words)}</summary>\n"
        f"<p>{_phrase(case.condition_phrase)}.</p>\n" + "\n".join(parts) + "</details>"
    )


def _graph(graph: Dependencies) -> str:
    pitch, width = 235, 120
    height = 44 * max(map(len, graph.columns))
    at = {step: (pitch * x + 1, round(height * y)) for step, (x, y) in graph.places().items()}
    parts = []
    for used, step in graph.edges:
        (x0, y0), (x1, y1) = at[used], at[step]
        # An edge that skips a column passes below the boxes in between.
        via = f"C{x0 + width + 60} {y0} {x1 - 60} {y1}"
        if x1 - x0 > pitch:
            via = f"C{x0 + width + 60} {height + 60} {x1 - 40} {height + 60}"
        parts.append(f'<path d="M{x0 + width} {y0}{via} {x1} {y1}" fill="none" stroke="#888"/>')
    for step, (x, y) in at.items():
        look = (
            'fill="#f0c060" stroke-dasharray="4 2"' if step in graph.trusted else 'fill="#8fcdf0"'
        )
        parts.append(
            f'<rect x="{x}" y="{y - 14}" width="{width}" height="28" rx="5" stroke="#333" {look}/>'
            f'<text x="{x + width // 2}" y="{y + 5}" text-anchor="middle">{escape(step)}</text>'
        )
    size = f"{pitch * (len(graph.columns) - 1) + width + 2} {height + 30}"
    return (
        f'<svg viewBox="0 0 {size}" role="img" aria-label="The dependency graph" font-size="14">'
        f"{''.join(parts)}</svg>\n<p>Each step uses those that are joined to it from the left."
        " Dashed boxes are taken on trust.</p>"
    )
