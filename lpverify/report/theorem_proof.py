"""Writes out the theorem's certificate. Steps are named by what they show, not as in the file."""

import networkx as nx

from ..kernel.linear import Row
from ..theory import lemmas
from ..theory.functions import quotient_of
from ..theory.theorem_check import (
    AcceptedTheorem,
    Fact,
    LargeM,
    Lemma,
    OneM,
    OneSize,
    ParametricLp,
)
from .document import (
    Block,
    CaseBlock,
    Dependencies,
    Document,
    Heading,
    Table,
    Term,
    paragraph,
    phrase,
)
from .notation import Math, counted, function

CREDIT = "Ravi and Tunçel first proved the conjecture, by hand (arXiv 1505.01005)."
_SYMBOLS = {"d2": "d₂", "d3": "d₃", "T": "t*"}


def ratio_text(theorem: AcceptedTheorem) -> str:
    return function(quotient_of(theorem.bound.function)).replace(" ", "").replace("−", "-")


def theorem_claim(theorem: AcceptedTheorem) -> str:
    sizes = f"m >= {lemmas.FIRST_M} and k >= {lemmas.FIRST_K}"
    return f"the worst-case ratio of LD is exactly {ratio_text(theorem)} for all {sizes}"


def step_label(fact: Fact) -> str:
    match fact:
        case Lemma(name):
            return name
        case ParametricLp(case):
            return f"LP {case}"
        case LargeM(first_m):
            return f"m ≥ {first_m}"
        case OneSize(_, accepted):
            return f"LD ({accepted.claim.problem.m},{accepted.claim.problem.k})"
        case OneM(m):
            return f"m = {m}"
    return "theorem"


def machine_checked(theorem: AcceptedTheorem) -> list[tuple[str, str]]:
    """Each step that is not a lemma, and what it shows."""
    facts = (fact for fact in theorem.facts.values() if not isinstance(fact, Lemma))
    return [(step_label(fact), _shows(fact)) for fact in facts]


def _shows(fact: Fact) -> str:
    match fact:
        case ParametricLp(case, first_m, gap):
            condition = _row(lemmas.CASES[case - 1])
            return f"if {condition}, then G/t* ≤ {function(gap)} for every m ≥ {first_m}"
        case LargeM():
            return "the LPs cover every case of the pigeonhole lemma, within the claimed ratio"
        case OneSize(file, accepted):
            leaves = counted(accepted.leaves, "leaf", "leaves")
            return f"the kernel accepts ρ ≤ {accepted.claim.bound} ({file}, {leaves})"
        case OneM(_, needed_k):
            return f"the certificate covers k ≤ {needed_k}, and the last-rank lemma all larger k"
    return "no m and no k is left uncovered, and the tight family has the claimed ratio"


def dependencies(theorem: AcceptedTheorem) -> Dependencies:
    graph = nx.relabel_nodes(theorem.graph, {n: step_label(f) for n, f in theorem.facts.items()})
    kinds = ((Lemma,), (ParametricLp, OneSize), (LargeM, OneM))
    columns: list[list[str]] = [[], [], [], []]
    for fact in theorem.facts.values():
        column = next((i for i, kind in enumerate(kinds) if isinstance(fact, kind)), 3)
        if isinstance(fact, Lemma) and fact.name not in lemmas.ROWS:
            column = 2 if fact.name == "tight family" else 1
        if step_label(fact) not in columns[column]:
            columns[column].append(step_label(fact))
    return Dependencies(columns, list(graph.edges), frozenset(theorem.trusted))


def theorem_document(theorem: AcceptedTheorem, is_outline: bool = False) -> Document:
    trusted = [(name, lemmas.STATEMENTS[name]) for name in theorem.trusted]
    blocks: list[Block] = [
        paragraph(
            f"Claim: $ρ = {function(theorem.bound)}$ for LD, for all $m ≥ {lemmas.FIRST_M}$ and"
            f" $k ≥ {lemmas.FIRST_K}$. The steps from the lemmas to the claim are machine-checked."
            f" The lemmas are not, so this is not a formal proof. {CREDIT}"
        ),
        paragraph(
            "In a run with makespan $t$, let machine $u$ end last and $v$ first. $G = t − t*$;"
            " $W$ is the load of $u$ less that of $v$; $dᵣ = λᵣ − μᵣ$; $M$ is the sum of the $μᵣ$;"
            " $R$ is the sum and $H$ the largest of the $dᵣ$ with $r ≥ 4$; and $q$ is the"
            " rank-3 job of $u$ less $μ₃$."
        ),
        Heading("Taken on trust"),
        paragraph("The manual's page docs/lemmas.md argues each of these lemmas."),
        Table(("lemma", "statement"), trusted),
        Heading("Machine-checked"),
        Table(("step", "what it shows"), machine_checked(theorem)),
    ]
    if not is_outline:
        lps = [_case(fact) for fact in theorem.facts.values() if isinstance(fact, ParametricLp)]
        blocks += [
            Heading("How the steps depend on each other"),
            dependencies(theorem),
            Heading("The parametric LPs"),
            paragraph("Each multiplier is defined and not negative for every $m$ in its range."),
            CaseBlock("", "", (), (), (), lps, is_tight=False),
        ]
    return Document("The Coffman-Sethi conjecture", blocks)


def _case(lp: ParametricLp) -> CaseBlock:
    return CaseBlock(
        str(lp.case),
        f"for m ≥ {lp.first_m}",
        [_row(lemmas.CASES[lp.case - 1])],
        [Term(function(multiplier), _row(row), lemma) for lemma, row, multiplier in lp.weighted],
        phrase(f"gives $G/t* ≤ {function(lp.gap)}$"),
        (),
        is_tight=lp.gap.function + 1 == lemmas.TIGHT_RATIO,
    )


def _row(row: Row) -> Math:
    sides: tuple[list[str], list[str]] = ([], [])
    for quantity, coefficient in row.form.items():
        is_left = quotient_of(coefficient).is_non_negative_from(lemmas.FIRST_M)
        size: str = function(quotient_of(coefficient if is_left else -coefficient))
        size = "" if size == "1" else f"({size})" if " " in size else size
        sides[not is_left].append(size + _SYMBOLS.get(quantity, quantity))
    return Math(" ≤ ".join(" + ".join(side) or "0" for side in sides))
