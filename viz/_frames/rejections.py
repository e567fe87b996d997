"""The rejected elements of a whole run, which are most of its steps, handled in bulk.

What Algorithm 1 says about an element depends only on the element and the state of its two ends.
So the rejections are sorted into kinds that are alike in those, the narrator tells one of
each kind, and the others echo it with their own vertices and steps.
"""

from collections import UserList
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

import matching_core as mc
from matching_core import events
from matching_core._internal import Vertex, columns_of, graph_of
from matching_core.events import RunEvent
from viz._frames.frames import Echo


class Rejections:
    """The kind of each step of a run. Its arrays are indexed by the step less one."""

    def __init__(self, run: mc.Run) -> None:
        self._labels, self._T = graph_of(run).labels, columns_of(run)
        T, steps = self._T, np.arange(1, len(self._T.rank) + 1)
        joined = np.zeros((2, run.n), dtype=np.intp)
        for row, is_taken in zip(
            joined, (T.joins & T.is_start, T.joins & ~T.is_start), strict=True
        ):
            row[T.u[is_taken]] = row[T.v[is_taken]] = steps[is_taken]
        since = np.stack([row[ends] for row in joined for ends in (T.u, T.v)], axis=1)
        self._since = np.where(since < steps[:, None], since, 0)
        """When u joined M, v joined M, u joined S and v joined S; 0 if not yet."""
        m_u, m_v, s_u, s_v = self._since.T
        red_ends = T.red[T.u].astype(np.intp) + T.red[T.v]
        for_extends = [s_u > 0, s_v > 0, s_u == s_v, red_ends == 0, red_ends == 2]
        for_extends += [T.frozen[T.u] & (m_u > 0), T.frozen[T.v] & (m_v > 0)]
        code = _bands(run, T.rank)
        for fact in (T.is_start, T.repeat, m_u > 0, m_v > 0, m_u == m_v):
            code = 2 * code + fact
        for fact in for_extends:
            code = 2 * code + (fact & ~T.is_start)

        # The narrator tells all that happens at a watched vertex, so quiet ones come first.
        degrees = graph_of(run).degrees
        self._quiet_end = np.where(degrees[T.u] < degrees[T.v], T.u, T.v)
        rejected = np.flatnonzero(~T.joins)
        rejected = rejected[np.argsort(degrees[self._quiet_end[rejected]], kind="stable")]
        _, firsts, kinds = np.unique(code[rejected], return_index=True, return_inverse=True)
        self._model = rejected[firsts]
        self._kind = np.zeros_like(steps)
        self._kind[rejected] = kinds
        self._last_change = np.maximum.accumulate(np.where(T.joins, steps, 0))
        self.models: dict[int, Any] = dict.fromkeys((self._model + 1).tolist())
        """For one step of each kind, what the narrator told. The caller fills it in."""

    def vertices_to_watch(self) -> list[Vertex]:
        """Return an end of each model's edge."""
        return [self._labels[x] for x in self._quiet_end[self._model].tolist()]

    def echoes(self) -> list[Echo]:
        """Return an echo for each step of T. Those of accepted elements mean nothing."""
        blamed = np.zeros((len(self.models) + 1, 2), dtype=np.intp)
        for kind, (step, (_, fate)) in enumerate(self.models.items()):
            if steps := fate.failures[-1].steps:
                since = self._since[step - 1].tolist()
                blamed[kind] = since.index(steps[0]), since.index(steps[-1])
        first, second = np.take_along_axis(self._since, blamed[self._kind], axis=1).T
        T = self._T
        ranks = np.array([float(f"{rank:.3g}") for rank in T.rank.tolist()])
        columns = self._kind, self._last_change, ranks, T.u, T.v, first, second
        return list(zip(*(column.tolist() for column in columns), strict=True))

    def told(self, step: int) -> tuple[RunEvent, ...]:
        """Return the events of a rejection: its model's, with its own vertices and steps."""
        i, model = step - 1, int(self._model[self._kind[step - 1]])
        processed, fate = self.models[model + 1]
        edge = (self._labels[int(self._T.u[i])], self._labels[int(self._T.v[i])])
        own = dict(zip(processed.element.edge, edge, strict=True))
        when = dict(zip(self._since[model].tolist(), self._since[i].tolist(), strict=True))
        failures = tuple(
            events.Failure(
                f.condition, tuple(own[v] for v in f.vertices), tuple(when[s] for s in f.steps)
            )
            for f in fate.failures
        )
        element = replace(processed.element, edge=edge, rank=float(self._T.rank[i]))
        return events.ElementProcessed(step, element), type(fate)(step, edge, failures)


class Retold(UserList[Any]):
    """Each step's events. Where there is None, `tell` is asked for them."""

    def __init__(self, told: Sequence[Any], tell: Callable[[int], tuple[RunEvent, ...]]) -> None:
        super().__init__(told)
        self._tell = tell

    def __getitem__(self, step: Any) -> Any:
        step = range(len(self))[step]
        if isinstance(step, range):
            return [self[each] for each in step]
        return self._tell(step) if self.data[step] is None else self.data[step]


def _bands(run: mc.Run, ranks: Any) -> Any:
    """Number the bands in the order that the rising `ranks` pass through them."""
    passed, i = np.zeros(len(ranks), dtype=np.int64), 0
    while i < len(ranks):
        i = int(ranks.searchsorted(run.params.alpha(run.params.band(ranks[i])), "right"))
        passed[i : i + 1] = 1
    return passed.cumsum()
