"""The blossom algorithm, against rustworkx and against its own Tutte-Berge certificate."""

import math
import random
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
import rustworkx

import matching_core as mc
from matching_core._graphs import exact_mu
from matching_core._graphs.blossom import FREE, Matcher
from matching_core._graphs.indexed import index_graph


def certified_size(G):
    """Solve, check that the result is a matching and that the barrier proves it maximum."""
    graph = index_graph(G)
    matcher = Matcher(graph)
    assert matcher.solve(math.inf, progress=False)
    mates = {x: y for x, y in enumerate(matcher.mate) if y != FREE}
    assert all(mates[y] == x and G.has_edge(*graph.pair(x, y)) for x, y in mates.items())
    rest = G.copy()
    rest.remove_nodes_from(graph.labels[x] for x in matcher.barrier)
    odd = sum(len(part) % 2 for part in nx.connected_components(rest))
    assert len(mates) == 2 * matcher.size == len(G) + (len(G) - len(rest)) - odd
    return matcher.size


@pytest.mark.parametrize("greedy_start", [True, False])
def test_small_graphs_against_rustworkx(greedy_start, monkeypatch):
    if not greedy_start:  # The start solves most small graphs, and would hide the searches.
        monkeypatch.setattr(Matcher, "_start_greedily", lambda *_: None)
    rng = random.Random(0)
    for seed in range(700):
        n = rng.randint(1, 60)
        G = nx.gnm_random_graph(n, int(n * rng.choice([0.7, 1.2, 1.5, 2, 4])), seed=seed)
        truth = rustworkx.max_weight_matching(rustworkx.networkx_converter(G), max_cardinality=True)
        assert certified_size(G) == len(truth)


@pytest.mark.parametrize("greedy_start", [True, False])
@pytest.mark.parametrize(
    "make",
    [
        lambda: nx.gnm_random_graph(4001, 6000, seed=1),
        lambda: nx.random_regular_graph(3, 3000, seed=1),
        lambda: nx.random_geometric_graph(3000, 0.025, seed=1),
        lambda: nx.triangular_lattice_graph(40, 81),
        lambda: nx.grid_2d_graph(51, 51),
        lambda: nx.cycle_graph(5001),
        lambda: nx.windmill_graph(300, 4),
    ],
)
def test_large_graphs_carry_their_proof(make, greedy_start, monkeypatch):
    if not greedy_start:
        monkeypatch.setattr(Matcher, "_start_greedily", lambda *_: None)
    G = make()
    shuffled = dict(zip(G, random.Random(1).sample(range(len(G)), len(G)), strict=True))
    assert certified_size(nx.relabel_nodes(G, shuffled)) == mc.mu(G)


def test_the_matching_depends_only_on_the_graph():
    edges = list(nx.gnm_random_graph(200, 400, seed=2).edges)
    turned = [(v, u) for u, v in reversed(edges)]
    assert exact_mu.maximum_mates(index_graph(edges)) == exact_mu.maximum_mates(index_graph(turned))


def test_the_gauge_reaches_far_and_gives_up_by_a_count(monkeypatch):
    ring = np.arange(120_001)
    run = mc.run(np.c_[ring, np.roll(ring, 1)])
    assert run.mu == 60_000
    triangles = index_graph(nx.disjoint_union_all([nx.cycle_graph(3)] * 10))
    monkeypatch.setattr(exact_mu, "QUICK_SCANS", 20)
    assert (exact_mu.mu_if_quick(triangles), mc.mu(triangles)) == (None, 10)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_it_shows_progress_and_stops_on_ctrl_c():
    code = """
import signal, numpy as np, matching_core as mc
from matching_core._support import progress
signal.signal(signal.SIGINT, signal.default_int_handler)
progress.DELAY = 0
print(mc.mu(np.random.default_rng(0).integers(200_000, size=(10**6, 2))))
"""
    command, pipe = [sys.executable, "-Wignore", "-c", code], subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe) as process:
        assert b"0%|" in process.stderr.read(20)
        process.send_signal(signal.SIGINT)
        answer, rest = process.communicate(timeout=60)
    assert (answer, b"KeyboardInterrupt" in rest) == (b"", True)
