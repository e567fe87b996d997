import random
from itertools import combinations

import networkx as nx
import pytest

import matching_core as mc
import viz
from tests.viz.page import request


def crossings(G, pos):
    spans = [[y for _, y in sorted((pos[u], pos[v]))] for u, v in G.edges]
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(spans, 2))


def shuffled_with_sides(G):
    nx.set_node_attributes(G, nx.bipartite.color(G), "bipartite")
    return nx.relabel_nodes(
        G, dict(zip(G, random.Random(1).sample(range(99), len(G)), strict=True))
    )


@pytest.mark.parametrize("kind", [viz.Stepper, viz.QueryDebugger, viz.Editor])
def test_a_graph_with_sides_opens_in_two_columns_that_need_not_cross(kind):
    G = shuffled_with_sides(nx.disjoint_union_all([nx.path_graph(n) for n in (15, 1, 6, 2)]))
    pos = kind(G).pos
    assert len(set(pos.values())) == len(G)
    assert len({(pos[v][0], side) for v, side in G.nodes(data="bipartite")}) == 2
    assert crossings(G, pos) == 0


def test_the_columns_cross_far_less_than_in_the_order_of_the_names():
    G = shuffled_with_sides(nx.davis_southern_women_graph())
    by_name = {v: (side, v) for v, side in G.nodes(data="bipartite")}
    assert crossings(G, viz.Stepper(G).pos) < 0.6 * crossings(G, by_name)


@pytest.mark.parametrize(
    "make",
    [
        lambda G: viz.Stepper(G, seed=1, step=2),
        lambda G: viz.QueryDebugger(G, seed=1, step=2),
        lambda G: viz.QueryDebugger(mc.estimate(G, samples=3, seed=1), step=2),
    ],
)
def test_every_layout_can_be_chosen_in_place(make):
    G = mc.gallery.comb()
    view, seen = make(G), []
    for name in ("Automatic", "Two columns", "The graph's own"):
        request(view, "layout", name)
        assert (view.error, view.step) == ("", 2)
        assert view.pos not in seen
        seen.append(view.pos)
    assert view.pos == dict(G.nodes(data="pos"))


def test_a_layout_that_the_graph_lacks_is_refused_and_a_given_one_is_kept():
    pos = {0: (0, 0), 1: (5, 0), 2: (0, 1)}
    view = viz.Stepper(nx.cycle_graph(3), pos=pos)
    request(view, "layout", "Two columns")
    assert (view.error, view.pos) == ("Two columns: not bipartite.", pos)
    for name, value in [("layout", "Automatic"), ("seed", "4"), ("layout", "As opened")]:
        request(view, name, value)
    assert view.pos == pos


def test_a_long_layout_shows_its_progress(monkeypatch, capsys):
    monkeypatch.setattr("matching_core._support.progress.DELAY", 0)
    viz.Stepper(nx.disjoint_union_all([nx.cycle_graph(3)] * 4))
    assert "3/12" in capsys.readouterr().err
