"""Lemma 5.11 and Figure 5: T cut into doubling prefixes, which keep query paths short."""

import math
from dataclasses import dataclass

import numpy as np

from matching_core._algorithm.state import FREE
from matching_core._graphs.indexed import Bools, Floats
from matching_core._run import Run
from matching_core.analysis._approximation import matched_at
from matching_core.events import Element


@dataclass(frozen=True)
class Round:
    """One prefix. An element is *live* until it is processed, or can no longer join M or S."""

    until: float
    """The rank at which the prefix ends."""
    prefix: list[Element]
    """P_i: the elements in it that were live when the round began."""
    killed: list[Element]
    """D_i: the later elements that it rules out."""
    live_degree: int
    """The most live elements that touch a live element afterwards. Every Start copy counts."""
    target: float
    """What Corollary 5.27 wants that to be at most."""


def halving(run: Run) -> list[Round]:
    """Cut T as the proof of Lemma 5.11 does. Round 0 is before any element is processed.

    Round i takes the share ln n / b of the ranks that remain, where b is its `target`. The proof
    has a large constant before the logarithm, and this has 1. Repeated Start copies are not listed.
    """
    graph, draw, params = run._graph, run._draw, run.params
    has_extends = params.extends != "never"
    ranks = np.concatenate([draw.start, draw.extend])
    deaths = np.concatenate(_deaths(run))
    live = np.repeat([True, has_extends], graph.m)

    def elements(chosen: Bools) -> list[Element]:
        at = np.flatnonzero(chosen)
        edges = graph.pairs(graph.u[at % max(graph.m, 1)], graph.v[at % max(graph.m, 1)])
        rows = zip(edges, at.tolist(), ranks[at].tolist(), strict=True)
        return [Element(e, "start" if i < graph.m else "extend", rank) for e, i, rank in rows]

    rounds: list[Round] = []
    until, target = 0.0, 2.0 * (params.K + has_extends) * graph.max_degree
    while not rounds or live.any():
        prefix = live & (ranks <= until)
        killed = live & ~prefix & (deaths <= until)
        live &= ~prefix & ~killed
        degree = _live_degree(run, params.K * live[: graph.m] + live[graph.m :].astype(float))
        rounds.append(Round(until, elements(prefix), elements(killed), degree, target))
        target /= 2
        share = math.log(max(run.n, 3)) / max(target, 1)
        until = 1.0 if share >= 1 else until + share * (1 - until)
    return rounds


def _deaths(run: Run) -> tuple[Floats, Floats]:
    """Return the rank from which each edge's Start, and its Extend, would be rejected."""
    graph, draw, in_M = run._graph, run._draw, matched_at(run)
    u, v, (_, S, frozen) = graph.u, graph.v, run._state.as_numpy()
    barred = np.where(frozen, in_M, np.inf)
    for x in np.flatnonzero(S != FREE).tolist():
        barred[x] = min(barred[x], draw.extend[graph.edge_between(x, int(S[x]))])
    extend = np.minimum(np.maximum(in_M[u], in_M[v]), np.minimum(barred[u], barred[v]))
    extend[(draw.red[u] == draw.red[v]) & run.params.colors] = 0
    return np.minimum(in_M[u], in_M[v]), extend


def _live_degree(run: Run, copies: Floats) -> int:
    u, v = run._graph.u.astype(np.intp), run._graph.v.astype(np.intp)
    at = np.bincount(u, copies, run.n) + np.bincount(v, copies, run.n)
    return int((at[u] + at[v] - copies - 1)[copies > 0].max(initial=0))
