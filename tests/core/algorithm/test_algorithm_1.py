import random
from statistics import mean

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import matching_core as mc
from tests.truth import (
    colors_that_count,
    exact_mu,
    full_shuffle,
    length_3_paths,
    literal_algorithm_1,
    small_graphs,
    unordered,
)


def test_a_full_shuffle_given_by_hand_matches_the_literal_algorithm():
    rng = random.Random(1)
    for _, G, _ in small_graphs(1200):
        K, j_star = rng.choice([1, 2, 3, 12]), rng.choice([None, None, 1, 2, 3])
        T, colors, coins = full_shuffle(G, K, 0.7, rng)
        params = mc.Params(K=K, D=3, bands=3)
        run = mc.run(G, params, seed=0, order=T, colors=colors, coins=coins, j_star=j_star)
        ranks = [(i + 1) / len(T) for i in range(len(T))]
        truth = literal_algorithm_1(T, ranks, colors, coins, 3, 3, j_star)
        assert (unordered(run.M), unordered(run.S), run.frozen) == truth
        assert [(e.edge, e.kind) for e in run.sequence] == T
        assert [e.rank for e in run.sequence] == ranks


def literal_on_own_sequence(run):
    T, ranks = [(e.edge, e.kind) for e in run.sequence], [e.rank for e in run.sequence]
    constants = run.params.D, run.params.bands, run.j_star
    return literal_algorithm_1(T, ranks, colors_that_count(run), run.coins, *constants)


def test_seeded_runs_match_the_literal_algorithm_and_the_validators():
    for seed, G, params in small_graphs(900, most=14):
        run = mc.run(G, params, seed=seed)
        assert (unordered(run.M), unordered(run.S), run.frozen) == literal_on_own_sequence(run)
        assert nx.is_maximal_matching(G, run.M)
        assert nx.is_matching(G, run.S)
        assert nx.is_matching(G, run.matching)
        assert run.matching <= run.M | run.S
        assert len(run.matching) == exact_mu(run.M | run.S)
        assert unordered(run.augmenting_paths) == length_3_paths(run.M, run.S)
        assert run.mu == mc.mu(G) == exact_mu(G.edges)


@pytest.mark.parametrize(
    "params", [mc.Params(K=1), mc.Params(K=3, p=0.6), "practical", "bare", "two-stage"]
)
def test_discarding_dead_elements_in_blocks_changes_nothing(params):
    run = mc.run(nx.gnm_random_graph(4000, 12_000, seed=1), params, seed=2)
    assert (unordered(run.M), unordered(run.S), run.frozen) == literal_on_own_sequence(run)
    assert len(run.matching) >= len(run.M) + len(run.augmenting_paths) > len(run.M)


def test_a_longer_augmenting_path_is_flipped_but_not_counted():
    T = [((0, 1), "extend"), ((2, 3), "extend"), ((4, 5), "extend")]
    T += [((1, 2), "start"), ((3, 4), "start")]
    colors = {v: ["red", "blue"][v % 2] for v in range(6)}
    run = mc.run(nx.path_graph(6), "classroom", order=T, colors=colors)
    assert (len(run.M), len(run.augmenting_paths), len(run.matching)) == (2, 0, 3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("params", "expected"),
    [
        ("paper", 0.524),
        ("practical", 0.584),
        (mc.Params(K=10), 0.566),
        ("classroom", 0.551),
        (mc.Params(K=1), 0.537),
    ],
)
def test_the_means_on_corona_100(params, expected):
    edges = np.array(mc.gallery.corona(100).edges)
    runs = [mc.run(edges, params, seed=seed) for seed in range(500)]
    assert mean(len(run.M) for run in runs) / 100 == pytest.approx(0.524, abs=0.003)
    gained = mean(len(run.M) + len(run.augmenting_paths) for run in runs)
    assert gained / 100 == pytest.approx(expected, abs=0.004)


def test_listed_copies_are_jointly_uniform():
    run = mc.run(nx.path_graph(3000), mc.Params(K=4), seed=3)
    assert len(run.sequence) == 5 * 2999
    assert stats.kstest([e.rank for e in run.sequence], "uniform").pvalue > 0.01


def test_large_K_lists_only_first_copies():
    run = mc.run(nx.path_graph(3000), mc.Params(K=10**12), seed=3)
    firsts = [e.rank * 10**12 for e in run.sequence if e.kind == "start"]
    assert len(firsts) == 2999
    assert stats.kstest(firsts, "expon").pvalue > 0.01
