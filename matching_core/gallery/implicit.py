"""Graphs of any size that are never built: each entry is computed when it is probed.

Each function returns an `AdjacencyList`, or with ``matrix=True`` an `AdjacencyMatrix`. All can be
sent to worker processes.
"""

import math
import random
from dataclasses import dataclass

from matching_core._graphs.query_models import Access, AdjacencyList, AdjacencyMatrix
from matching_core._support.checks import whole
from matching_core._support.errors import ParameterError

__all__ = ["circulant", "clique", "complete_bipartite", "corona", "disjoint_coronas", "tree_like"]

_LARGEST_TREE_DEGREE = 10**6


def corona(k: int, *, matrix: bool = False) -> Access:
    """`gallery.corona`: greedy tends to μ/2, and a pendant's query can be long. μ = k."""
    k = whole("k", k, 1)
    return _wrap(_Corona(k), f"corona({k})", 2 * k, k * (k + 1) // 2, k, k, matrix)


def disjoint_coronas(copies: int, k: int, *, matrix: bool = False) -> Access:
    """Separate copies of `corona(k)`: hard for greedy at any size, with degrees of at most k."""
    copies, k = whole("copies", copies, 1), whole("k", k, 1)
    name, edges = f"disjoint_coronas({copies}, {k})", copies * k * (k + 1) // 2
    return _wrap(_Copies(_Corona(k), 2 * k), name, copies * 2 * k, edges, k, copies * k, matrix)


def clique(n: int, *, matrix: bool = False) -> Access:
    """The complete graph: most queries are tiny, and a rare one is huge. μ = n // 2."""
    n = whole("n", n, 1)
    return _wrap(_Clique(n), f"clique({n})", n, n * (n - 1) // 2, n - 1, n // 2, matrix)


def circulant(n: int, degree: int = 20, *, matrix: bool = False) -> Access:
    """A ring, each vertex joined to its `degree` nearest: cost ignores n. μ = n // 2."""
    n = whole("n", n, 3)
    degree = _even_degree(degree, n - 1)
    rule = _Circulant(n, degree // 2)
    return _wrap(rule, f"circulant({n}, {degree})", n, n * degree // 2, degree, n // 2, matrix)


def complete_bipartite(a: int, b: int, *, matrix: bool = False) -> Access:
    """K(a, b): an unmatched vertex has to read its whole list. μ = min(a, b)."""
    a, b = whole("a", a, 1), whole("b", b, 1)
    name = f"complete_bipartite({a}, {b})"
    return _wrap(_CompleteBipartite(a, b), name, a + b, a * b, max(a, b), min(a, b), matrix)


def tree_like(n: int, degree: int = 20, seed: int = 0, *, matrix: bool = False) -> Access:
    """A regular graph with hardly any short cycle, once n is far above the `degree` cubed.

    A query seldom meets a vertex twice, so no cache can hide what it costs.
    """
    n = whole("n", n, 3)
    degree = _even_degree(degree, min(n - 1, _LARGEST_TREE_DEGREE))
    rng, gap = random.Random(whole("seed", seed, 0)), n // (degree + 1)
    block = max(1, gap // 2)
    shuffles: list[tuple[int, int, int]] = []
    while len(shuffles) < degree // 2:
        factor, shift = (rng.getrandbits(128) % block for _ in range(2))
        if math.gcd(factor, block) == 1:
            shuffles.append((factor, pow(factor, -1, block), shift))
    rule = _TreeLike(n, gap, block, tuple(shuffles))
    return _wrap(rule, f"tree_like({n}, {degree})", n, n * degree // 2, degree, None, matrix)


def _even_degree(degree: int, most: int) -> int:
    if whole("degree", degree, 2, most) % 2:
        raise ParameterError(f"degree must be even, half to each side, not {degree}.")
    return int(degree)


@dataclass(frozen=True)
class _TreeLike:
    """Each of degree / 2 permutations joins every vertex to its image.

    The j-th shuffles each block of vertices, and then moves j gaps round a ring. The shuffles do
    not commute, which prevents short cycles. A gap holds two blocks, which prevents repeated edges.
    """

    n: int
    gap: int
    block: int
    shuffles: tuple[tuple[int, int, int], ...]
    """(a, the inverse of a, b), for x -> ax + b within a block."""

    def degree(self, v: int) -> int:
        return 2 * len(self.shuffles)

    def neighbor(self, v: int, i: int) -> int:
        factor, inverse, shift = self.shuffles[i // 2]
        move = (i // 2 + 1) * self.gap
        if i % 2:
            return self._shuffled((v - move) % self.n, inverse, -inverse * shift)
        return (self._shuffled(v, factor, shift) + move) % self.n

    def has_edge(self, u: int, v: int) -> bool:
        for x, y in ((u, v), (v, u)):
            j = ((y - x) % self.n + self.gap // 2) // self.gap
            if 1 <= j <= len(self.shuffles) and self.neighbor(x, 2 * j - 2) == y:
                return True
        return False

    def _shuffled(self, v: int, factor: int, shift: int) -> int:
        first = v - v % self.block
        return v if first + self.block > self.n else first + (factor * v + shift) % self.block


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
class _Copies:
    """Each run of `size` consecutive vertices is one copy of `part`."""

    part: _Corona
    size: int

    def degree(self, v: int) -> int:
        return self.part.degree(v % self.size)

    def neighbor(self, v: int, i: int) -> int:
        first_of_copy = v - v % self.size
        return first_of_copy + self.part.neighbor(v % self.size, i)

    def has_edge(self, u: int, v: int) -> bool:
        in_one_copy = u // self.size == v // self.size
        return in_one_copy and self.part.has_edge(u % self.size, v % self.size)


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


_Rule = _Clique | _Corona | _Copies | _Circulant | _CompleteBipartite | _TreeLike


def _wrap(
    rule: _Rule, name: str, n: int, m: int, max_degree: int, mu: int | None, matrix: bool
) -> Access:
    access: Access
    if matrix:
        access = AdjacencyMatrix(n, rule.has_edge, m=m, name=name)
    else:
        access = AdjacencyList(n, rule.degree, rule.neighbor, max_degree, m=m, name=name)
    access._known_mu = mu
    return access
