"""The benchmark's peers are posed the real claim: they confirm the ratio, and nothing below it."""

import runpy
from fractions import Fraction

import pytest
from helpers import ROOT

PEERS = runpy.run_path(str(ROOT / "benchmarks" / "peers.py"))


@pytest.mark.parametrize("peer", ["Z3", "Milp"])
@pytest.mark.parametrize(("m", "k"), [(2, 4), (3, 3)])
@pytest.mark.parametrize("below", [0, Fraction(1, 200)])
def test_a_peer_confirms_only_a_true_bound(peer, m, k, below):
    bound = Fraction(5 * m - 2, 4 * m - 1) - below
    assert PEERS["bound_holds"](PEERS[peer](), m, k, bound) == (not below)
