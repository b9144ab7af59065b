"""One claim of the paper beside what the engine finds."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

# "misprint" and "gap": the printed text is off, the evidence says how, and the result stands.
Judgement: TypeAlias = Literal["confirmed", "misprint", "gap", "differs", "undecided"]


@dataclass(frozen=True)
class Finding:
    claim: str
    paper: str
    ours: str
    verdict: Judgement
    scope: str = ""  # the sizes checked, where the claim is about more
    evidence: str = ""
