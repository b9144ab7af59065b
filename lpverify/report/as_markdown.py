"""Documents as GitHub-flavoured Markdown, with formulas in Unicode."""

import re
from collections.abc import Iterable, Iterator, Sequence

from .as_text import sum_pieces, visible
from .document import Block, CaseBlock, Charts, Dependencies, Document, Heading, Paragraph, Table
from .gantt import CHART_HEADER

# Also ":", "@" and "www.", which would start a link.
_MARKUP = re.compile(r"[\\`*_\[\]<>|#&!~$@{}]|:(?=\S)|(?<=www)\.", re.IGNORECASE)


def to_markdown(document: Document) -> str:
    return "\n\n".join([f"# {_escaped(document.title)}", *map(_block, document.blocks)]) + "\n"


def _escaped(text: str) -> str:
    entities = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
    return _MARKUP.sub(lambda found: entities.get(found[0], "\\" + found[0]), visible(text))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(_escaped, line))} |" for line in lines)


def _block(block: Block) -> str:
    match block:
        case Heading(text):
            return f"## {_escaped(text)}"
        case Paragraph(phrase):
            return _escaped("".join(phrase))
        case Table(header, rows):
            return _table(header, rows)
        case Charts(charts):
            tables = (f"{_escaped(c.title)}\n\n{_table(CHART_HEADER, c.rows())}" for c in charts)
            return "\n\n".join(tables)
        case Dependencies():
            names = {step: f"s{index}" for index, step in enumerate(block.places())}
            lines = [f'  {name}["{step}"]' for step, name in names.items()]
            lines += (f"  {names[used]} --> {names[step]}" for used, step in block.edges)
            return "\n".join(["```mermaid", "graph LR", *lines, "```"])
        case CaseBlock():
            return "\n".join(_cases(block))


def _cases(root: CaseBlock) -> Iterator[str]:
    for depth, case in root.walk():
        indent = "  " * depth
        if case.label:
            words = _escaped(f"{case.words}: {''.join(case.condition_phrase)}.")
            yield f"{indent[2:]}- **Case {case.label}{' (tight)' * case.is_tight}:** {words}"
        if case.conclusion:
            text = " ".join([*sum_pieces(case), "".join(case.conclusion)])
            yield f"{indent}- {_escaped(text)}."
