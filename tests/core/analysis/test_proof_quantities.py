"""Each step of the paper's arguments that holds for every run is checked on many."""

from itertools import pairwise

import networkx as nx
import pytest

import matching_core as mc
from matching_core import analysis
from matching_core.analysis import _rotation
from tests.truth import colors_that_count, exact_mu, literal_algorithm_1, small_graphs, unordered


def runs(count, most=12):
    return (mc.run(G, params, seed=seed) for seed, G, params in small_graphs(count, most=most))


def test_the_overlay_is_the_components_of_the_symmetric_difference():
    cycles = 0
    for run in runs(200):
        laid = analysis.overlay(run)
        assert nx.is_matching(run.graph, laid.best)
        assert len(laid.best) == exact_mu(run.graph.edges) == len(run.M) + len(laid.augmenting)
        pieces, apart = laid.augmenting + laid.balanced, nx.Graph(list(run.M ^ laid.best))
        assert unordered(pieces) == unordered(nx.connected_components(apart))
        assert unordered(e for piece in pieces for e in pairwise(piece)) == unordered(apart.edges)
        assert unordered(p for p in laid.augmenting if len(p) == 4) == unordered(
            analysis.short_paths(run)
        )
        cycles += any(piece[0] == piece[-1] for piece in pieces)
    assert cycles


def test_a_wasted_edge_spans_a_factor_D_unless_its_earlier_end_is_unusual():
    G, usual = mc.gallery.four_part(10, 5), 0
    for seed in range(60):
        run = mc.run(G, mc.Params.preset("bare", D=2), seed=seed)
        start = {e.edge: e.rank for e in run.sequence if e.kind == "start" and not e.repeat}
        unusual = {start[edge] for edge in analysis.unusual_edges(run)}
        crossings = analysis.crossings(run)
        assert crossings.keys() == analysis.wasted_edges(run)
        for earlier, own, later in crossings.values():
            assert earlier in unusual or 2 * earlier <= own < later
            usual += earlier not in unusual
    assert usual > 20


def test_the_two_greedy_runs_are_algorithm_1_without_the_unusual_extends():
    G, wings_won = mc.gallery.random_graph(30, 70), 0
    for seed in range(120):
        run = mc.run(G, mc.Params(K=8, p=0.8, D=3, bands=6, j_star=3 + seed % 3), seed=seed)
        wings, aside = analysis.wings(run), set().union(*analysis.unusual_edges(run))
        rest = [e for e in run.sequence if e.kind == "start" or aside.isdisjoint(e.edge)]
        T, ranks = [(e.edge, e.kind) for e in rest], [e.rank for e in rest]
        _, S, _ = literal_algorithm_1(T, ranks, run.colors, run.coins, 3, 6, run.j_star)
        assert unordered(wings.greedy) == S
        assert "stray" not in wings.fates.values()  # Claim 4.11.
        wings_won += len(S)
    assert wings_won > 50
    with pytest.raises(mc.ParameterError, match="colours"):
        analysis.wings(mc.run(G, "bare"))


def live_after(run, rank):
    """The elements after `rank` that Algorithm 1 would accept, were they next."""
    done = [e for e in run.sequence if e.rank <= rank]
    colors, constants = colors_that_count(run), (run.params.D, run.params.bands, run.j_star)
    T, ranks = [(e.edge, e.kind) for e in done], [e.rank for e in done]
    M, S, frozen = literal_algorithm_1(T, ranks, colors, run.coins, *constants)
    in_M, barred = set().union(*M), set().union(*S, frozen)
    return [
        e
        for e in run.sequence[len(done) :]
        for u, v in [e.edge]
        if (
            not {u, v} & in_M
            if e.kind == "start"
            else not {u, v} <= in_M and not {u, v} & barred and colors[u] != colors[v]
        )
    ]


def test_halving_follows_the_live_elements_and_a_path_visits_each_D_once():
    for run in runs(66):
        rounds = analysis.halving(run)
        home = {
            (frozenset(e.edge), e.kind): 2 * i + is_killed
            for i, now in enumerate(rounds)
            for is_killed, members in enumerate((now.prefix, now.killed))
            for e in members
        }
        for i, now in enumerate(rounds):
            live = live_after(run, now.until)
            assert {(frozenset(e.edge), e.kind) for e in live} == {
                e for e in home if home[e] > 2 * i + 1
            }
            if run.params.K <= 10:
                touching = [sum(bool({*e.edge} & {*f.edge}) for f in live) - 1 for e in live]
                assert now.live_degree == max(touching, default=0)
        for path in (path for v in run.graph for path in analysis.query_paths(run, v)):
            boxes = [home[frozenset(e.edge), e.kind] for e in path]
            assert all(a > b or (a == b and a % 2 == 0) for a, b in pairwise(boxes))


TREE = ["ab", "bc", "cd", "ce", "ef"]


def test_paths_with_one_rotation_fork_only_validly():
    found = analysis.rotations(mc.run(nx.star_graph(3), mc.Params.preset("bare", K=1)))
    assert (found.orders, found.invalid_forks) == (720, 0)
    assert found.valid_forks > 0
    assert analysis.rotations(mc.run(TREE, "greedy")).invalid_forks == 0


def test_the_rotation_as_the_paper_defines_it_breaks_lemma_5_16(monkeypatch):
    rotated = _rotation._rotated
    monkeypatch.setattr(_rotation, "_rotated", lambda order, places: rotated(order, places[::-1]))
    assert analysis.rotations(mc.run(TREE, "greedy")).invalid_forks > 0


def test_every_arrival_is_a_query_path_of_its_order_and_the_dead_end_is_not():
    def paths_in(order):
        run = mc.run(TREE, "greedy", order=order)
        found = (path for v in run.graph for path in analysis.query_paths(run, v))
        return run, {tuple((e.edge, e.kind) for e in path): path for path in found}

    found = analysis.rotations(mc.run(TREE, "greedy"))
    for rotated, pairs in found.arrivals.items():
        for order, path in pairs:
            run, real = paths_in(order)
            assert (
                tuple((e.edge, e.kind) for e in analysis.rotate(run, real[path]).sequence)
                == rotated
            )
    dead = analysis.rotations(mc.run(nx.star_graph(3), "greedy")).dead_end
    run = mc.run(nx.star_graph(3), "greedy", order=dead.order)
    asked = [[(e.edge, e.kind) for e in p] for p in analysis.query_paths(run, dead.wanted[0][0][0])]
    assert [dead.wanted[0], dead.stopper] in asked
    assert list(dead.wanted) not in asked


def test_ranks_fall_for_long_yet_query_paths_are_short():
    run = mc.run(nx.complete_graph(60), "greedy", seed=1)
    path, rank = analysis.falling_path(run), {frozenset(e.edge): e.rank for e in run.sequence}
    ranks = [rank[frozenset(edge)] for edge in pairwise(path)]
    assert ranks == sorted(ranks, reverse=True)
    assert len(set(path)) == len(path) > 40
    assert max(run.oracle().vertex(v).longest_path for v in run.graph) < 12
