"""What a query explores, laid out as a tree that grows from the asked vertex.

Each vertex has a row to itself, one column to the right of the vertex from which it was first
reached. So its name always has room on its right, and edges can run on the left of every vertex
that they pass. The layout is made from the finished query, so nothing moves as the tree grows.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from matching_core._internal import IndexedGraph, Point, Vertex
from viz._frames.film import Film, Mark, Scene

_T = np.linspace(0, 1, 10)[:, None]
_BEZIER_WEIGHTS = np.hstack([(1 - _T) ** 3, 3 * _T * (1 - _T), _T**3])
"""Ten points of a cubic curve whose two control points coincide."""


class Explored:
    """Made from the vertex, edge or path that each step is about, if it is about any."""

    def __init__(self, steps: Iterable[Sequence[Vertex]], graph: IndexedGraph | None) -> None:
        self._graph = graph
        self._born: dict[Vertex, int] = {}
        self._edges: dict[frozenset[Vertex], int] = {}
        self._parent: dict[Vertex, Vertex] = {}
        for step, vertices in enumerate(steps):
            for near, far in pairwise(vertices):
                self._edges.setdefault(frozenset((near, far)), step)
                if far not in self._born:
                    self._parent[far] = near
                elif near not in self._born:
                    self._parent[near] = far
                self._born.setdefault(near, step)
                self._born.setdefault(far, step)
            for vertex in vertices:
                self._born.setdefault(vertex, step)
        self._children = self._children_in_order()
        self._pos = self._rows_and_columns()

    def scene(self, pos: Mapping[Vertex, Point]) -> Scene:
        """Return the whole graph at `pos`, or only the tree if there is no graph to draw."""
        if graph := self._graph:
            scene = Scene(graph.labels, graph.pairs(graph.u, graph.v))
            scene.fog = True
            scene.place(pos)
        else:
            scene = Scene(self._born)
            scene.born = list(self._born.values())
            scene.place(self._pos)
        return scene

    def offer(self, film: Film) -> None:
        """Give the finished `film` its tree."""
        number = film.scene.number
        columns = [column for column, _ in self._pos.values()]
        edges = []
        for ends, step in self._edges.items():
            upper, lower = sorted(ends, key=lambda vertex: -self._pos[vertex][1])
            edges.append((number[upper], number[lower], step, self._bends(upper, lower, columns)))
        film.data["explored"] = {
            "vertices": [(number[v], point, self._born[v]) for v, point in self._pos.items()],
            "edges": edges,
            "marksFrom": [self._first_step_with(mark, film.scene) for mark in film.marks],
            "hasMap": self._graph is not None,
        }

    def _children_in_order(self) -> dict[Vertex, list[Vertex]]:
        """Put first the child whose subtree is complete first, so that the tree grows downwards."""
        complete = dict(self._born)
        for child, parent in reversed(self._parent.items()):
            complete[parent] = max(complete[parent], complete[child])
        children = defaultdict(list)
        for child in sorted(self._parent, key=complete.__getitem__):
            children[self._parent[child]].append(child)
        return children

    def _rows_and_columns(self) -> dict[Vertex, Point]:
        """Return (column, -row) for each vertex, from the top row down."""
        waiting = [(root, 0) for root in reversed(self._born) if root not in self._parent]
        pos: dict[Vertex, Point] = {}
        while waiting:
            vertex, column = waiting.pop()
            pos[vertex] = (column, -len(pos))
            waiting += [(child, column + 1) for child in reversed(self._children[vertex])]
        return pos

    def _bends(self, upper: Vertex, lower: Vertex, columns: list[float]) -> list[Point]:
        """Return the points that an edge passes on its way down."""
        (x0, y0), (x1, y1) = self._pos[upper], self._pos[lower]
        rows, siblings = y0 - y1, self._children[upper]
        turn = min(1, rows / 2)
        if lower not in siblings:
            # This edge closes a cycle. The longer it is, the farther left it swings.
            lane = min(columns[int(-y0) : int(-y1) + 1]) - 0.3 - 0.5 * rows / (rows + 8)
            leaving = _curve((x0, y0), (lane, y0 - 0.4 * turn), (lane, y0 - turn))
            return leaving[1:] + _curve((lane, y1 + turn), (lane, y1 + 0.4 * turn), (x1, y1))[:-1]
        if rows == 1:
            return _curve((x0, y0), (x0, y1), (x1, y1))[1:-1]
        # Each branch runs down a lane of its own, or two marks would seem to share an edge.
        lane = x0 - 0.24 * siblings.index(lower) / max(3, len(siblings) - 1)
        return [(round(lane, 2), y0 - 0.7), *_curve((lane, y1 + 1), (lane, y1), (x1, y1))[:-1]]

    def _first_step_with(self, mark: Mark, scene: Scene) -> int | None:
        """Return the step from which the tree holds all that `mark` lies on, if it ever does."""
        vertices = [scene.vertices[x] for x in mark.vertices]
        if len(vertices) == 1:
            return self._born.get(vertices[0])
        edges = [frozenset(edge) for edge in pairwise(vertices)]
        if all(edge in self._edges for edge in edges):
            return max(self._edges[edge] for edge in edges)
        return None


def _curve(start: Point, corner: Point, end: Point) -> list[Point]:
    points = _BEZIER_WEIGHTS @ np.array([start, corner, end])
    return [(x, y) for x, y in points.round(2).tolist()]
