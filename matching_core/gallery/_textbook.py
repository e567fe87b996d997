"""Cases small enough to run by hand."""

import networkx as nx

from matching_core._support.checks import whole
from matching_core.gallery._exhibit import Graph, exhibit, ring, rows


def path(n: int = 4) -> Graph:
    """A path on `n` vertices."""
    G = nx.path_graph(whole("n", n, 1))
    lesson = "On four vertices, taking the middle edge first leaves greedy with half the maximum."
    return exhibit(G, f"path({n})", lesson, {v: (v, 0.35 * (v % 2)) for v in G})


def cycle(n: int = 6) -> Graph:
    """A cycle on `n` vertices."""
    G = nx.cycle_graph(whole("n", n, 3))
    lesson = "Even where every vertex looks alike, greedy can strand some of them."
    return exhibit(G, f"cycle({n})", lesson, ring(G))


def star(k: int = 5) -> Graph:
    """One centre joined to `k` leaves."""
    G = nx.star_graph(whole("k", k, 1))
    lesson = "Any edge is a maximum matching, so there is nothing for S to improve."
    return exhibit(G, f"star({k})", lesson, {0: (0, 0)} | ring(range(1, k + 1)))


def comb(k: int = 4) -> Graph:
    """A path of `k` vertices, each with a pendant tooth."""
    G = nx.path_graph(whole("k", k, 1))
    G.add_edges_from((v, k + v) for v in range(k))
    lesson = "Each spine edge that greedy takes is the middle of a length-3 augmenting path."
    return exhibit(G, f"comb({k})", lesson, rows(range(k), range(k, 2 * k)))


def petersen() -> Graph:
    """The Petersen graph."""
    lesson = "It is full of odd cycles, yet M ∪ S holds only paths and even cycles."
    pos = ring(range(5)) | ring(range(5, 10), 0.5)
    return exhibit(nx.petersen_graph(), "Petersen graph", lesson, pos)
