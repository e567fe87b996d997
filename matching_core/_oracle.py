"""Local queries about M and S, in the user's labels."""

from dataclasses import dataclass
from typing import Any

from matching_core import _checks
from matching_core._access import AdjacencyList, as_access
from matching_core._errors import GraphError
from matching_core._graph import Edge, Vertex
from matching_core._lazy_ranks import LazyRanks
from matching_core._machine import Machine
from matching_core._params import Constants, ParamsLike, as_params, constants_for
from matching_core._ranks import Ranks
from matching_core._readers import ListReader
from matching_core._run import Run
from matching_core.events import Color, Path, QueryHook


@dataclass(frozen=True)
class Answer:
    """What one query cost."""

    calls: int
    """The paper's F: calls to EOS and EOE, cache hits included."""
    probes: int
    """New reads of the graph."""
    longest_path: int
    """Edges on the longest query path."""


@dataclass(frozen=True)
class VertexAnswer(Answer):
    """A vertex's mates in M and S, None where it is free."""

    vertex: Vertex
    m_mate: Vertex | None
    s_mate: Vertex | None


@dataclass(frozen=True)
class EdgeAnswer(Answer):
    """Whether an edge is in M, and whether it is in S."""

    edge: Edge
    in_M: bool
    in_S: bool


@dataclass(frozen=True)
class PathAnswer(Answer):
    """The length-3 augmenting path through a vertex, or None. True when there is one."""

    vertex: Vertex
    path: Path | None

    def __bool__(self) -> bool:
        return self.path is not None


class Oracle:
    """VO, EOS and EOE with one cache. Made by `Run.oracle` or `lazy_oracle`."""

    def __init__(self, ranks: Ranks, on_event: QueryHook | None, seed: int | None) -> None:
        self._ranks, self._machine = ranks, Machine(ranks)
        self.on_event, self.seed = on_event, seed

    @property
    def on_event(self) -> QueryHook | None:
        """The hook that receives each `events.QueryEvent`."""
        return self._ranks.hook

    @on_event.setter
    def on_event(self, hook: QueryHook | None) -> None:
        _checks.hook("on_event", hook)
        self._ranks.hook = hook

    @property
    def params(self) -> Constants:
        """The constants in force."""
        return self._ranks.constants

    def vertex(self, v: Vertex, *, only_M: bool = False, as_printed: bool = False) -> VertexAnswer:
        """Ask VO for the mates of `v`.

        With `only_M`, no Extend element is asked about, and `s_mate` is None. `as_printed` runs
        Algorithm 2 with its misprint, which can put a frozen vertex in S.
        """
        start = self._begin()
        mates = self._machine.mates(self._ranks.index(v), only_M=only_M, as_printed=as_printed)
        m_mate, s_mate = (None if x is None else self._ranks.label(x) for x in mates)
        return VertexAnswer(*self._cost(start), v, m_mate, s_mate)

    def edge(self, u: Vertex, v: Vertex) -> EdgeAnswer:
        """Ask whether uv is in M, and whether it is in S. A non-edge is in neither.

        EOS and EOE look only at an edge's far end, so this asks VO, which clears the near one.
        """
        start, far = self._begin(), self._ranks.index(v)
        m_mate, s_mate = self._machine.mates(self._ranks.index(u))
        return EdgeAnswer(*self._cost(start), (u, v), m_mate == far, s_mate == far)

    def path(self, v: Vertex, *, only_ends: bool = False) -> PathAnswer:
        """Ask whether `v` is on a length-3 augmenting path.

        With `only_ends`, this is the estimators' question, and stops once `v` is matched in M.
        """
        start, machine, end = self._begin(), self._machine, self._ranks.index(v)
        found = None
        if machine.m_mate(end) is None:
            found = machine.path_from(end)
        elif not only_ends:
            x = machine.mates(end)[1]
            if x is not None and machine.m_mate(x) is None:
                found = machine.path_from(x)
        if found and found[1] > found[2]:
            found = found[::-1]  # The way round that Run.augmenting_paths gives it.
        return PathAnswer(*self._cost(start), v, found and tuple(map(self._ranks.label, found)))

    def color(self, v: Vertex) -> Color:
        """Return the colour of `v`, at no cost."""
        return "red" if self._ranks.is_red(self._ranks.index(v)) else "blue"

    def clear_cache(self) -> None:
        """Forget every answer. The randomness stays, so the answers will not change."""
        self._machine.cache.clear()
        self._ranks.forget()

    def complete(self) -> Run:
        """Return the whole run behind the answers, reading the rest of the graph if lazy."""
        return self._ranks.complete()

    def _begin(self) -> int:
        self._machine.calls = self._machine.longest_path = 0
        return self._ranks.probes

    def _cost(self, start: int) -> tuple[int, int, int]:
        return self._machine.calls, self._ranks.probes - start, self._machine.longest_path


def lazy_oracle(
    G: Any,
    params: ParamsLike = "practical",
    *,
    seed: int | None = None,
    on_event: QueryHook | None = None,
) -> Oracle:
    """Return oracles whose ranks are drawn only as queries reach them.

    `G` is an `AdjacencyList`, or any graph that `estimate` takes except an `AdjacencyMatrix`.
    Cost does not depend on K, and memory grows only with what is touched. The same seed and the
    same queries, in the same order, give the same answers.

    Examples
    --------
    >>> oracle = lazy_oracle([(1, 2)], seed=0)
    >>> oracle.vertex(1).m_mate, oracle.complete().M
    (2, {(1, 2)})
    """
    access = as_access(G)
    if not isinstance(access, AdjacencyList):
        raise GraphError("The oracles need an adjacency list. For a matrix, use mc.estimate.")
    constants = constants_for(as_params(params), access.n, access.max_degree)
    seed = _checks.seed_or_new(seed)
    return Oracle(LazyRanks(ListReader(access), constants, str(seed)), on_event, seed)
