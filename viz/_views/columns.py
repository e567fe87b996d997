"""A bipartite graph in two columns, ordered so that few edges cross."""

import numpy as np

from matching_core._internal import IndexedGraph, Point, Vertex

_SWEEPS = 12
_WIDTH = 0.6
"""Against a height of 1, which leaves room for names on either side."""


def two_sides(graph: IndexedGraph) -> dict[int, bool] | None:
    """Return each vertex number's side, breadth first from the rim; None if there are no sides."""
    offsets, neighbors = (part.tolist() for part in graph.incidence[:2])
    sides: dict[int, bool] = {}
    for root in np.argsort(graph.degrees, kind="stable").tolist():
        if root in sides:
            continue
        sides[root] = graph.sides is not None and bool(graph.sides[root])
        queue = [root]
        for x in queue:
            for y in neighbors[offsets[x] : offsets[x + 1]]:
                if y not in sides:
                    sides[y] = not sides[x]
                    queue.append(y)
                elif sides[y] == sides[x]:
                    return None
    return sides


def two_columns(graph: IndexedGraph, sides: dict[int, bool]) -> dict[Vertex, Point]:
    """Sort each column in turn by the mean height of each vertex's neighbours."""
    columns = [np.array([x for x in sides if sides[x] == side], np.intp) for side in (False, True)]
    ends, others = np.concatenate([graph.u, graph.v]), np.concatenate([graph.v, graph.u])
    depth = np.zeros(graph.n)
    for column in columns:
        depth[column] = (np.arange(len(column)) + 0.5) / len(column)
    for column in columns * _SWEEPS:
        pull = np.bincount(ends.astype(np.intp), depth[others], graph.n)[column]
        degrees = graph.degrees[column]
        wanted = np.where(degrees > 0, pull / np.maximum(degrees, 1), np.inf)
        depth[column[np.lexsort((depth[column], wanted))]] = np.sort(depth[column])
    return {label: (_WIDTH * sides[x], -float(depth[x])) for x, label in enumerate(graph.labels)}
