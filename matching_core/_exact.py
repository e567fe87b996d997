"""The exact size of a maximum matching, to measure everything else against."""

import numpy as np
import rustworkx

from matching_core._graph import GraphLike, IndexedGraph, index_graph

QUICK_CORE = 2_500
"""The blossom algorithm answers in about a second on up to this many vertices."""


def mu(G: GraphLike) -> int:
    """Return μ(G), the size of a maximum matching. Reads the whole graph; O(n³) at worst.

    Examples
    --------
    >>> mu([(1, 2), (2, 3), (3, 4)])
    2
    """
    forced, core = _strip_leaves(index_graph(G))
    return forced + _blossom(core)


def mu_if_quick(graph: IndexedGraph) -> int | None:
    """Return μ, or None where finding it would keep the user waiting."""
    if graph.m > 100_000:
        return None
    forced, core = _strip_leaves(graph)
    return forced + _blossom(core) if len(np.unique(core)) <= QUICK_CORE else None


def _strip_leaves(graph: IndexedGraph) -> tuple[int, list[tuple[int, int]]]:
    """Match leaves to their neighbours, as some maximum matching does; return what is left."""
    offsets, neighbors, _ = (part.tolist() for part in graph.incidence)
    degree = graph.degrees.tolist()
    gone = np.zeros(graph.n, dtype=bool)
    leaves = [x for x in range(graph.n) if degree[x] == 1]
    while leaves:
        leaf = leaves.pop()
        if gone[leaf] or degree[leaf] != 1:
            continue
        mate = next(x for x in neighbors[offsets[leaf] : offsets[leaf + 1]] if not gone[x])
        gone[leaf] = gone[mate] = True
        for x in neighbors[offsets[mate] : offsets[mate + 1]]:
            degree[x] -= 1
            if degree[x] == 1:
                leaves.append(x)
    left = ~gone[graph.u] & ~gone[graph.v]
    return int(gone.sum()) // 2, list(
        zip(graph.u[left].tolist(), graph.v[left].tolist(), strict=True)
    )


def _blossom(edges: list[tuple[int, int]]) -> int:
    number: dict[int, int] = {}
    graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph()
    graph.extend_from_edge_list(
        [(number.setdefault(u, len(number)), number.setdefault(v, len(number))) for u, v in edges]
    )
    return len(rustworkx.max_weight_matching(graph, max_cardinality=True))
