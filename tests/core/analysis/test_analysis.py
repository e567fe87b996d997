from statistics import mean

import networkx as nx
import pytest

import matching_core as mc
from matching_core import analysis
from tests.truth import exact_mu, mates, small_graphs


def test_claim_3_1():
    tight = 0
    for seed, G, params in small_graphs(500):
        run = mc.run(G, params, seed=seed)
        paths, bound = analysis.short_paths(run), 2 * exact_mu(G.edges) - 3 * len(run.M)
        assert len(paths) >= bound
        tight += len(paths) == bound > 0
        flipped = run.M - {path[1:3] for path in paths}
        assert nx.is_matching(G, flipped | {e for path in paths for e in (path[:2], path[2:])})
        assert len(flipped) == len(run.M) - len(paths)
    assert tight > 0


def unusual_by_definition(run):
    start = {e.edge: e.rank for e in run.sequence if e.kind == "start" and not e.repeat}
    unusual = set()
    for extend in (e for e in run.sequence if e.kind == "extend"):
        touching = [e for e in run.M if set(e) & set(extend.edge)]
        so_far = [e for e in touching if start[e] < extend.rank]
        unusual |= {
            e
            for e in touching
            if not so_far or (so_far == [e] and extend.rank < run.params.D * start[e])
        }
    return unusual


def test_unusual_edges_follow_definition_4_2():
    found = 0
    for seed, G, params in small_graphs(600):
        run = mc.run(G, params, seed=seed)
        assert analysis.unusual_edges(run) == unusual_by_definition(run)
        found += len(analysis.unusual_edges(run))
    assert found > 100


def test_bands_partition_M_and_the_latest_is_significant():
    run = mc.run(mc.gallery.corona(40), "paper", seed=1)
    bands = [e.band for e in run.events() if isinstance(e, mc.events.StartAccepted)]
    assert analysis.band_sizes(run) == {j: bands.count(j) for j in range(1, 11)}
    assert analysis.significant_band(run) == min(bands)
    assert analysis.significant_band(mc.run([])) is None


def test_two_stage_is_the_limit_of_large_K_and_wastes_nothing():
    G = mc.gallery.four_part(20, 5)
    for seed in range(20):
        early = mc.run(G, mc.Params(K=1), seed=seed)
        staged = analysis.two_stage(early)
        assert (staged.M, staged.S) == (early.M, mc.run(G, mc.Params(K=10**12), seed=seed).S)
        assert not analysis.wasted_edges(staged)
        assert analysis.wasted_edges(early) == {e for e in early.S if set(e) <= set(mates(early.M))}
    last_is_start = mc.run([(0, 1)], mc.Params(K=1), order=[(0, 1, "extend"), (0, 1, "start")])
    assert [e.kind for e in analysis.two_stage(last_is_start).sequence] == ["start", "extend"]


def test_subsampled_greedy_has_its_exact_mean():
    edges, p = [("a", "x"), ("b", "x"), ("a", "y")], 0.3
    drawn = mean(analysis.subsampled_greedy(edges, edges[1:], p, seed) for seed in range(4000))
    assert drawn == pytest.approx(p + p * (1 - p), abs=0.025)


def test_both_ways_of_counting_calls_agree():
    run = mc.run(mc.gallery.karate(), "classroom", seed=1)
    calls = [run.oracle().vertex(v).calls for v in run.colors]
    assert [len(analysis.query_paths(run, v)) for v in run.colors] == calls
    assert sum(analysis.calls_per_element(run).values()) == sum(calls)


def test_rotation_is_the_map_phi():
    run = mc.run(mc.gallery.karate(), mc.Params(K=1), seed=2)
    path = max(analysis.query_paths(run, 2), key=len)
    keys = [(frozenset(e.edge), e.kind) for e in reversed(path)]
    pi, sigma = (
        {(frozenset(e.edge), e.kind): i for i, e in enumerate(each.sequence)}
        for each in (run, analysis.rotate(run, path))
    )
    assert len(keys) > 3
    assert sigma == pi | dict(zip(keys, [pi[key] for key in keys[-1:] + keys[:-1]], strict=True))


def test_a_hidden_matching_takes_about_n_probes():
    probes = mean(analysis.probes_to_find_an_edge(20, seed) for seed in range(2000))
    assert probes == pytest.approx(19, rel=0.07)
