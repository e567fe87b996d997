"""Sections 2 to 4: why the matching beats one half."""

import math
import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from matching_core._algorithm.state import FREE, matched_pairs
from matching_core._graphs.exact_mu import maximum_mates
from matching_core._graphs.indexed import Edge, Floats
from matching_core._run import Run
from matching_core._support import checks
from matching_core.events import Element, Path


@dataclass(frozen=True)
class Overlay:
    """M laid over one maximum matching M*."""

    best: set[Edge]
    augmenting: list[Path]
    """The components of M ⊕ M* with one more edge of M* than of M. There are μ - |M|."""
    balanced: list[Path]
    """Its even paths, and its cycles, which end where they begin."""


def overlay(run: Run) -> Overlay:
    """Split M ⊕ M* into its components, as the proof of Claim 3.1 does."""
    graph, best = run._graph, maximum_mates(run._graph)
    M = {x: y for x, y in enumerate(run._state.M) if y != FREE}
    apart = {x for x in M.keys() | best.keys() if M.get(x) != best.get(x)}
    found = Overlay({graph.pair(x, y) for x, y in best.items()}, [], [])
    # Ends first, so that a walk begins in the middle only of a cycle.
    for x in sorted(apart, key=lambda x: (x in M and x in best, x)):
        if x not in apart:
            continue
        walk, (mates, others) = [x], (best, M) if x in best else (M, best)
        while walk[-1] in mates and (len(walk) == 1 or walk[-1] != x):
            walk.append(mates[walk[-1]])
            mates, others = others, mates
        apart.difference_update(walk)
        group = found.balanced if len(walk) % 2 else found.augmenting
        group.append(tuple(graph.labels[y] for y in walk))
    return found


def short_paths(run: Run) -> list[Path]:
    """Return the length-3 augmenting paths in M ⊕ M*, for one maximum matching M*.

    Claim 3.1 promises at least 2μ - 3|M| of them. S finds only some.
    """
    best, M, labels = maximum_mates(run._graph), run._state.M, run._graph.labels
    middles = zip(*(side.tolist() for side in matched_pairs(run._state.as_numpy()[0])), strict=True)
    paths = [(best[u], u, v, best[v]) for u, v in middles if u in best and v in best]
    return [tuple(labels[x] for x in path) for path in paths if M[path[0]] == M[path[3]] == FREE]


def unusual_edges(run: Run) -> set[Edge]:
    """Return the set A of Definition 4.2, which Lemma 4.3 shows to be small.

    An edge e of M is unusual if an Extend that touches it, its own included, comes either before
    any edge of M touches that Extend, or within a factor D after e while only e touches it.
    """
    return set(early_extends(run))


def early_extends(run: Run) -> dict[Edge, Element]:
    """Return, for each unusual edge, an Extend that makes it so."""
    if run.params.extends == "never":
        return {}
    graph, extend, joined = run._graph, run._draw.extend, matched_at(run)
    found = {}
    for near, far in ((graph.u, graph.v), (graph.v, graph.u)):
        own, other = joined[near], joined[far]
        far_is_free = (extend < other) | (own == other)
        too_early = np.flatnonzero(np.isfinite(own) & far_is_free & (extend < run.params.D * own))
        for x, e in dict(zip(near[too_early].tolist(), too_early.tolist(), strict=True)).items():
            edge = graph.pair(graph.u.item(e), graph.v.item(e))
            found[graph.pair(x, run._state.M[x])] = Element(edge, "extend", extend.item(e))
    return found


def wasted_edges(run: Run) -> set[Edge]:
    """Return the edges of S with both ends in M by the end, which no length-3 path can use."""
    in_M = {end for edge in run.M for end in edge}
    return {edge for edge in run.S if in_M.issuperset(edge)}


def crossings(run: Run) -> dict[Edge, tuple[float, float, float]]:
    """Return three ranks for each wasted edge: its earlier M edge's, its own, its later M edge's.

    Unless the earlier one is unusual, they rise, and the first rise is by a factor of D or more.
    """
    graph, joined = run._graph, matched_at(run)
    found = {}
    for edge in sorted(wasted_edges(run), key=graph.edge_index):
        earlier, later = sorted(joined.item(graph.index(end)) for end in edge)
        found[edge] = earlier, run._draw.extend.item(graph.edge_index(edge)), later
    return found


def band_sizes(run: Run) -> dict[int, int]:
    """Return |M_j| for each band j. Band 1 holds the latest ranks."""
    sizes = dict.fromkeys(range(1, run.params.bands + 1), 0)
    for rank in matched_at(run)[matched_pairs(run._state.as_numpy()[0])[0]].tolist():
        sizes[run.params.band(rank)] += 1
    return sizes


def log2_threshold(run: Run, j: int) -> float:
    """Return the logarithm of q(j), the share of M that Claim 4.7 asks of band j."""
    return 20 * (j - 3 / run.params.given.epsilon)


def significant_band(run: Run) -> int | None:
    """Return Claim 4.7's band: the least j with |M_j| ≥ 2^(20(j - 3/ε)) |M|. None if M is empty."""
    for j, size in band_sizes(run).items():
        if size and math.log2(size / len(run.M)) >= log2_threshold(run, j):
            return j
    return None


def two_stage(run: Run) -> Run:
    """Return `run` with every Extend put off until M is complete, and its other rules kept.

    This is the limit of large K. The Start ranks, and so M and its bands, stay as they are. So do
    the colours, which spoil seven paths in eight: Section 2.1's method has none, and is the
    ``"two-stage"`` preset.
    """
    if run.params.extends != "interleaved":
        return run
    done = float(run._draw.start.max(initial=0))
    if done == 1:  # Only a scripted order can end on a first Start, which leaves no room after it.
        return two_stage(_with_ranks(run, run._draw.start * (1 - 1e-9), run._draw.extend))
    return _with_ranks(run, run._draw.start, done + (1 - done) * run._draw.extend)


def subsampled_greedy(
    edges: Iterable[Edge], matching: Iterable[Edge], p: float, seed: int | None = None
) -> int:
    """Return one draw of X in Proposition 3.2, whose mean is at least p(|M| - 2p|V|).

    `edges` are pairs (v, u) of a bipartite graph, with v in V, in the order that greedy takes
    them. Each v is kept with probability `p`. X counts the edges of `matching` whose v greedy
    then matches.
    """
    p, coin = checks.real("p", p, 0, 1), random.Random(checks.seed_or_new(seed))
    kept: dict[object, bool] = {}
    matched_v, matched_u = set(), set()
    for v, u in edges:
        if v not in kept:
            kept[v] = coin.random() < p
        if kept[v] and v not in matched_v and u not in matched_u:
            matched_v.add(v)
            matched_u.add(u)
    return sum(v in matched_v for v, _ in matching)


def with_early_ranks(run: Run, start: Mapping[Edge, float], extend: Mapping[Edge, float]) -> Run:
    """Return `run` with these ranks set by hand, and all others moved to above one half."""
    ranks = [(1 + run._draw.start) / 2, (1 + run._draw.extend) / 2]
    for column, given in zip(ranks, (start, extend), strict=True):
        column[[run._graph.edge_index(edge) for edge in given]] = list(given.values())
    return _with_ranks(run, *ranks)


def _with_ranks(run: Run, start: Floats, extend: Floats) -> Run:
    draw = replace(run._draw, start=start, extend=extend)
    return Run(run._graph, run.params, draw, run.seed, scripted=True)


def matched_at(run: Run) -> Floats:
    """Return the rank at which M matches each vertex, or infinity."""
    graph = run._graph
    in_M = run._state.as_numpy()[0][graph.u] == graph.v
    ranks = np.full(graph.n, np.inf)
    ranks[graph.u[in_M]] = ranks[graph.v[in_M]] = run._draw.start[in_M]
    return ranks
