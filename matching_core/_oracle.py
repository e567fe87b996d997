"""Local queries about M and S, in the user's labels."""

from dataclasses import dataclass

from matching_core._algorithm.parameters import Constants
from matching_core._graphs.indexed import Edge, Vertex
from matching_core._oracles.call_stack import CallStack
from matching_core._oracles.ranks import Ranks
from matching_core._support import checks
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


class Questions:
    """What an `Oracle` can be asked: all of it that needs no `Run`."""

    def __init__(self, ranks: Ranks, on_event: QueryHook | None, seed: int | None) -> None:
        self._ranks, self._stack = ranks, CallStack(ranks)
        self.on_event, self.seed = on_event, seed

    @property
    def on_event(self) -> QueryHook | None:
        """The hook that receives each `events.QueryEvent`."""
        return self._ranks.hook

    @on_event.setter
    def on_event(self, hook: QueryHook | None) -> None:
        checks.hook("on_event", hook)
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
        mates = self._stack.mates(self._ranks.index(v), only_M=only_M, as_printed=as_printed)
        m_mate, s_mate = (None if x is None else self._ranks.label(x) for x in mates)
        return VertexAnswer(*self._cost(start), v, m_mate, s_mate)

    def edge(self, u: Vertex, v: Vertex) -> EdgeAnswer:
        """Ask whether uv is in M, and whether it is in S. A non-edge is in neither.

        EOS and EOE look only at an edge's far end, so this asks VO, which clears the near one.
        """
        start, far = self._begin(), self._ranks.index(v)
        m_mate, s_mate = self._stack.mates(self._ranks.index(u))
        return EdgeAnswer(*self._cost(start), (u, v), m_mate == far, s_mate == far)

    def path(self, v: Vertex, *, only_ends: bool = False) -> PathAnswer:
        """Ask whether `v` is on a length-3 augmenting path.

        With `only_ends`, this is the estimators' question, and stops once `v` is matched in M.
        """
        start, stack, end = self._begin(), self._stack, self._ranks.index(v)
        found = None
        if stack.m_mate(end) is None:
            found = stack.path_from(end)
        elif not only_ends:
            x = stack.mates(end)[1]
            if x is not None and stack.m_mate(x) is None:
                found = stack.path_from(x)
        if found and found[1] > found[2]:
            found = found[::-1]  # The way round that Run.augmenting_paths gives it.
        return PathAnswer(*self._cost(start), v, found and tuple(map(self._ranks.label, found)))

    def color(self, v: Vertex) -> Color:
        """Return the colour of `v`, at no cost."""
        return "red" if self._ranks.is_red(self._ranks.index(v)) else "blue"

    def clear_cache(self) -> None:
        """Forget every answer. The randomness stays, so the answers will not change."""
        self._stack.cache.clear()
        self._ranks.forget()

    def _begin(self) -> int:
        self._stack.calls = self._stack.longest_path = 0
        return self._ranks.probes

    def _cost(self, start: int) -> tuple[int, int, int]:
        return self._stack.calls, self._ranks.probes - start, self._stack.longest_path
