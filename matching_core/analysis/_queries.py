"""Sections 5 and 7: why queries are cheap, and why they cannot be cheaper."""

import random
from collections import Counter
from typing import Any

from matching_core import events
from matching_core._algorithm.parameters import ParamsLike
from matching_core._graphs.indexed import Edge, Vertex
from matching_core._graphs.query_models import as_access
from matching_core._run import Run
from matching_core._starting import lazy_oracle
from matching_core._support import checks
from matching_core._support.errors import GraphError, ParameterError
from matching_core.events import Element, Path


def query_calls(G: Any, params: ParamsLike, queries: int = 100) -> list[int]:
    """Return Theorem 5.2's F for that many random vertices, each under lazy ranks of its own.

    Each is one call of VO, for both mates. An estimator's sample can cost less, since it asks about
    S only where M leaves its vertex free. The seeds are 0, 1, 2 and so on.
    """
    access = as_access(G)
    if access.n == 0:
        raise GraphError("This graph has no vertex to ask about.")
    return [
        lazy_oracle(access, params, seed=seed)
        .vertex(access._label(random.Random(seed).randrange(access.n)))
        .calls
        for seed in range(checks.whole("queries", queries, 1))
    ]


def query_paths(run: Run, v: Vertex) -> list[tuple[Element, ...]]:
    """Return the stack at each call of VO(v), every edge directed away from `v`.

    There are F(v, π) of them (Theorem 5.2). Lemma 5.11 bounds their length, and by Observation
    5.10 each has its Extend elements before its Start elements.
    """
    stack: list[Element] = []
    paths: list[tuple[Element, ...]] = []

    def follow(event: events.QueryEvent) -> None:
        if isinstance(event, events.Called):
            stack.append(event.element)
            paths.append(tuple(stack))
        elif isinstance(event, events.Returned):
            stack.pop()

    run.oracle(on_event=follow).vertex(v)
    return paths


def calls_per_element(run: Run) -> dict[tuple[Edge, str], int]:
    """Return Lemma 5.8's Q by (edge, kind): the calls on it, over a fresh VO from every vertex."""
    calls: Counter[tuple[Edge, str]] = Counter()

    def count(event: events.QueryEvent) -> None:
        if isinstance(event, events.Called):
            calls[event.element.edge, event.element.kind] += 1

    for v in run.colors:
        run.oracle(on_event=count).vertex(v)
    return {
        ((u, v), kind): calls[(u, v), kind] + calls[(v, u), kind]
        for u, v in run.coins
        for kind in (("start",) if run.params.extends == "never" else ("start", "extend"))
    }


def falling_path(run: Run) -> Path:
    """Return a long path, with no vertex twice, along which the ranks of the Starts fall.

    It keeps one best path from each vertex as the ranks rise, so the longest may be longer still.
    """
    graph = run._graph
    best: list[tuple[int, ...]] = [(x,) for x in range(graph.n)]
    order = run._draw.start.argsort()
    for u, v in zip(graph.u[order].tolist(), graph.v[order].tolist(), strict=True):
        for x, onward in ((u, best[v]), (v, best[u])):
            if len(onward) >= len(best[x]) and x not in onward:
                best[x] = (x, *onward)
    return tuple(graph.labels[x] for x in max(best, key=len, default=()))


def probes_to_find_an_edge(n: int, seed: int | None = None) -> int:
    """Hide a random perfect matching on `n` vertices, and count random probes until one hits it.

    Until then the matrix looks empty, although μ = n/2: the Ω(n) bound of Section 1.
    """
    if checks.whole("n", n, 2) % 2:
        raise ParameterError(f"n must be even, for a perfect matching to exist, not {n}.")
    rng = random.Random(checks.seed_or_new(seed))
    seat = rng.sample(range(n), n)  # Seats 2i and 2i + 1 are matched.
    probes = 0
    while True:
        u, v = rng.randrange(n), rng.randrange(n)
        probes += u != v
        if seat[u] ^ 1 == seat[v]:
            return probes
