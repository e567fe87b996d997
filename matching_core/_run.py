"""A run of Algorithm 1: starting one, and reading its results."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import compress
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from matching_core import _checks, _scripting
from matching_core._algorithm import algorithm_1
from matching_core._augment import length_3_path, maximum_matching
from matching_core._collector import collector_paused
from matching_core._errors import InputError, ParameterError
from matching_core._exact import mu_if_quick
from matching_core._graph import Edge, GraphLike, IndexedGraph, Ints, Point, Vertex, index_graph
from matching_core._narrator import Narrator
from matching_core._params import Constants, ParamsLike, as_params, constants_for
from matching_core._randomness import Draw, draw, listed_repeats
from matching_core._sequence import live_rows, numbered_rows, sorted_elements
from matching_core._state import FREE, State, matched_pairs
from matching_core.events import Color, Element, Path, QueryHook, RunEvent, RunHook

if TYPE_CHECKING:
    from matching_core._oracle import Oracle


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
        self._graph, self._draw, self._state = graph, draw, State(graph.n)
        self.params, self.seed, self.scripted = params, seed, scripted
        T = live_rows(graph, draw, self._state)
        deque(algorithm_1(T, params, draw, self._state, None), maxlen=0)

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
        T = numbered_rows(self._graph, self._draw, self.params.K, state, watched)
        yield from algorithm_1(T, self.params, self._draw, state, narrator)
        yield narrator.finished(2 * self.m + len(listed_repeats(self._draw, self.params.K)[0]))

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
        """Each vertex's colour, ``"red"`` or ``"blue"``."""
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
        edges, is_start, ranks = sorted_elements(self._draw, self.params.K)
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
        from matching_core._explicit_ranks import ExplicitRanks
        from matching_core._oracle import Oracle

        return Oracle(ExplicitRanks(self), on_event, self.seed)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the graph, layout, parameters and randomness as JSON, for `load`."""
        from matching_core._saving import save

        save(self, path)

    @cached_property
    def _M_in_order(self) -> list[Edge]:
        """Shared by `M` and `matching`, which are mostly the same edges."""
        return self._edges_of(*matched_pairs(self._state.as_numpy()[0]))

    def _edges_of(self, u: Ints, v: Ints) -> list[Edge]:
        with collector_paused():
            return list(self._graph.pairs(u, v))

    def __repr__(self) -> str:
        origin = "scripted" if self.scripted else f"seed {self.seed}"
        return (
            f"Run of {self.params}, {origin}: n = {self.n:,}, m = {self.m:,}\n"
            f"|M| = {len(self.M):,}, |S| = {len(self.S):,}, "
            f"|M| + length-3 paths = {len(self.M) + len(self.augmenting_paths):,}, "
            f"maximum matching of M ∪ S = {len(self.matching):,}"
        )


def run(
    G: GraphLike,
    params: ParamsLike = "practical",
    *,
    seed: int | None = None,
    on_event: RunHook | None = None,
    order: _scripting.Order | None = None,
    colors: Mapping[Vertex, str] | None = None,
    coins: Mapping[Edge, bool] | None = None,
    j_star: int | None = None,
) -> Run:
    """Run Algorithm 1 on `G`, in O(m log m) time whatever K is.

    Parameters
    ----------
    G : networkx graph, (m, 2) integer array, or list of edges
        Directions, repeats and loops are dropped with one warning; weights are ignored.
    params : "practical", "classroom", "paper" or Params
    seed : int, optional
        The same graph and seed give the same run, in any process. Drawn if omitted.
    on_event : callable, optional
        Receives each `events.RunEvent`. To pull them lazily instead, use `Run.events`.
    order : list of ((u, v), "start" or "extend"), optional
        The opening of T, or all of it. Elements that it omits follow in random order.
    colors : mapping of vertex to "red" or "blue", optional
    coins : mapping of edge to bool, optional
        True freezes the edge. Vertices and edges that these two omit stay random.
    j_star : int, optional
        The one open band.

    Examples
    --------
    >>> T = [((2, 3), "start"), ((1, 2), "extend"), ((3, 4), "extend")]
    >>> colors = {1: "red", 2: "blue", 3: "red", 4: "blue"}
    >>> path = run([(1, 2), (2, 3), (3, 4)], "classroom", order=T, colors=colors)
    >>> path.M, path.augmenting_paths
    ({(2, 3)}, [(1, 2, 3, 4)])
    """
    _checks.hook("on_event", on_event)
    wish = as_params(params) if j_star is None else replace(as_params(params), j_star=j_star)
    seed = _checks.seed_or_new(seed)
    graph = index_graph(G)
    constants = constants_for(wish, graph.n, graph.max_degree)
    drawn = randomness = draw(graph, constants, seed)
    if order is not None:
        randomness = _scripting.with_order(randomness, graph, constants.K, order)
    if colors is not None:
        randomness = _scripting.with_colors(randomness, graph, colors)
    if coins is not None:
        randomness = _scripting.with_coins(randomness, graph, coins)

    result = Run(graph, constants, randomness, seed, scripted=randomness is not drawn)
    if on_event is not None:
        for event in result.events():
            on_event(event)
    return result


def find_seed(
    G: GraphLike,
    condition: Callable[[Run], Any],
    params: ParamsLike = "practical",
    *,
    start: int = 0,
    tries: int = 10_000,
) -> int:
    """Return the first seed from `start` whose run meets `condition`.

    Examples
    --------
    >>> P4 = [(1, 2), (2, 3), (3, 4)]
    >>> seed = find_seed(P4, lambda run: run.augmenting_paths, "classroom")
    >>> len(run(P4, "classroom", seed=seed).matching)
    2
    """
    if not callable(condition):
        raise ParameterError(f"condition must be a callable that takes a run, not {condition!r}.")
    start, tries = _checks.whole("start", start, 0), _checks.whole("tries", tries, 1)
    graph = index_graph(G)
    for seed in range(start, start + tries):
        if condition(run(graph, params, seed=seed)):
            return seed
    raise InputError(
        f"No seed from {start} to {start + tries - 1} meets the condition: "
        "raise tries, or script the run with order= and colors=."
    )
