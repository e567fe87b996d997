"""A whole run's randomness, offered to the oracles one element at a time."""

import numpy as np

from matching_core._algorithm.draw import Draw
from matching_core._algorithm.parameters import Constants
from matching_core._graphs.indexed import IndexedGraph, Vertex
from matching_core._oracles.ranks import Entry, Ranks
from matching_core.events import Probed, RankRevealed


class ExplicitRanks(Ranks):
    """Ranks known in advance. A probe is the first reading of an edge."""

    def __init__(self, graph: IndexedGraph, constants: Constants, draw: Draw) -> None:
        super().__init__(constants, draw.j_star)
        self._graph, self._draw = graph, draw
        self._sorted: dict[tuple[bool, int], list[tuple[float, int, int, int]]] = {}
        self._read: set[int] = set()
        self._revealed: set[tuple[bool, int]] = set()
        self._probes = 0

    def lowest(self, is_start: bool, u: int, i: int, below: float) -> Entry | None:
        elements = self._sorted.get((is_start, u))
        if elements is None:
            elements = self._sorted[is_start, u] = self._sort(is_start, u)
        if i >= len(elements) or elements[i][0] >= below:
            return None
        rank, v, e, index = elements[i]
        if e not in self._read:
            self._read.add(e)
            self._probes += 1
            if self.hook is not None:
                self.hook(Probed(self.label(u), index, self.label(v)))
        if (is_start, e) not in self._revealed:
            self._revealed.add((is_start, e))
            if self.hook is not None:
                self.hook(RankRevealed(self.element(is_start, rank, u, v)))
        return rank, v

    def _sort(self, is_start: bool, u: int) -> list[tuple[float, int, int, int]]:
        offsets, neighbors, edges = self._graph.incidence
        own = np.s_[offsets[u] : offsets[u + 1]]
        ranks = (self._draw.start if is_start else self._draw.extend)[edges[own]].tolist()
        rows = ranks, neighbors[own].tolist(), edges[own].tolist(), range(len(ranks))
        return sorted(zip(*rows, strict=True))

    def is_red(self, u: int) -> bool:
        return self._draw.red.item(u)

    def coin(self, u: int, v: int) -> bool:
        return self._draw.coin.item(self._graph.edge_between(u, v))

    @property
    def probes(self) -> int:
        return self._probes

    def label(self, u: int) -> Vertex:
        return self._graph.labels[u]

    def index(self, label: Vertex) -> int:
        return self._graph.index(label)

    def forget(self) -> None:
        self._read.clear()
        self._revealed.clear()

    def complete(self) -> tuple[IndexedGraph, Draw]:
        return self._graph, self._draw
