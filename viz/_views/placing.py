"""Where a view puts the vertices."""

from collections.abc import Iterable, Mapping
from typing import Any

import matching_core as mc
from matching_core._internal import Point, Vertex, as_point

Layout = Mapping[Vertex, Any]


def checked_layout(pos: Layout, vertices: Iterable[Vertex]) -> dict[Vertex, Point]:
    """Return the user's `pos` as finite points, one for each of `vertices`."""
    points = {}
    for vertex in vertices:
        given = _looked_up(pos, vertex)
        if (point := as_point(given)) is None:
            fault = _absence(pos, vertex) if given is None else f"has {given!r:.60}"
            raise mc.ParameterError(f"pos must map every vertex to (x, y), and {vertex!r} {fault}.")
        points[vertex] = point
    return points


def _looked_up(pos: Layout, vertex: Vertex) -> Any:
    try:
        return pos[vertex]
    except (LookupError, TypeError):
        return None


def _absence(pos: Layout, vertex: Vertex) -> str:
    """Point out a key that prints like the vertex: JSON and Graphviz turn 0 into "0"."""
    for key in pos if isinstance(pos, Mapping) else ():
        if str(key) == str(vertex) and key != vertex:
            return (
                f"has none, though pos has the key {key!r}: its keys are {type(key).__name__} "
                f"where the labels are {type(vertex).__name__}. Convert the keys, as in "
                f"{{{type(vertex).__name__}(k): p for k, p in pos.items()}}"
            )
    return "has none"
