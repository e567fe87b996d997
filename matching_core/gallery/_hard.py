"""Graphs built to be hard: for greedy, or for Algorithm 1 without one of its rules."""

import random
from itertools import product

import networkx as nx

from matching_core._support.checks import whole
from matching_core.gallery._exhibit import Graph, exhibit, refuse_if_huge, ring, rows


def corona(k: int = 8) -> Graph:
    """A clique on 0..k-1, with the pendant k + v on each v. Here μ = k."""
    k = whole("k", k, 1)
    refuse_if_huge(k * (k + 1) // 2)
    G = nx.complete_graph(k)
    G.add_edges_from((v, k + v) for v in range(k))
    lesson = "Greedy pairs up the clique and strands the pendants, so it tends to half the maximum."
    return exhibit(G, f"corona({k})", lesson, ring(range(k), 0.6) | ring(range(k, 2 * k)))


def bipartite_trap(k: int = 5) -> Graph:
    """K(k, k), with a pendant on each of its vertices. Here μ = 2k."""
    k = whole("k", k, 1)
    refuse_if_huge(k * (k + 2))
    top, left, right, bottom = (range(i * k, (i + 1) * k) for i in range(4))
    G: Graph = nx.empty_graph(4 * k)
    G.add_edges_from(product(left, right))
    G.add_edges_from([*zip(top, left, strict=True), *zip(right, bottom, strict=True)])
    lesson = "Greedy needs no odd cycle to get stuck near one half: the dense middle is enough."
    return exhibit(G, f"bipartite_trap({k})", lesson, rows(top, left, right, bottom))


def four_part(size: int = 8, d: int | None = None) -> Graph:
    """Section 2.2's example: A-B complete, A-D `d`-regular, and C-D a perfect matching.

    The vertices are "A0", "B0" and so on. By default `d` is a tenth of `size`, and at least 3.
    """
    size = whole("size", size, 1)
    d = min(size, max(3, size // 10)) if d is None else whole("d", d, 1, size)
    refuse_if_huge(size * (size + d + 1))
    A, B, C, D = ([f"{part}{i}" for i in range(size)] for part in "ABCD")
    G: Graph = nx.Graph(product(A, B))
    G.add_edges_from((A[i], D[(i + j - d // 2) % size]) for i in range(size) for j in range(d))
    G.add_edges_from(zip(C, D, strict=True))
    lesson = "At small K, S joins A to D before M reaches D, and those S edges are then wasted."
    return exhibit(G, f"four_part({size}, {d})", lesson, rows(B, A, D, C))


def scarce(k: int = 120, outside: int = 20, links: int = 12, seed: int = 0) -> Graph:
    """A clique on 0..k-1, and a few `outside` vertices with that many random `links` into it.

    The outside vertices are nearly all that M leaves free, so every edge of M competes for them.
    """
    k, rng = whole("k", k, 1), random.Random(whole("seed", seed, 0))
    outside, links = whole("outside", outside, 0), whole("links", links, 1, k)
    refuse_if_huge(k * (k - 1) // 2 + outside * links)
    G, others = nx.complete_graph(k), range(k, k + outside)
    G.add_edges_from((v, u) for v in others for u in rng.sample(range(k), links))
    lesson = "Free vertices are scarce, so freezing most of M lets the rest win both their wings."
    name = f"scarce({k}, {outside}, {links})"
    return exhibit(G, name, lesson, ring(range(k), 0.75) | ring(others))
