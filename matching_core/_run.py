"""A run of Algorithm 1: its results, and the oracles that agree with it."""

import os
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import compress

import networkx as nx
import numpy as np

from matching_core._algorithm.algorithm_1 import algorithm_1, final_state
from matching_core._algorithm.augmenting_paths import length_3_path, maximum_matching
from matching_core._algorithm.draw import Draw
from matching_core._algorithm.narrator import Narrator
from matching_core._algorithm.parameters import Constants
from matching_core._algorithm.sequence import listed_length, numbered_rows, sorted_elements
from matching_core._algorithm.state import FREE, State, matched_pairs
from matching_core._graphs.exact_mu import mu_if_quick
from matching_core._graphs.indexed import (
    Edge,
    IndexedGraph,
    Ints,
    Point,
    Vertex,
)
from matching_core._oracle import Questions
from matching_core._oracles.explicit_ranks import ExplicitRanks
from matching_core._oracles.ranks import Ranks
from matching_core._saved_runs import json_format
from matching_core._support.collector import collector_paused
from matching_core._support.words import printable
from matching_core.events import Color, Element, Path, QueryHook, RunEvent


class Run:
    """One run of Algorithm 1, made by `run` or `load`. Results are built when first read.

    Attributes
    ----------
    params : Constants
        K, p, D and the number of bands in force, and the preset's `name`.
    seed : int or None
        The seed given or drawn. None for a run completed from lazy ranks.
    scripted : bool
        Whether the seed alone cannot reproduce the run.
    """

    def __init__(
        self, graph: IndexedGraph, params: Constants, draw: Draw, seed: int | None, scripted: bool
    ) -> None:
        self._graph, self._draw, self._state = graph, draw, final_state(graph, params, draw)
        self.params, self.seed, self.scripted = params, seed, scripted

    def events(self, near: Iterable[Vertex] | None = None) -> Iterator[RunEvent]:
        """Replay the run lazily, one event at a time.

        With `near`, rejections away from those vertices may be left out, which is much quicker
        on a large graph.
        """
        watched = None
        if near is not None:
            watched = np.zeros(self.n, dtype=bool)
            watched[[self._graph.index(vertex) for vertex in near]] = True
        state = State(self.n)
        narrator = Narrator(self._graph, self.params, state)
        T = numbered_rows(self._graph, self._draw, self.params, state, watched)
        yield from algorithm_1(T, self.params, self._draw, state, narrator)
        yield narrator.finished(listed_length(self._draw, self.params))

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self._graph.n

    @property
    def m(self) -> int:
        """The number of edges, once the graph is simple."""
        return self._graph.m

    @property
    def j_star(self) -> int | None:
        """The open band, or None when all are open."""
        return self._draw.j_star

    @property
    def pos(self) -> Mapping[Vertex, Point] | None:
        """The graph's layout, if its vertices had a ``pos`` attribute."""
        return self._graph.pos

    @cached_property
    def graph(self) -> "nx.Graph[Vertex]":
        """The simple graph that was run, as a new networkx graph."""
        G: nx.Graph[Vertex] = nx.Graph(name=self._graph.name)
        G.add_nodes_from(self._graph.labels)
        G.add_edges_from(self._graph.pairs(self._graph.u, self._graph.v))
        for vertex, point in (self.pos or {}).items():
            G.nodes[vertex]["pos"] = point
        if self._graph.sides is not None:
            for vertex, side in zip(self._graph.labels, self._graph.sides.tolist(), strict=True):
                G.nodes[vertex]["bipartite"] = int(side)
        return G

    @cached_property
    def M(self) -> set[Edge]:
        """The greedy matching, built from Start elements."""
        return set(self._M_in_order)

    @cached_property
    def S(self) -> set[Edge]:
        """The second matching, built from Extend elements."""
        return set(self._edges_of(*matched_pairs(self._state.as_numpy()[1])))

    @cached_property
    def matching(self) -> set[Edge]:
        """What Algorithm 1 returns: a maximum matching of M ∪ S."""
        M, mates = self._state.as_numpy()[0], maximum_matching(self._state)
        u, v = matched_pairs(M)
        kept = compress(self._M_in_order, (mates[u] == v).tolist())
        gained = self._edges_of(*matched_pairs(np.where(mates == M, FREE, mates)))
        return {*kept, *gained}

    @cached_property
    def frozen(self) -> set[Vertex]:
        """The frozen vertices."""
        return {self._graph.labels[x] for x in np.flatnonzero(self._state.as_numpy()[2]).tolist()}

    @cached_property
    def augmenting_paths(self) -> list[Path]:
        """The length-3 augmenting paths (x, u, v, y). The estimators count |M| plus these."""
        middles, _ = matched_pairs(self._state.as_numpy()[0])
        paths = filter(None, (length_3_path(self._state, u) for u in middles.tolist()))
        return [tuple(self._graph.labels[x] for x in path) for path in paths]

    @cached_property
    def colors(self) -> dict[Vertex, Color]:
        """Each vertex's colour, ``"red"`` or ``"blue"``. It counts only if `params.colors`."""
        reds = zip(self._graph.labels, self._draw.red.tolist(), strict=True)
        return {vertex: "red" if red else "blue" for vertex, red in reds}

    @cached_property
    def coins(self) -> dict[Edge, bool]:
        """Each edge's coin: True freezes it, should it join M in an open band with two colours."""
        edges = self._graph.pairs(self._graph.u, self._graph.v)
        return dict(zip(edges, self._draw.coin.tolist(), strict=True))

    @cached_property
    def sequence(self) -> list[Element]:
        """T in order. Repeated Start copies, which never act, are left out when K exceeds 10."""
        edges, is_start, ranks = sorted_elements(self._draw, self.params)
        repeats = is_start & (ranks != self._draw.start[edges])
        pairs = self._graph.pairs(self._graph.u[edges], self._graph.v[edges])
        rows = zip(pairs, is_start.tolist(), ranks.tolist(), repeats.tolist(), strict=True)
        return [Element(e, "start" if start else "extend", r, again) for e, start, r, again in rows]

    @cached_property
    def mu(self) -> int | None:
        """The size of a maximum matching where that is quick to find, else None; see `mu`."""
        return mu_if_quick(self._graph)

    def oracle(self, *, on_event: QueryHook | None = None) -> "Oracle":
        """Return local oracles over this run's ranks, with an empty cache."""
        return Oracle(
            ExplicitRanks(self._graph, self.params, self._draw), on_event, self.seed, self
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the graph, layout, parameters and randomness as JSON, for `load`."""
        record = json_format.Record(self._graph, self.params, self._draw, self.seed, self.scripted)
        json_format.save(record, path)

    @cached_property
    def _M_in_order(self) -> list[Edge]:
        """Shared by `M` and `matching`, which are mostly the same edges."""
        return self._edges_of(*matched_pairs(self._state.as_numpy()[0]))

    def _edges_of(self, u: Ints, v: Ints) -> list[Edge]:
        with collector_paused():
            return list(self._graph.pairs(u, v))

    def __repr__(self) -> str:
        origin = "scripted" if self.scripted else f"seed {self.seed}"
        sizes = [f"|M| = {len(self.M):,}"]
        if self.params.extends != "never":
            sizes += [
                f"|S| = {len(self.S):,}",
                f"|M| + length-3 paths = {len(self.M) + len(self.augmenting_paths):,}",
                f"maximum matching of M ∪ S = {len(self.matching):,}",
            ]
        heading = f"Run of {self.params}, {origin}: n = {self.n:,}, m = {self.m:,}"
        return printable(f"{heading}\n{', '.join(sizes)}")


class Oracle(Questions):
    """VO, EOS and EOE with one cache. Made by `Run.oracle` or `lazy_oracle`."""

    def __init__(
        self, ranks: Ranks, on_event: QueryHook | None, seed: int | None, _run: Run | None = None
    ) -> None:
        super().__init__(ranks, on_event, seed)
        self._run = _run

    def complete(self) -> Run:
        """Return the whole run behind the answers, reading the rest of the graph if lazy."""
        if self._run is not None:
            return self._run
        graph, draw = self._ranks.complete()
        return Run(graph, self.params, draw, seed=None, scripted=True)
