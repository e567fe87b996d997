"""The part of a run that a view shows: all of it, or one neighbourhood."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import matching_core as mc
from matching_core import events
from matching_core._internal import Edge, IndexedGraph, Vertex, checks, graph_of, mates_of
from matching_core.events import RunEvent
from viz._frames.film import MAX_EDGES, MAX_VERTICES
from viz._frames.text import plain_text

_NEIGHBORHOOD_EDGES = 1_000


@dataclass(frozen=True)
class Region:
    """Vertices `inside`, the edges among them, and the edges of M and S that leave them."""

    vertices: list[Vertex]
    edges: dict[Edge, None]
    inside: frozenset[Vertex]
    note: str = ""

    @property
    def is_whole(self) -> bool:
        return not self.note

    def seen(self, told: list[RunEvent]) -> list[RunEvent]:
        """Return those of one step's events that can be understood from inside."""
        assert isinstance(told[0], events.ElementProcessed)
        edge = told[0].element.edge
        is_accepted = isinstance(told[1], events.StartAccepted | events.ExtendAccepted)
        if edge not in self.edges or not (is_accepted or self.inside.issuperset(edge)):
            return []
        return [event for event in told if self.inside.issuperset(getattr(event, "path", ()))]


def fits(graph: IndexedGraph) -> bool:
    """Tell whether a graph is small enough to draw whole."""
    return graph.m <= MAX_EDGES and graph.n <= MAX_VERTICES


def hub(graph: IndexedGraph) -> Vertex:
    """Return a vertex of the highest degree."""
    return graph.labels[int(graph.degrees.argmax())]


def default_center(graph: IndexedGraph) -> Vertex | None:
    """Return None for a graph that can be drawn whole, and otherwise its hub."""
    return None if fits(graph) else hub(graph)


def whole(run: mc.Run) -> Region:
    """Return all of the run, or refuse one too large to draw."""
    graph = graph_of(run)
    if not fits(graph):
        raise mc.InputError(
            f"This graph has {run.n:,} vertices and {run.m:,} edges, and a view draws up to "
            f"{MAX_VERTICES:,} and {MAX_EDGES:,}. View one neighbourhood of the run instead: "
            f"viz.Stepper(run, around={hub(graph)!r})"
        )
    edges = dict.fromkeys(graph.pairs(graph.u, graph.v))
    return Region(list(graph.labels), edges, frozenset(graph.labels))


def neighborhood(run: mc.Run, center: Vertex, radius: int) -> Region:
    """Return the vertices nearest to `center`: all within `radius`, if that many can be read."""
    graph, radius = graph_of(run), checks.whole("radius", radius, 0)
    inside: dict[int, None] = {}
    pairs: list[tuple[int, int]] = []
    extent = f"within distance {radius} of"
    for x, neighbors in _nearest_first(graph, graph.index(center), radius):
        if len(pairs) >= _NEIGHBORHOOD_EDGES:
            extent = "nearest to"
            break
        pairs += [(x, y) for y in neighbors if y in inside]
        inside[x] = None
    leaving = [(x, y) for x in inside for y in mates_of(run, x) if y is not None]
    shown = dict.fromkeys(chain(inside, (y for _, y in leaving)))
    note = (
        f"This is part of the run: the {len(inside):,} of {run.n:,} vertices {extent} "
        f"{plain_text(center)}, and their mates. Steps and counts are for this part alone."
    )
    return Region(
        [graph.labels[x] for x in shown],
        dict.fromkeys(graph.pair(x, y) for x, y in pairs + leaving),
        frozenset(graph.labels[x] for x in inside),
        note,
    )


def _nearest_first(graph: IndexedGraph, start: int, radius: int) -> Iterator[tuple[int, list[int]]]:
    offsets, all_neighbors, _ = graph.incidence
    queue, distance = [start], {start: 0}
    for x in queue:
        neighbors = all_neighbors[offsets[x] : offsets[x + 1]].tolist()
        yield x, neighbors
        for y in neighbors if distance[x] < radius else ():
            if y not in distance:
                distance[y] = distance[x] + 1
                queue.append(y)
