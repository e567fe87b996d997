"""Turns Algorithm 1's decisions into events. A run that nobody listens to has no narrator."""

from collections.abc import Iterable, Iterator

from matching_core import events
from matching_core._algorithm.augmenting_paths import (
    augmenting_paths,
    length_3_path,
    maximum_matching,
)
from matching_core._algorithm.parameters import Constants
from matching_core._algorithm.sequence import Row
from matching_core._algorithm.state import State, matched_pairs
from matching_core._graphs.indexed import IndexedGraph
from matching_core.events import Condition, Failure, FreezeCause, RunEvent


class Narrator:
    """Remembers when each vertex was matched, to name the step to blame for a rejection."""

    def __init__(self, graph: IndexedGraph, constants: Constants, state: State) -> None:
        self._graph, self._constants, self._state = graph, constants, state
        self._m_step: dict[int, int] = {}
        self._s_step: dict[int, int] = {}
        self._started: set[tuple[int, int]] = set()
        self._path_ending_at: dict[int, tuple[int, ...]] = {}

    def start_accepted(self, row: Row, cause: FreezeCause | None) -> Iterator[RunEvent]:
        u, v, _, rank, _, _, step = row
        edge = self._graph.pair(u, v)
        self._m_step[u] = self._m_step[v] = step
        yield self._processed(row)
        yield events.StartAccepted(step, edge, self._constants.band(rank))
        if cause:
            yield events.Frozen(step, edge, cause)
        for end in (u, v):
            if path := self._path_ending_at.get(end):
                del self._path_ending_at[path[0]], self._path_ending_at[path[-1]]
                yield events.PathLost(step, self._labels(path), self._graph.labels[end])
        yield from self._new_path(step, u)

    def start_rejected(self, row: Row) -> Iterator[RunEvent]:
        u, v, *_, step = row
        yield self._processed(row)
        failure = self._failure("free_in_M", (u, v), self._m_step)
        yield events.StartRejected(step, self._graph.pair(u, v), (failure,))

    def extend_accepted(self, row: Row) -> Iterator[RunEvent]:
        u, v, *_, step = row
        self._s_step[u] = self._s_step[v] = step
        yield self._processed(row)
        yield events.ExtendAccepted(step, self._graph.pair(u, v))
        yield from self._new_path(step, u if u in self._m_step else v)

    def extend_rejected(
        self, row: Row, free_in_S: bool, one_end_in_M: bool, colors_differ: bool, not_frozen: bool
    ) -> Iterator[RunEvent]:
        u, v, *_, step = row
        edge = self._graph.pair(u, v)
        failures = []
        if not free_in_S:
            failures.append(self._failure("free_in_S", (u, v), self._s_step))
        if not one_end_in_M:
            failures.append(self._failure("one_end_in_M", (u, v), self._m_step))
        if not colors_differ:
            failures.append(Failure("colors_differ", edge, ()))
        if not not_frozen:
            frozen = [x for x in (u, v) if self._state.frozen[x]]
            failures.append(self._failure("not_frozen", frozen, self._m_step))
        yield self._processed(row)
        yield events.ExtendRejected(step, edge, tuple(failures))

    def finished(self, step: int) -> RunEvent:
        matching = self._graph.pairs(*matched_pairs(maximum_matching(self._state)))
        flipped = map(self._labels, augmenting_paths(self._state))
        return events.Finished(step, frozenset(matching), tuple(flipped))

    def _processed(self, row: Row) -> RunEvent:
        u, v, is_start, rank, _, _, step = row
        repeat = is_start and (u, v) in self._started
        if is_start:
            self._started.add((u, v))
        kind: events.Kind = "start" if is_start else "extend"
        element = events.Element(self._graph.pair(u, v), kind, rank, repeat)
        return events.ElementProcessed(step, element)

    def _new_path(self, step: int, u: int) -> Iterator[RunEvent]:
        if path := length_3_path(self._state, u):
            self._path_ending_at[path[0]] = self._path_ending_at[path[-1]] = path
            yield events.PathFound(step, self._labels(path))

    def _failure(self, condition: Condition, ends: Iterable[int], since: dict[int, int]) -> Failure:
        guilty = [x for x in ends if x in since]
        return Failure(condition, self._labels(guilty), tuple([since[x] for x in guilty]))

    def _labels(self, vertices: Iterable[int]) -> events.Path:
        labels = self._graph.labels
        return tuple([labels[x] for x in vertices])
