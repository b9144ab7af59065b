from helpers import cli

from lpverify.theory import lemmas
from lpverify.theory.functions import Quotient
from lpverify.theory.theorem_check import ranks_needed


def test_the_theorem_is_derived_and_checked(tmp_path):
    ran = cli("theorem", "-o", tmp_path / "new", "--json")
    assert (ran.code, ran.json["status"], ran.json["ratio"]) == (0, "proved", "(5m-2)/(4m-1)")
    assert ran.json["trusted"] == list(lemmas.STATEMENTS)
    names = {file.name for file in (tmp_path / "new").iterdir()}
    assert names == {"theorem.jsonl", "LD-m2-k7.jsonl", "LD-m3-k6.jsonl", "LD-m4-k5.jsonl"}
    assert cli("check", tmp_path / "new" / "theorem.jsonl").code == 0


def test_the_outline():
    out = " ".join(cli("theorem").out.split())
    for words in ("Taken on trust", "Machine-checked", "not a formal proof", "arXiv 1505.01005"):
        assert words in out
    for gap in ("(m − 1)/(4m − 1)", "(m − 1)/(5m − 1)", "(2m − 2)/(9m − 7)"):
        assert f"{gap} for every m ≥ 5" in out


def test_the_multipliers_come_from_the_lemmas(monkeypatch):
    monkeypatch.setattr("lpverify.theory.theorem.MAX_MACHINES", 8)
    monkeypatch.setitem(lemmas.ROWS, "floor", {})
    ran = cli("theorem")
    assert ran.code == 3
    assert "the lemmas do not give the bound" in ran.out


def test_the_ranks_that_each_small_m_needs():
    assert [ranks_needed(Quotient((-2, 5), (-1, 4)), m) for m in (2, 3, 4, 5)] == [7, 6, 5, 5]
