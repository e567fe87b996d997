"""The real networks that networkx ships, and random families."""

import math

import networkx as nx

from matching_core._support.checks import real, whole
from matching_core._support.errors import ParameterError
from matching_core.gallery._exhibit import Graph, exhibit, rows


def karate() -> Graph:
    """Friendships in a karate club (Zachary, 1977)."""
    lesson = "Many members know only the two leaders, so even a maximum matching leaves eight out."
    return exhibit(nx.karate_club_graph(), "Zachary's karate club", lesson)


def les_miserables() -> Graph:
    """Characters of Les Misérables who appear together (Knuth, 1993)."""
    lesson = "Tight groups with minor characters hanging from them are where short paths appear."
    return exhibit(nx.les_miserables_graph(), "Les Misérables", lesson)


def florentine() -> Graph:
    """Marriages among Florentine families (Breiger and Pattison, 1986)."""
    lesson = "A real network small enough to check every decision by eye."
    return exhibit(nx.florentine_families_graph(), "Florentine families", lesson)


def davis() -> Graph:
    """Women and the events they attended (Davis, Gardner and Gardner, 1941)."""
    G = nx.davis_southern_women_graph()
    lesson = "On an ordinary bipartite network, greedy is already close to the maximum."
    return exhibit(G, "Davis's southern women", lesson, rows(G.graph["top"], G.graph["bottom"]))


def random_graph(n: int = 40, m: int = 60, seed: int = 0) -> Graph:
    """A uniformly random graph with `n` vertices and `m` edges."""
    n = whole("n", n, 0)
    G = nx.gnm_random_graph(n, whole("m", m, 0, n * (n - 1) // 2), whole("seed", seed, 0))
    lesson = "Greedy's worst case is rare: on a random graph it lands far above one half."
    return exhibit(G, f"random_graph({n}, {m})", lesson)


def random_bipartite(k: int = 12, p: float = 0.2, seed: int = 0) -> Graph:
    """Two sides of `k` vertices, each pair across joined with probability `p`."""
    k = whole("k", k, 1)
    G = nx.bipartite.random_graph(k, k, real("p", p, 0, 1), whole("seed", seed, 0))
    lesson = "The colours are random and ignore the two sides, so half the edges cannot enter S."
    return exhibit(G, f"random_bipartite({k}, {p})", lesson, rows(range(k), range(k, 2 * k)))


def random_regular(n: int = 30, d: int = 3, seed: int = 0) -> Graph:
    """A random graph on `n` vertices, all of degree `d`."""
    n = whole("n", n, 1)
    if n * whole("d", d, 0, n - 1) % 2:
        raise ParameterError(f"n times d must be even, as every edge has two ends: {n} × {d}.")
    lesson = "With no hubs, every local query stays small."
    G = nx.random_regular_graph(d, n, whole("seed", seed, 0))
    return exhibit(G, f"random_regular({n}, {d})", lesson)


def random_geometric(n: int = 120, degree: float = 6, seed: int = 0) -> Graph:
    """Random points in a square, joined when close enough to give about that mean `degree`."""
    radius = math.sqrt(real("degree", degree, 0, math.inf) / (math.pi * whole("n", n, 1)))
    G = nx.random_geometric_graph(n, radius, seed=whole("seed", seed, 0))
    lesson = "Neighbours are near on the page, so you can see how local a query is."
    return exhibit(G, f"random_geometric({n}, {degree:g})", lesson, dict(G.nodes(data="pos")))


def preferential_attachment(n: int = 50, links: int = 2, seed: int = 0) -> Graph:
    """A Barabási-Albert graph, in which each new vertex brings that many `links`."""
    n = whole("n", n, 2)
    G = nx.barabasi_albert_graph(n, whole("links", links, 1, n - 1), whole("seed", seed, 0))
    lesson = "Hubs have many Start elements, so they are matched early and their leaves go free."
    return exhibit(G, f"preferential_attachment({n}, {links})", lesson)
