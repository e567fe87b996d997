"""The user's graph as arrays, in an order that depends on nothing but the graph."""

import math
import numbers
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from matching_core._support.errors import GraphError, warn_graph
from matching_core._support.words import counted

Vertex = Any
"""Any hashable label."""
Edge = tuple[Vertex, Vertex]
Point = tuple[float, float]
GraphLike = Any
"""A networkx graph, an (m, 2) integer array, or a collection of pairs."""
Ints = NDArray[np.intp]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

_BLOCK = 1 << 16
"""Rows worked on at a time, so that temporary arrays stay in the CPU's cache."""


class _ArrayLabels(Sequence[int]):
    """The labels of an edge array, made into Python ints only when they are asked for."""

    def __init__(self, labels: NDArray[Any]) -> None:
        self._labels = labels

    def __len__(self) -> int:
        return len(self._labels)

    def __getitem__(self, at: Any) -> Any:
        return self._labels[at].tolist()

    def __iter__(self) -> Iterator[int]:
        yield from self[:]


@dataclass(frozen=True, eq=False)
class IndexedGraph:
    """A simple graph on 0..n-1. Edge e joins u[e] < v[e], and the edges are sorted."""

    labels: Sequence[Vertex]
    u: Ints
    v: Ints
    name: str = ""
    pos: Mapping[Vertex, Point] | None = None
    sides: Bools | None = None
    """True for the vertices of the second side, if the graph came with two that no edge defies."""

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def m(self) -> int:
        return len(self.u)

    @cached_property
    def degrees(self) -> Ints:
        u, v = (ends.astype(np.intp, copy=False) for ends in (self.u, self.v))
        return np.bincount(u, minlength=self.n) + np.bincount(v, minlength=self.n)

    @property
    def max_degree(self) -> int:
        return int(self.degrees.max(initial=0))

    @cached_property
    def incidence(self) -> tuple[Ints, Ints, Ints]:
        """(offsets, neighbours, edges): vertex x owns the slice offsets[x]:offsets[x + 1]."""
        order = np.argsort(np.concatenate([self.v, self.u]), kind="stable")
        offsets = np.concatenate([[0], np.cumsum(self.degrees)])
        return offsets, np.concatenate([self.u, self.v])[order], order % max(self.m, 1)

    @cached_property
    def _index(self) -> dict[Vertex, int]:
        return {label: x for x, label in enumerate(self.labels)}

    @cached_property
    def _codes(self) -> NDArray[np.int64]:
        return self.u.astype(np.int64, copy=False) * self.n + self.v

    def index(self, label: Vertex) -> int:
        """Return the number of the vertex with this label."""
        try:
            return self._index[label]
        except (KeyError, TypeError):
            some = ", ".join(map(repr, self.labels[:3]))
            hint = f"Its vertices include {some}." if some else "It has no vertices."
            raise GraphError(f"{label!r} is not a vertex of the graph. {hint}") from None

    def edge_between(self, x: int, y: int) -> int:
        """Return the number of the edge that joins vertices number `x` and `y`."""
        code = min(x, y) * self.n + max(x, y)
        e = int(self._codes.searchsorted(code))
        if e == self.m or self._codes[e] != code:
            raise GraphError(f"{(self.labels[x], self.labels[y])!r} is not an edge of the graph.")
        return e

    def edge_index(self, edge: Any) -> int:
        """Return the number of the edge given as a pair of labels, either way round."""
        try:
            a, b = edge
        except (TypeError, ValueError):
            raise GraphError(f"An edge is a pair of vertices (u, v), not {edge!r}.") from None
        return self.edge_between(self.index(a), self.index(b))

    def pair(self, x: int, y: int) -> Edge:
        """Return the labels of an edge's ends, always the same way round."""
        return (self.labels[x], self.labels[y]) if x < y else (self.labels[y], self.labels[x])

    def pairs(self, xs: Ints, ys: Ints) -> Iterable[Edge]:
        """Return the labels of many edges at once."""
        if isinstance(self.labels, _ArrayLabels):
            return zip(self.labels[xs], self.labels[ys], strict=True)
        label = self.labels.__getitem__
        return zip(map(label, xs.tolist()), map(label, ys.tolist()), strict=True)


def index_graph(G: GraphLike) -> IndexedGraph:
    """Read any accepted kind of graph, simplifying it with one warning. `G` is left as it is."""
    if isinstance(G, IndexedGraph):
        return G
    if isinstance(G, np.ndarray):
        return _from_array(G)
    if isinstance(G, nx.Graph):
        return _from_networkx(G)
    if isinstance(G, str | bytes | Mapping) or not isinstance(G, Iterable) or hasattr(G, "nnz"):
        raise GraphError(
            "Expected a networkx graph, an (m, 2) integer array or a list of edges, not "
            f"{type(G).__name__}. Use mc.read_graph for a file, mc.gallery.load for a name, and "
            "mc.estimate for a graph behind an adjacency list or matrix."
        )
    try:
        listed: nx.MultiGraph[Vertex] = nx.MultiGraph()
        listed.add_edges_from((u, v) for u, v in G)
    except (TypeError, ValueError) as error:
        raise GraphError(f"Each edge must be a pair of hashable labels ({error}).") from None
    return _from_networkx(listed)


def simple_edges(ends: Ints, n: int, *, directed: bool = False) -> tuple[Ints, Ints]:
    """Sort the rows of `ends` into distinct edges u < v, and say what that dropped."""
    codes = np.empty(len(ends), dtype=np.int64)
    for first in range(0, len(ends), _BLOCK):
        a, b = ends[first : first + _BLOCK].astype(np.int64).T
        codes[first : first + _BLOCK] = np.where(
            a == b, -1, np.minimum(a, b) * n + np.maximum(a, b)
        )
    codes.sort()
    codes = codes[codes.searchsorted(0) :]
    is_first = np.ones(len(codes), dtype=bool)
    is_first[1:] = codes[1:] != codes[:-1]
    loops, repeats = len(ends) - len(codes), len(codes) - int(is_first.sum())
    changes = ["ignored the directions"] if directed else []
    if repeats:
        changes.append(f"merged {counted(repeats, 'repeated edge')}")
    if loops:
        changes.append(f"dropped {counted(loops, 'self-loop')}")
    if changes:
        warn_graph(f"The graph was made simple: {', '.join(changes)}. Yours is unchanged.")
    distinct = codes[is_first]
    v = np.remainder(distinct, max(n, 1), out=codes[: len(distinct)])
    u = np.floor_divide(distinct, max(n, 1), out=distinct)
    return u.astype(np.intp, copy=False), v.astype(np.intp, copy=False)


def label_order(label: Hashable) -> tuple[Any, ...]:
    """A sort key for labels of mixed types that never consults a hash or an address."""
    if isinstance(label, numbers.Real | np.bool_) and label == label:
        return (0, label.item() if isinstance(label, np.generic) else label)
    if isinstance(label, str):
        return (1, label)
    if isinstance(label, tuple):
        return (2, [label_order(part) for part in label])
    if isinstance(label, frozenset):
        return (3, sorted(label_order(part) for part in label))
    text = repr(label)
    # Objects that print only an address tie, and so keep the graph's own order.
    return (4, type(label).__qualname__, "" if " at 0x" in text else text)


def _from_networkx(G: "nx.Graph[Vertex]") -> IndexedGraph:
    plain = {type(label) for label in G} in ({int}, {str})
    labels = sorted(G) if plain else sorted(G, key=label_order)
    index = {label: x for x, label in enumerate(labels)}
    flat = np.fromiter((index[end] for edge in G.edges() for end in edge), dtype=np.intp)
    u, v = simple_edges(flat.reshape(-1, 2), len(labels), directed=G.is_directed())
    sides = _sides([G.nodes[label].get("bipartite") for label in labels], u, v)
    return IndexedGraph(labels, u, v, str(G.graph.get("name", "")), _layout_of(G), sides)


def _sides(marks: list[Any], u: Ints, v: Ints) -> Bools | None:
    """Return the ``bipartite`` attribute, if it has two values and every edge joins them."""
    if not all(isinstance(mark, numbers.Real | np.bool_ | str) for mark in marks):
        return None
    values = sorted(set(marks), key=label_order)
    sides = np.array([mark != values[0] for mark in marks], dtype=bool)
    return sides if len(values) == 2 and (sides[u] != sides[v]).all() else None


def _layout_of(G: "nx.Graph[Vertex]") -> dict[Vertex, Point] | None:
    """Return the `pos` attribute, if it gives every vertex a point in the plane."""
    given: Any = G.nodes(data="pos")
    try:
        pos = {label: (float(x), float(y)) for label, (x, y) in given}
    except (TypeError, ValueError):
        return None
    return pos if pos and all(math.isfinite(x + y) for x, y in pos.values()) else None


def _from_array(array: NDArray[Any]) -> IndexedGraph:
    if array.size == 0:
        return IndexedGraph([], np.zeros(0, np.intp), np.zeros(0, np.intp))
    if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind not in "iu":
        raise GraphError(
            f"An edge array must hold integers and have shape (m, 2); this one holds {array.dtype} "
            f"and has shape {array.shape}. For an adjacency matrix use networkx.from_numpy_array."
        )
    array = np.asarray(array)
    if array.min() >= 0 and array.max() < 4 * array.size:  # A table is cheaper than a sort.
        present = np.zeros(int(array.max()) + 1, dtype=bool)
        present[array] = True
        labels = np.flatnonzero(present)
        ends = array if present.all() else (np.cumsum(present, dtype=np.int32) - 1)[array]
    else:
        labels, ends = np.unique(array, return_inverse=True)
    u, v = simple_edges(ends.reshape(-1, 2), len(labels))
    return IndexedGraph(_ArrayLabels(labels), u, v)
