import networkx as nx
import pytest

import matching_core as mc
from matching_core._graphs.layout import automatic_layout
from matching_core.gallery import implicit


@pytest.mark.parametrize("name", mc.gallery.names())
def test_every_graph_has_a_lesson_and_its_vertices_apart(name):
    G = mc.gallery.load(name)
    assert G.graph["lesson"].endswith(".")
    assert len(set(mc.run(G).pos.values())) == len(G)
    assert getattr(mc.gallery, name)().edges == G.edges


def test_stated_maximum_matchings():
    assert mc.mu(mc.gallery.corona(9)) == 9
    assert mc.mu(mc.gallery.bipartite_trap(6)) == 12
    assert nx.is_bipartite(mc.gallery.bipartite_trap(6))
    assert 34 - 2 * mc.mu(mc.gallery.karate()) == 8


def test_four_part_degrees():
    G = mc.gallery.four_part(20, 4)
    assert {(v[0], d) for v, d in G.degree} == {("A", 24), ("B", 20), ("C", 1), ("D", 5)}


@pytest.mark.parametrize(
    "name", ["nope", "corona(x)", "corona(0)", "corona(1, 2)", "corona(1.5)", "corona(99999)"]
)
def test_bad_names_are_refused(name):
    with pytest.raises(mc.ParameterError):
        mc.gallery.load(name)


@pytest.mark.parametrize(
    ("family", "size", "G"),
    [
        (implicit.corona, [5], mc.gallery.corona(5)),
        (implicit.disjoint_coronas, [3, 4], nx.disjoint_union_all([mc.gallery.corona(4)] * 3)),
        (implicit.clique, [7], nx.complete_graph(7)),
        (implicit.circulant, [11, 6], nx.circulant_graph(11, [1, 2, 3])),
        (implicit.complete_bipartite, [3, 5], nx.complete_bipartite_graph(3, 5)),
    ],
)
def test_implicit_families_are_the_graphs_they_name(family, size, G):
    lists, matrix = family(*size), family(*size, matrix=True)
    assert (lists.n, lists.m, lists.mu) == (len(G), G.size(), mc.mu(G))
    for v in G:
        assert sorted(lists.neighbor(v, i) for i in range(lists.degree(v))) == sorted(G[v])
        assert [w for w in range(matrix.n) if matrix.has_edge(v, w)] == sorted(G[v])


@pytest.mark.parametrize("n", [3, 60, 1500])
def test_the_automatic_layout_separates_vertices_and_components(n):
    G = nx.disjoint_union_all([nx.star_graph(n), nx.path_graph(n), nx.path_graph(2)])
    G.add_node("alone")
    pos = automatic_layout(G)
    assert len({(round(x, 4), round(y, 4)) for x, y in pos.values()}) == len(G)


@pytest.mark.parametrize(("n", "degree"), [(3, 2), (7, 6), (50, 4), (101, 10), (997, 6)])
def test_the_tree_like_graph_is_simple_regular_and_the_same_in_both_models(n, degree):
    lists, matrix = (implicit.tree_like(n, degree, matrix=matrix) for matrix in (False, True))
    G = nx.DiGraph((v, lists.neighbor(v, i)) for v in range(n) for i in range(degree))
    assert (len(G.edges), len(G.to_undirected().edges)) == (n * degree, lists.m)
    for u in range(min(n, 60)):
        assert {v for v in range(n) if v != u and matrix.has_edge(u, v)} == set(G[u])


def test_the_tree_like_graph_is_a_tree_nearby():
    G, ball = implicit.tree_like(10**9, 8), {12345}
    for _ in range(4):
        ball |= {G.neighbor(v, i) for v in ball for i in range(8)}
    assert len(ball) == 1 + 8 * (1 + 7 + 7**2 + 7**3)
