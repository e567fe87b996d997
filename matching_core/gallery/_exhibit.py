"""What every gallery graph is given: a name, a lesson and a layout."""

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx

from matching_core._graphs.indexed import Point, Vertex
from matching_core._graphs.layout import automatic_layout
from matching_core._support.errors import ParameterError

if TYPE_CHECKING:
    Graph: TypeAlias = nx.Graph[Any]
else:
    Graph = nx.Graph


_MOST_EDGES = 20_000_000


def exhibit(G: Graph, name: str, lesson: str, pos: Mapping[Vertex, Point] | None = None) -> Graph:
    """Label `G` for the gallery. Without `pos`, it is laid out by its distances."""
    G.graph.update(name=name, lesson=lesson)
    for vertex, (x, y) in (automatic_layout(G) if pos is None else pos).items():
        G.nodes[vertex]["pos"] = (round(float(x), 5), round(float(y), 5))
    return G


def refuse_if_huge(edges: int) -> None:
    """Stop a dense family from taking all the memory there is."""
    if edges > _MOST_EDGES:
        raise ParameterError(
            f"That graph would have {edges:,} edges, and the gallery builds up to {_MOST_EDGES:,}. "
            "The graphs in mc.gallery.implicit can have any size."
        )


def ring(vertices: Iterable[Vertex], radius: float = 1) -> dict[Vertex, Point]:
    """Place `vertices` clockwise on a circle, from the top."""
    listed = list(vertices)
    turn = math.tau / max(len(listed), 1)
    return {
        v: (radius * math.sin(i * turn), radius * math.cos(i * turn)) for i, v in enumerate(listed)
    }


def rows(*parts: Iterable[Vertex]) -> dict[Vertex, Point]:
    """Place each part on a row of its own, from the top down."""
    listed = [list(part) for part in parts]
    gap = 0.62 / max(len(listed) - 1, 1)
    return {
        v: ((i + 0.5) / len(part), -gap * level)
        for level, part in enumerate(listed)
        for i, v in enumerate(part)
    }
