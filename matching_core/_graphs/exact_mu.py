"""An exact maximum matching, to measure everything else against."""

import numpy as np
import rustworkx

from matching_core._graphs.indexed import GraphLike, IndexedGraph, index_graph

QUICK_CORE = 2_500
"""The blossom algorithm answers in about a second on up to this many vertices."""
Pairs = list[tuple[int, int]]


def mu(G: GraphLike) -> int:
    """Return μ(G), the size of a maximum matching. Reads the whole graph; O(n³) at worst.

    Examples
    --------
    >>> mu([(1, 2), (2, 3), (3, 4)])
    2
    """
    return len(maximum_mates(index_graph(G))) // 2


def maximum_mates(graph: IndexedGraph) -> dict[int, int]:
    """Return each matched vertex's mate in one maximum matching."""
    forced, core = _strip_leaves(graph)
    return {x: y for pair in forced + _blossom(core) for x, y in (pair, pair[::-1])}


def mu_if_quick(graph: IndexedGraph) -> int | None:
    """Return μ, or None where finding it would keep the user waiting."""
    if graph.m > 100_000:
        return None
    forced, core = _strip_leaves(graph)
    return len(forced + _blossom(core)) if len(np.unique(core)) <= QUICK_CORE else None


def _strip_leaves(graph: IndexedGraph) -> tuple[Pairs, Pairs]:
    """Match leaves to their neighbours, as some maximum matching does; return the rest too."""
    offsets, neighbors, _ = (part.tolist() for part in graph.incidence)
    degree = graph.degrees.tolist()
    gone = np.zeros(graph.n, dtype=bool)
    leaves = [x for x in range(graph.n) if degree[x] == 1]
    forced = []
    while leaves:
        leaf = leaves.pop()
        if gone[leaf] or degree[leaf] != 1:
            continue
        mate = next(x for x in neighbors[offsets[leaf] : offsets[leaf + 1]] if not gone[x])
        gone[leaf] = gone[mate] = True
        forced.append((leaf, mate))
        for x in neighbors[offsets[mate] : offsets[mate + 1]]:
            degree[x] -= 1
            if degree[x] == 1:
                leaves.append(x)
    left = ~gone[graph.u] & ~gone[graph.v]
    return forced, list(zip(graph.u[left].tolist(), graph.v[left].tolist(), strict=True))


def _blossom(edges: Pairs) -> Pairs:
    number: dict[int, int] = {}
    graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph()
    graph.extend_from_edge_list(
        [(number.setdefault(u, len(number)), number.setdefault(v, len(number))) for u, v in edges]
    )
    vertex = list(number)
    matching = rustworkx.max_weight_matching(graph, max_cardinality=True)
    return [(vertex[u], vertex[v]) for u, v in matching]
