"""Putting questions to an oracle, or replaying a sample, and filming what happens."""

import matching_core as mc
from matching_core import _checks, events
from matching_core._access import Access
from matching_core._graph import IndexedGraph, Vertex
from matching_core._lazy_ranks import LazyRanks
from matching_core._params import ParamsLike
from matching_core._readers import OutOfProbes
from viz._frames import region
from viz._frames.estimate import estimate_title
from viz._frames.film import Film
from viz._frames.query import Backdrop, query_film
from viz._frames.run import run_title
from viz._frames.text import plain_text, title
from viz._frames.trace import Trace
from viz._views.placing import Layout, layout_for
from viz._views.shell import parsed

_MOST_PROBES = 1_000_000
"""A lazy query on a huge dense graph could otherwise take all the memory there is."""


class Queries:
    """One oracle, and what its earlier queries have uncovered."""

    def __init__(
        self,
        source: mc.Run | Access,
        params: ParamsLike | None,
        seed: int | None,
        pos: Layout | None,
    ) -> None:
        if source.n == 0:
            raise mc.GraphError("This graph has no vertex to ask about.")
        if isinstance(source, mc.Run):
            run, self._oracle, heading = source, source.oracle(), run_title(source)
        else:
            run, self._oracle = None, mc.lazy_oracle(source, params or "practical", seed=seed)
            heading = title(self._oracle.params, self._oracle.seed, source.name)
        self._graph = source._graph
        drawn = _drawable(self._graph)
        self._pos = dict(layout_for(drawn, pos)) if drawn else {}
        self._backdrop = Backdrop(heading, self._oracle.color, source.m, drawn, self._pos, run)
        self._earlier: dict[events.QueryEvent, None] = {}
        self.vertex = self._oracle._ranks.label(0)

    @property
    def run(self) -> mc.Run | None:
        return self._backdrop.run

    def move(self, pos: Layout) -> None:
        self._pos.update(pos if self._backdrop.graph else {})

    def clear(self) -> None:
        self._oracle.clear_cache()
        if self.run:
            self._earlier.clear()

    def vertex_called(self, text: str) -> Vertex:
        if self._graph is None:
            return parsed("The vertex", text, int)
        return next((v for v in self._graph.labels if plain_text(v) == text.strip()), text)

    def film(self, vertex: Vertex, keep_cache: bool, as_printed: bool, follow: bool) -> Film:
        oracle, ranks = self._oracle, self._oracle._ranks
        vertex = ranks.label(ranks.index(vertex))
        if not keep_cache:
            self.clear()
        oracle.on_event = trace = Trace(vertex, follow, as_printed and not follow)
        if isinstance(ranks, LazyRanks):
            ranks.reader.allowance = ranks.probes + _MOST_PROBES
        try:
            answer = (
                oracle.path(vertex, only_ends=True)
                if follow
                else oracle.vertex(vertex, as_printed=as_printed)
            )
        except OutOfProbes:
            raise mc.InputError(
                f"The query about {vertex!r} needs over {_MOST_PROBES:,} probes. Try another."
            ) from None
        trace.calls, trace.probes = answer.calls, answer.probes
        trace.path = getattr(answer, "path", None)
        trace.outcome = "unmatched" if trace.answers[0].m_mate is None else "matched"
        film = query_film(trace, self._backdrop, list(self._earlier))
        film.data["vertexAction"] = "ask"
        if self._backdrop.graph and not trace.as_printed:
            self._earlier.update(dict.fromkeys(trace.shown))
        self.vertex = vertex
        return film


def _drawable(graph: IndexedGraph | None) -> IndexedGraph | None:
    return graph if graph and region.fits(graph) else None


def sample_film(est: mc.Estimate, index: int, pos: Layout | None) -> Film:
    sample = est.samples[_checks.whole("sample", index, 0, len(est.samples) - 1)]
    sampler, is_matrix = est._sampler, est.method == "matrix"
    trace = Trace(sample.vertex, True, calls=sample.calls, probes=sample.probes)
    trace.path, trace.outcome = sample.path, sample.outcome
    machine = sampler.machine_before(sample.index, trace)
    sampler.take(sample.index, machine)
    ranks = machine.ranks
    assert isinstance(ranks, LazyRanks)
    drawn = None if is_matrix else _drawable(sampler.access._graph)
    backdrop = Backdrop(
        f"sample {sample.index:,} · {estimate_title(est)}",
        lambda vertex: "red" if ranks.is_red(ranks.index(vertex)) else "blue",
        sampler.access.m,
        drawn,
        layout_for(drawn, pos) if drawn else {},
        None,
        is_matrix,
    )
    return query_film(trace, backdrop)
