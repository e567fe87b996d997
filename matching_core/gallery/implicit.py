"""Graphs of any size that are never built: each entry is computed when it is probed.

Each function returns an `AdjacencyList`, or with ``matrix=True`` an `AdjacencyMatrix`. All can be
sent to worker processes.
"""

from dataclasses import dataclass

from matching_core._graphs.query_models import Access, AdjacencyList, AdjacencyMatrix
from matching_core._support.checks import whole
from matching_core._support.errors import ParameterError

__all__ = ["circulant", "clique", "complete_bipartite", "corona"]


def corona(k: int, *, matrix: bool = False) -> Access:
    """`gallery.corona`: greedy tends to μ/2, and a pendant's query can be long. μ = k."""
    k = whole("k", k, 1)
    return _wrap(_Corona(k), f"corona({k})", 2 * k, k * (k + 1) // 2, k, k, matrix)


def clique(n: int, *, matrix: bool = False) -> Access:
    """The complete graph: most queries are tiny, and a rare one is huge. μ = n // 2."""
    n = whole("n", n, 1)
    return _wrap(_Clique(n), f"clique({n})", n, n * (n - 1) // 2, n - 1, n // 2, matrix)


def circulant(n: int, degree: int = 20, *, matrix: bool = False) -> Access:
    """A ring, each vertex joined to its `degree` nearest: cost ignores n. μ = n // 2."""
    n = whole("n", n, 3)
    degree = whole("degree", degree, 2, n - 1)
    if degree % 2:
        raise ParameterError(f"degree must be even, half to each side, not {degree}.")
    rule = _Circulant(n, degree // 2)
    return _wrap(rule, f"circulant({n}, {degree})", n, n * degree // 2, degree, n // 2, matrix)


def complete_bipartite(a: int, b: int, *, matrix: bool = False) -> Access:
    """K(a, b): an unmatched vertex has to read its whole list. μ = min(a, b)."""
    a, b = whole("a", a, 1), whole("b", b, 1)
    name = f"complete_bipartite({a}, {b})"
    return _wrap(_CompleteBipartite(a, b), name, a + b, a * b, max(a, b), min(a, b), matrix)


@dataclass(frozen=True)
class _Clique:
    n: int

    def degree(self, v: int) -> int:
        return self.n - 1

    def neighbor(self, v: int, i: int) -> int:
        return i + (i >= v)

    def has_edge(self, u: int, v: int) -> bool:
        return u != v


@dataclass(frozen=True)
class _Corona:
    k: int

    def degree(self, v: int) -> int:
        return self.k if v < self.k else 1

    def neighbor(self, v: int, i: int) -> int:
        if v >= self.k:
            return v - self.k
        return self.k + v if i == v else i

    def has_edge(self, u: int, v: int) -> bool:
        return (u != v and max(u, v) < self.k) or abs(u - v) == self.k


@dataclass(frozen=True)
class _Circulant:
    n: int
    reach: int

    def degree(self, v: int) -> int:
        return 2 * self.reach

    def neighbor(self, v: int, i: int) -> int:
        return (v + i - self.reach + (i >= self.reach)) % self.n

    def has_edge(self, u: int, v: int) -> bool:
        return 0 < min((u - v) % self.n, (v - u) % self.n) <= self.reach


@dataclass(frozen=True)
class _CompleteBipartite:
    a: int
    b: int

    def degree(self, v: int) -> int:
        return self.b if v < self.a else self.a

    def neighbor(self, v: int, i: int) -> int:
        return self.a + i if v < self.a else i

    def has_edge(self, u: int, v: int) -> bool:
        return (u < self.a) != (v < self.a)


_Rule = _Clique | _Corona | _Circulant | _CompleteBipartite


def _wrap(rule: _Rule, name: str, n: int, m: int, max_degree: int, mu: int, matrix: bool) -> Access:
    access: Access
    if matrix:
        access = AdjacencyMatrix(n, rule.has_edge, m=m, name=name)
    else:
        access = AdjacencyList(n, rule.degree, rule.neighbor, max_degree, m=m, name=name)
    access._known_mu = mu
    return access
