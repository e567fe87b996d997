"""The two query models of Section 3. Every read is checked and counted."""

import operator
from collections.abc import Callable
from typing import Any, Self

import numpy as np

from matching_core._graphs.exact_mu import mu_if_quick
from matching_core._graphs.indexed import GraphLike, IndexedGraph, Vertex, index_graph, index_matrix
from matching_core._support import checks
from matching_core._support.errors import GraphError, ParameterError


class _Access:
    """What both models share: n vertices, numbered from 0, and a count of probes."""

    def __init__(self, n: int, m: int | None, name: str, **callables: object) -> None:
        for role, function in callables.items():
            if not callable(function):
                raise ParameterError(f"{role} must be callable, not {function!r}.")
        self.n = checks.whole("n", n, 0)
        self.m = None if m is None else checks.whole("m", m, 0, self.n * (self.n - 1) // 2)
        self.name = name
        self.probes = 0
        self._graph: IndexedGraph | None = None
        self._known_mu: int | None = None

    @property
    def mu(self) -> int | None:
        """The size of a maximum matching where it is known or quick to find. Costs no probe."""
        if self._known_mu is None and self._graph:
            self._known_mu = mu_if_quick(self._graph)
        return self._known_mu

    @classmethod
    def from_graph(cls, G: GraphLike) -> Self:
        """Wrap any graph that `run` takes. Results keep its labels."""
        graph = index_graph(G)
        access = cls._over(graph)
        access._graph = graph
        return access

    @classmethod
    def from_matrix(cls, A: Any) -> Self:
        """Wrap a square matrix, dense or sparse, whose entries are edges unless 0, inf or NaN."""
        return cls.from_graph(index_matrix(A))

    @classmethod
    def _over(cls, graph: IndexedGraph) -> Self:
        raise NotImplementedError

    def _label(self, x: int) -> Vertex:
        return self._graph.labels[x] if self._graph else x

    def _index(self, label: Vertex) -> int:
        if self._graph:
            return self._graph.index(label)
        if 0 <= (x := _as_int(label)) < self.n:
            return x
        raise GraphError(f"{label!r} is not a vertex: they are numbered 0 to {self.n - 1:,}.")

    def __repr__(self) -> str:
        edges = "" if self.m is None else f", m = {self.m:,}"
        return f"{type(self).__name__}({self.name or 'unnamed'}: n = {self.n:,}{edges})"


class AdjacencyList(_Access):
    """A graph on 0..n-1 that is read one neighbour at a time, and need never be built.

    Parameters
    ----------
    n : int
    degree : callable
        ``degree(v)`` is the length of v's list.
    neighbor : callable
        ``neighbor(v, i)`` is its i-th entry, from 0. If u lists v, then v must list u.
    max_degree : int, optional
        Δ, which sets D and K. Without it, n - 1 stands in.
    m : int, optional
        The number of edges, used only to report how little was read.
    name : str, optional

    Attributes
    ----------
    probes, degree_lookups : int
        Calls made so far, in this process, to `neighbor` and to `degree`.
    """

    def __init__(
        self,
        n: int,
        degree: Callable[[int], int],
        neighbor: Callable[[int, int], int],
        max_degree: int | None = None,
        *,
        m: int | None = None,
        name: str = "",
    ) -> None:
        super().__init__(n, m, name, degree=degree, neighbor=neighbor)
        self._degree, self._neighbor = degree, neighbor
        self.max_degree = max(self.n - 1, 0)
        if max_degree is not None:
            self.max_degree = min(self.max_degree, checks.whole("max_degree", max_degree, 0))
        self.degree_lookups = 0

    @classmethod
    def _over(cls, graph: IndexedGraph) -> Self:
        stored = _Stored(graph)
        return cls(
            graph.n, stored.degree, stored.neighbor, graph.max_degree, m=graph.m, name=graph.name
        )

    def degree(self, v: int) -> int:
        """Return the degree of vertex number `v`."""
        self.degree_lookups += 1
        try:
            answer = self._degree(v)
        except LookupError as error:
            raise GraphError(f"degree({v}) failed for vertex {v}: {error!r}.") from error
        if 0 <= (degree := _as_int(answer)) <= self.max_degree:
            return degree
        raise GraphError(
            f"degree({v}) returned {answer!r}, but the degree of vertex {v} must be a whole "
            f"number from 0 to max_degree = {self.max_degree:,}."
        )

    def neighbor(self, v: int, i: int) -> int:
        """Return the `i`-th neighbour of vertex number `v`: one probe."""
        self.probes += 1
        try:
            answer = self._neighbor(v, i)
        except LookupError as error:
            raise GraphError(
                f"neighbor({v}, {i}) failed with {error!r}. Is the degree of vertex {v} too high?"
            ) from error
        if 0 <= (w := _as_int(answer)) < self.n and w != v:
            return w
        raise GraphError(
            f"neighbor({v}, {i}) returned {answer!r}, but a neighbour of vertex {v} must be "
            f"another whole number from 0 to {self.n - 1:,}."
        )


class AdjacencyMatrix(_Access):
    """A graph on 0..n-1 that is read one pair at a time, and need never be built.

    Parameters
    ----------
    n : int
    has_edge : callable
        ``has_edge(u, v)`` is True or False, and symmetric. It is never asked about u == v.
    m : int, optional
        The number of edges, used only in reports.
    name : str, optional

    Attributes
    ----------
    probes : int
        Calls made so far, in this process, to `has_edge`.
    """

    def __init__(
        self, n: int, has_edge: Callable[[int, int], bool], *, m: int | None = None, name: str = ""
    ) -> None:
        super().__init__(n, m, name, has_edge=has_edge)
        self._has_edge = has_edge

    @classmethod
    def _over(cls, graph: IndexedGraph) -> Self:
        return cls(graph.n, _Stored(graph).has_edge, m=graph.m, name=graph.name)

    def has_edge(self, u: int, v: int) -> bool:
        """Tell whether vertices number `u` and `v` are adjacent: one probe."""
        self.probes += 1
        try:
            answer = self._has_edge(u, v)
        except LookupError as error:
            raise GraphError(f"has_edge({u}, {v}) failed for vertex {u}: {error!r}.") from error
        if isinstance(answer, int | float | np.bool_ | np.number) and answer in (0, 1):
            return bool(answer)
        raise GraphError(
            f"has_edge({u}, {v}) returned {answer!r} for vertex {u}; it must be True or False."
        )


Access = AdjacencyList | AdjacencyMatrix


def as_access(G: Any) -> Access:
    """Return `G` behind a query model: its own, or else an adjacency list."""
    return G if isinstance(G, Access) else AdjacencyList.from_graph(G)


class _Stored:
    """Callables over a graph in memory. Unlike closures, they can be sent to another process."""

    def __init__(self, graph: IndexedGraph) -> None:
        self._offsets, self._neighbors, _ = graph.incidence

    def degree(self, v: int) -> int:
        return self._offsets.item(v + 1) - self._offsets.item(v)

    def neighbor(self, v: int, i: int) -> int:
        if not 0 <= i < self.degree(v):
            raise IndexError(i)
        return self._neighbors.item(self._offsets.item(v) + i)

    def has_edge(self, u: int, v: int) -> bool:
        row = self._neighbors[self._offsets.item(u) : self._offsets.item(u + 1)]
        at = int(row.searchsorted(v))
        return at < len(row) and row.item(at) == v


def _as_int(value: Any) -> int:
    """Return `value` as an int, or -1, which no check accepts."""
    try:
        return operator.index(value)
    except TypeError:
        return -1
