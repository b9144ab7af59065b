"""A written proof, apart from its format. A plain `str` in it is always shown as text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from .gantt import Chart
from .notation import Math

Phrase: TypeAlias = Sequence[str]  # plain text and Math, side by side


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    phrase: Phrase


@dataclass(frozen=True)
class Table:
    """The last column may be long."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Charts:
    charts: Sequence[Chart]


@dataclass(frozen=True)
class Dependencies:
    """Steps in columns, from the lemmas to the conclusion. Edges lead to the step that uses."""

    columns: Sequence[Sequence[str]]
    edges: Sequence[tuple[str, str]]
    trusted: frozenset[str]

    def places(self) -> dict[str, tuple[int, float]]:
        """Each step's column, and its height from 0 to 1."""
        return {
            step: (x, (y + 0.5) / len(column))
            for x, column in enumerate(self.columns)
            for y, step in enumerate(column)
        }


@dataclass(frozen=True)
class Term:
    multiplier: Math
    inequality: Math
    source: str


@dataclass(frozen=True)
class CaseBlock:
    """A leaf has terms, which add up to its conclusion. The root has no label."""

    label: str
    words: str
    conditions: Sequence[Math]
    terms: Sequence[Term]
    conclusion: Phrase
    children: Sequence["CaseBlock"]
    is_tight: bool

    def walk(self, depth: int = 0) -> Iterator[tuple[int, "CaseBlock"]]:
        yield depth, self
        for child in self.children:
            yield from child.walk(depth + 1)

    @property
    def condition_phrase(self) -> Phrase:
        return [part for condition in self.conditions for part in (", ", condition)][1:]


Block: TypeAlias = Heading | Paragraph | Table | Charts | Dependencies | CaseBlock


@dataclass(frozen=True)
class Document:
    title: str
    blocks: Sequence[Block]


def phrase(text: str) -> Phrase:
    """Splits this package's own sentences, in which formulas stand between dollar signs."""
    return [Math(part) if index % 2 else part for index, part in enumerate(text.split("$")) if part]


def paragraph(text: str) -> Paragraph:
    return Paragraph(phrase(text))
