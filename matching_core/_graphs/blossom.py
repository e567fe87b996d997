"""Edmonds' blossom algorithm for a matching of maximum size.

A greedy start leaves few vertices free. From each of those one alternating tree is grown, with its
blossoms in a union-find structure, after Gabow. A tree that finds no augmenting path never will,
so its vertices are retired and no later search enters them.
"""

from collections.abc import Callable

import numpy as np

from matching_core._graphs.indexed import IndexedGraph
from matching_core._support.progress import progress_bar

FREE = -1
# Even and odd are distances from the tree's root. Every vertex of a blossom counts as even.
_UNSEEN, _EVEN, _ODD, _RETIRED = range(4)


class Matcher:
    """One graph's matching as it grows.

    Once it is solved, `barrier` proves it maximum by the Tutte-Berge formula: removing those
    vertices leaves as many odd components as there are barrier and free vertices together.
    """

    def __init__(self, graph: IndexedGraph) -> None:
        offsets, neighbors, _ = graph.incidence
        self.mate = [FREE] * graph.n
        self.barrier: list[int] = []
        self._degrees = graph.degrees
        # Views of the arrays: as lists they would take five times the memory.
        self._offsets, self._neighbors = offsets.data, neighbors.data
        self._state = [_UNSEEN] * graph.n
        self._scans = 0
        # The tree being grown: where each odd vertex was reached from, the edge that then closed
        # a blossom around it, and a link towards the base of each vertex's outermost blossom.
        self._parent: dict[int, int] = {}
        self._bridge: dict[int, tuple[int, int]] = {}
        self._link: dict[int, int] = {}

    @property
    def size(self) -> int:
        """The number of matched edges."""
        return (len(self.mate) - self.mate.count(FREE)) // 2

    def solve(self, most_scans: float, progress: bool) -> bool:
        """Make the matching maximum. Return False if the searches ran out of scans first."""
        by_degree = np.argsort(self._degrees, kind="stable")
        order: list[int] = by_degree[self._degrees[by_degree] > 0].tolist()
        with progress_bar(len(order), "vertex", progress) as reached:
            self._start_greedily(order, reached)
        roots = [x for x in order if self.mate[x] == FREE]
        with progress_bar(len(roots), "tree", progress) as reached:
            for done, root in enumerate(roots):
                if self._scans > most_scans:
                    return False
                if self.mate[root] == FREE:
                    self._search(root)
                    reached(done + 1)
        return True

    def _start_greedily(self, order: list[int], reached: Callable[[int], object]) -> None:
        """Match a leaf while there is one, and otherwise the next vertex of `order`."""
        mate, offsets, neighbors = self.mate, self._offsets, self._neighbors
        degree: list[int] = self._degrees.tolist()  # counts free neighbours only
        leaves = [x for x in order if degree[x] == 1]

        def match(x: int) -> int:
            near = [y for y in neighbors[offsets[x] : offsets[x + 1]] if mate[y] == FREE]
            y = min(near, key=degree.__getitem__)
            mate[x], mate[y] = y, x
            degree[x] = degree[y] = 0
            near += neighbors[offsets[y] : offsets[y + 1]]
            for z in near:
                degree[z] -= 1
                if degree[z] == 1:
                    leaves.append(z)
            return y

        # Until the first free choice, each leaf's edge is in some maximum matching, and stays.
        while leaves:
            if degree[leaf := leaves.pop()] > 0:
                self.barrier.append(match(leaf))
                self._state[leaf] = self._state[mate[leaf]] = _RETIRED
        for done, x in enumerate(order):
            leaves.append(x)
            while leaves:
                if degree[leaf := leaves.pop()] > 0:
                    match(leaf)
            if not done % 1024:
                reached(done)

    def _search(self, root: int) -> None:
        """Grow the tree of `root`. Augment if it meets a free vertex; else retire it."""
        self._parent, self._bridge, self._link = {}, {}, {}
        state, evens = self._state, [root]
        state[root] = _EVEN
        if last_edge := self._grow(evens):
            self._augment(*last_edge)
        else:
            self.barrier += (y for y in self._parent if state[y] == _ODD)
        for x in (*evens, *self._parent):
            state[x] = _UNSEEN if last_edge else _RETIRED

    def _grow(self, evens: list[int]) -> tuple[int, int] | None:
        """Search breadth first, and return an edge from an even vertex to a free one."""
        mate, state, parent, link = self.mate, self._state, self._parent, self._link
        offsets, neighbors = self._offsets, self._neighbors
        for x in evens:
            near, base = neighbors[offsets[x] : offsets[x + 1]], self._base(x)
            self._scans += len(near)
            for y in near:
                if state[y] == _UNSEEN:
                    z = mate[y]
                    if z == FREE:
                        return x, y
                    state[y], state[z], parent[y] = _ODD, _EVEN, x
                    evens.append(z)
                elif state[y] == _EVEN and link.get(y, y) != base and self._base(y) != base:
                    base = self._shrink(x, y, evens)
        return None

    def _base(self, x: int) -> int:
        link, base = self._link, x
        while base in link:
            base = link[base]
        while x != base:
            link[x], x = base, link[x]
        return base

    def _shrink(self, x: int, y: int, evens: list[int]) -> int:
        """Merge the odd cycle that the edge xy closes into one blossom, and return its base."""
        top = self._meeting_point(self._base(x), self._base(y))
        for end in (x, y):
            base = self._base(end)
            while base != top:
                odd = self.mate[base]
                self._link[base] = self._link[odd] = top
                self._bridge[odd], self._state[odd] = (x, y), _EVEN
                evens.append(odd)
                base = self._base(self._parent[odd])
        return top

    def _meeting_point(self, a: int, b: int) -> int:
        """Climb from two bases in turn, so that the cost is the cycle's and not the tree's."""
        seen = set()
        while a not in seen:
            if a != FREE:
                seen.add(a)
                a = FREE if self.mate[a] == FREE else self._base(self._parent[self.mate[a]])
            a, b = b, a
        return a

    def _augment(self, even: int, free: int) -> None:
        """Flip the path from `free` to the root, with a stack: it can be as long as the graph."""
        mate = self.mate
        mate[free] = even
        pending = [(even, free)]
        while pending:
            x, y = pending.pop()
            left, mate[x] = mate[x], y
            if left == FREE or mate[left] != x:
                continue
            if x in self._bridge:
                a, b = self._bridge[x]
                pending += ((a, b), (b, a))
            else:
                mate[left] = self._parent[left]
                pending.append((mate[left], left))
