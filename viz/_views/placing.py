"""Where a view puts the vertices."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import matching_core as mc
from matching_core._internal import IndexedGraph, Point, Vertex, automatic_layout

Layout = Mapping[Vertex, Any]


def checked_layout(pos: Layout, vertices: Iterable[Vertex]) -> dict[Vertex, Point]:
    """Return the user's `pos` as finite points, one for each of `vertices`."""
    points = {}
    for vertex in vertices:
        try:
            x, y = map(float, pos[vertex])
        except (LookupError, TypeError, ValueError):
            x = y = math.nan
        if not math.isfinite(x + y):
            raise mc.ParameterError(
                f"pos must map every vertex to (x, y), and {vertex!r} has none."
            )
        points[vertex] = (x, y)
    return points


def layout_for(graph: IndexedGraph, pos: Layout | None) -> Mapping[Vertex, Point]:
    """Return the user's layout, or else the graph's own, or else an automatic one."""
    if pos is not None:
        return checked_layout(pos, graph.labels)
    return graph.pos or automatic_layout(graph)
