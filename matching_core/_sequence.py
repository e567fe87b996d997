"""The sequence T, handed to Algorithm 1 whole or with its dead elements thrown away.

An element that would be rejected now will be rejected later too, since M, S and the frozen set
only grow. So when nobody is listening, numpy can discard such elements in blocks, most of them
before they are ever sorted.
"""

from collections.abc import Iterator
from itertools import chain, repeat

import numpy as np

from matching_core._graph import Bools, Floats, IndexedGraph, Ints
from matching_core._randomness import Draw, listed_repeats
from matching_core._state import FREE, State

Row = tuple[int, int, bool, float, bool, bool, int]
"""(u, v, is it a Start?, rank, do u and v share a colour?, does the coin freeze?, step)."""

SMALLEST_BLOCK = 2048
_IN_M, _IN_S_OR_FROZEN = 1, 2


def sorted_elements(draw: Draw, K: int) -> tuple[Ints, Bools, Floats]:
    """Return the edge, kind and rank of each listed element, in order of rank."""
    m = len(draw.start)
    repeat_edges, repeat_ranks = listed_repeats(draw, K)
    ranks = np.concatenate([draw.extend, draw.start, repeat_ranks])
    order = np.argsort(ranks, kind="stable")
    edges = np.concatenate([np.arange(m), np.arange(m), repeat_edges])
    return edges[order], order >= m, ranks[order]


def numbered_rows(
    graph: IndexedGraph, draw: Draw, K: int, state: State, watched: Bools | None
) -> Iterator[Row]:
    """Yield T with its step numbers. Dead elements away from `watched` vertices are left out."""
    edges, is_start, ranks = sorted_elements(draw, K)
    size = max(SMALLEST_BLOCK, len(edges) // 64)
    for first in range(0, len(edges), size):
        at = np.arange(first, min(first + size, len(edges)))
        if watched is not None:
            u, v, status = graph.u[edges[at]], graph.v[edges[at]], _status(state)
            alive = np.where(is_start[at], _start_alive(status, u, v), _extend_alive(status, u, v))
            at = at[alive | watched[u] | watched[v]]
        columns = _columns(graph, draw, edges[at], is_start[at], ranks[at])
        yield from zip(*columns, (at + 1).tolist(), strict=True)


def live_rows(graph: IndexedGraph, draw: Draw, state: State) -> Iterator[Row]:
    """Yield, without step numbers, the elements of T that were alive when their block began."""
    return chain.from_iterable(_live_blocks(graph, draw, state))


def _live_blocks(graph: IndexedGraph, draw: Draw, state: State) -> Iterator[Iterator[Row]]:
    starts = np.arange(graph.m)
    extends = np.flatnonzero(draw.red[graph.u] != draw.red[graph.v])
    start_ranks, extend_ranks = draw.start, draw.extend[extends]
    size = max(SMALLEST_BLOCK, graph.n // 16)
    while len(starts) or len(extends):
        # Sort only the earliest elements: what they kill never needs sorting.
        limit = min(_early_rank(start_ranks, size), _early_rank(extend_ranks, size))
        early_starts, early_extends = start_ranks <= limit, extend_ranks <= limit
        ranks = np.concatenate([start_ranks[early_starts], extend_ranks[early_extends]])
        edges = np.concatenate([starts[early_starts], extends[early_extends]])
        is_start = np.arange(len(edges)) < np.count_nonzero(early_starts)
        u, v = graph.u[edges], graph.v[edges]
        order = np.argsort(ranks)
        for first in range(0, len(order), size):
            at, status = order[first : first + size], _status(state)
            ends = status, u[at], v[at]
            at = at[np.where(is_start[at], _start_alive(*ends), _extend_alive(*ends))]
            yield zip(*_columns(graph, draw, edges[at], is_start[at], ranks[at]), repeat(0))

        status = _status(state)
        keep = ~early_starts & _start_alive(status, graph.u[starts], graph.v[starts])
        starts, start_ranks = starts[keep], start_ranks[keep]
        keep = ~early_extends & _extend_alive(status, graph.u[extends], graph.v[extends])
        extends, extend_ranks = extends[keep], extend_ranks[keep]


def _early_rank(ranks: Floats, size: int) -> float:
    """Return a rank below which lie about a quarter of `ranks`, or all if they are few."""
    if len(ranks) <= size:
        return 1.0
    sample = np.sort(ranks[:: max(1, len(ranks) // 1000)])
    return float(sample[len(sample) // 4])


def _status(state: State) -> "np.ndarray[tuple[int], np.dtype[np.uint8]]":
    """Pack each vertex's state into a byte, so that random look-ups stay in the CPU's cache."""
    M, S, frozen = state.as_numpy()
    blocked = ((S != FREE) | frozen).view(np.uint8)
    return (M != FREE).view(np.uint8) * _IN_M + blocked * _IN_S_OR_FROZEN  # type: ignore[no-any-return]


def _start_alive(status: np.ndarray, u: Ints, v: Ints) -> Bools:
    return np.asarray((status[u] | status[v]) & _IN_M == 0)


def _extend_alive(status: np.ndarray, u: Ints, v: Ints) -> Bools:
    return np.asarray(status[u] + status[v] <= _IN_M)


def _columns(
    graph: IndexedGraph, draw: Draw, edges: Ints, is_start: Bools, ranks: Floats
) -> tuple[list[int], list[int], list[bool], list[float], list[bool], list[bool]]:
    u, v = graph.u[edges], graph.v[edges]
    same_color, coin = draw.red[u] == draw.red[v], draw.coin[edges]
    return (
        u.tolist(),
        v.tolist(),
        is_start.tolist(),
        ranks.tolist(),
        same_color.tolist(),
        coin.tolist(),
    )
