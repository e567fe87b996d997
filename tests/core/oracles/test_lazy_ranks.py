import tracemalloc
from collections import Counter
from statistics import mean

import networkx as nx
import pytest
from scipy import stats

import matching_core as mc
from matching_core.gallery import implicit


@pytest.mark.slow
def test_the_law_survives_adaptive_queries():
    G = mc.AdjacencyList.from_graph([(0, 1), (1, 2), (0, 2), (2, 3)])
    orders, ranks = {"start": Counter(), "extend": Counter()}, {"start": [], "extend": []}
    for seed in range(3600):
        oracle = mc.lazy_oracle(G, mc.Params(K=3), seed=seed)
        oracle.vertex(oracle.vertex(3).m_mate or 1, only_M=seed % 2 == 0)
        firsts = [e for e in oracle.complete().sequence if not e.repeat]
        for kind, tally in orders.items():
            tally[tuple(e.edge for e in firsts if e.kind == kind)] += 1
            ranks[kind] += [e.rank for e in firsts if e.kind == kind]
    for tally in orders.values():
        assert len(tally) == 24
        assert stats.chisquare(list(tally.values())).pvalue > 0.005
    assert stats.kstest(ranks["start"], stats.beta(1, 3).cdf).pvalue > 0.005
    assert stats.kstest(ranks["extend"], "uniform").pvalue > 0.005


def test_cost_does_not_grow_with_K():
    G = implicit.circulant(10**9, 20)
    small, huge = (mc.estimate(G, mc.Params(K=K), samples=1500, seed=1) for K in (100, 10**12))
    assert huge.probes == pytest.approx(small.probes, rel=0.25)


def test_memory_follows_what_is_touched():
    oracle = mc.lazy_oracle(implicit.clique(10**12), seed=3)
    tracemalloc.start()
    answer = oracle.vertex(0, only_M=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000 + 4_000 * answer.probes
    with pytest.raises(mc.GraphError, match="reads the whole graph"):
        oracle.complete()


@pytest.mark.slow
def test_completed_draws_have_the_mean_of_whole_runs():
    G, params = mc.gallery.corona(8), mc.Params(K=2, p=0.7, D=3, bands=2, j_star="random")
    lazy = [mc.lazy_oracle(G, params, seed=seed).complete() for seed in range(600)]
    whole = [mc.run(G, params, seed=seed) for seed in range(600)]
    for size in (lambda run: len(run.S), lambda run: len(run.frozen)):
        assert mean(map(size, lazy)) == pytest.approx(mean(map(size, whole)), abs=0.25)
    assert nx.utils.edges_equal(lazy[0].graph.edges, G.edges)
