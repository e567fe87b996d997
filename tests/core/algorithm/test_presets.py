"""Section 2's ladder: greedy, two-stage and bare are Algorithm 1 with rules switched off."""

import json
import random
from collections import Counter
from statistics import mean

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import matching_core as mc
from matching_core._internal import PRESETS, index_graph
from matching_core.gallery import implicit
from tests.truth import (
    literal_bare,
    literal_greedy,
    literal_two_stage,
    mates,
    small_graphs,
    unordered,
)

LADDER = ["greedy", "two-stage", "bare"]


def literal(preset, T):
    starts, extends = ([e for e, X in T if kind == X] for kind in ("start", "extend"))
    if preset == "bare":
        return literal_bare(T)
    return literal_two_stage(starts, extends) if extends else (literal_greedy(starts), set())


def shuffled(G, preset, rng):
    kinds = {"greedy": ["start"], "two-stage": ["start", "extend"]}
    T = [(e, X) for e in G.edges for X in kinds.get(preset, ["start"] * 10 + ["extend"])]
    rng.shuffle(T)
    return T if preset == "bare" else sorted(T, key=lambda element: element[1] == "extend")


@pytest.mark.parametrize("preset", LADDER)
def test_each_is_its_literal_version_and_the_oracles_agree(preset):
    rng = random.Random(0)
    for seed, G, _ in small_graphs(120):
        T = shuffled(G, preset, rng)
        given, seeded = mc.run(G, preset, seed=seed, order=T), mc.run(G, preset, seed=seed)
        lazy = mc.lazy_oracle(G, preset, seed=seed)
        asked = [lazy.vertex(v) for v in G]
        assert [(e.edge, e.kind) for e in given.sequence] == T
        assert Counter((e.edge, e.kind) for e in seeded.sequence) == Counter(T)
        for run in (given, seeded, lazy.complete()):
            own = [(e.edge, e.kind) for e in run.sequence]
            assert (unordered(run.M), unordered(run.S)) == literal(preset, own)
            assert not run.frozen
            assert [*run.events()][-1].step == len(T)
            answers = asked if run.seed is None else [run.oracle().vertex(v) for v in G]
            M, S = mates(run.M), mates(run.S)
            assert [(a.m_mate, a.s_mate) for a in answers] == [(M.get(v), S.get(v)) for v in G]


def test_a_seed_has_one_M_under_every_preset():
    for seed, G, _ in small_graphs(60, most=20):
        assert len({frozenset(mc.run(G, preset, seed=seed).M) for preset in PRESETS}) == 1
    G = mc.gallery.karate()
    assert len({mc.estimate(G, name, samples=60, seed=1).greedy_value for name in PRESETS}) == 1


def test_the_rules_go_back_one_at_a_time():
    assert [mc.Params.preset(name).name for name in PRESETS] == list(PRESETS)
    assert mc.Params.preset("bare", K=None, colors=True) == mc.Params()
    assert mc.Params.preset("bare", K=None, colors=True, p=0.007, j_star="random").name == "paper"
    for change, cause in (
        ({"colors": True}, "color"),
        ({"p": 0.5}, "coin"),
        ({"j_star": 1}, "band"),
    ):
        run = mc.run(mc.gallery.karate(), mc.Params.preset("bare", **change), seed=1)
        assert {e.cause for e in run.events() if isinstance(e, mc.events.Frozen)} == {cause}
    for bad in ({"colors": "no"}, {"extends": "first"}):
        with pytest.raises(mc.ParameterError, match=next(iter(bad))):
            mc.Params(**bad)


def test_an_order_must_fit_the_rules():
    T = [((0, 1), "extend"), ((1, 2), "start")]
    for preset, message in (("greedy", "no Extend"), ("two-stage", "after every Start")):
        with pytest.raises(mc.ParameterError, match=message):
            mc.run(nx.path_graph(4), preset, order=T)
    run = mc.run(nx.path_graph(4), "two-stage", order=T[::-1])
    assert [(e.edge, e.kind) for e in run.sequence[::3]] == T[::-1]


@pytest.mark.parametrize(
    ("preset", "share"), [("greedy", 0.525), ("bare", 0.787), ("two-stage", 1)]
)
def test_the_gain_on_a_corona(preset, share):
    G = index_graph(mc.gallery.corona(100))
    runs = [mc.run(G, preset, seed=seed) for seed in range(150)]
    size = mean(len(run.M) + len(run.augmenting_paths) for run in runs)
    assert size / 100 == pytest.approx(share, abs=0.01)


@pytest.mark.parametrize("method", ["additive", "multiplicative", "matrix"])
@pytest.mark.parametrize("preset", LADDER)
def test_every_estimator_finds_the_mean_of_whole_runs(preset, method):
    G = index_graph(mc.gallery.corona(8))
    runs = [mc.run(G, preset, seed=seed) for seed in range(200)]
    size = mean(len(run.M) + len(run.augmenting_paths) for run in runs)
    est = mc.estimate(G, preset, samples=500, seed=1, method=method)
    assert est.value == pytest.approx(size, abs=0.55)


@pytest.mark.slow
def test_lazy_two_stage_has_the_law_of_two_shuffles():
    orders = Counter()
    for seed in range(1500):
        oracle = mc.lazy_oracle([(0, 1), (1, 2), (2, 3)], "two-stage", seed=seed)
        oracle.path(0)
        orders[tuple((e.edge, e.kind) for e in oracle.complete().sequence)] += 1
    assert len(orders) == 36
    assert stats.chisquare(list(orders.values())).pvalue > 0.001


def test_lazy_two_stage_stays_exact_where_ranks_are_tiny():
    est = mc.estimate(mc.gallery.corona(6), "two-stage", method="matrix", gamma=10**30, seed=1)
    assert est.value == 6


@pytest.mark.slow
def test_the_quadratic_barrier():
    def slope(params, queries):
        degrees = [8, 16, 32, 64]
        graphs = [implicit.tree_like(10**9, d) for d in degrees]
        calls = [mean(mc.analysis.query_calls(G, params, queries)) for G in graphs]
        return np.polyfit(np.log(degrees), np.log(calls), 1)[0]

    assert slope("two-stage", 20) > 1.8
    assert slope(mc.Params.preset("bare", K=1), 150) < 1.25


def test_freezing_helps_where_free_vertices_are_scarce():
    def paths(G, p):
        params = mc.Params(p=p, colors=False)
        return mean(len(mc.run(G, params, seed=seed).augmenting_paths) for seed in range(40))

    scarce, corona = index_graph(mc.gallery.scarce()), index_graph(mc.gallery.corona(30))
    assert paths(scarce, 0.2) > 2 * paths(scarce, 1)
    assert paths(corona, 0.2) < paths(corona, 1) / 2


@pytest.mark.parametrize("preset", PRESETS)
def test_a_run_is_saved_in_the_oldest_version_that_holds_it(preset, tmp_path):
    run, path = mc.run(mc.gallery.karate(), preset, seed=3), tmp_path / "run.json"
    run.save(path)
    loaded = mc.load(path)
    assert (loaded.params, loaded.sequence, loaded.S) == (run.params, run.sequence, run.S)
    assert json.loads(path.read_text())["version"] == (2 if preset in LADDER else 1)
