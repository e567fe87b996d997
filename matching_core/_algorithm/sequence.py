"""The sequence T, handed to Algorithm 1 whole or with its dead elements thrown away.

An element that would be rejected now will be rejected later too, since M, S and the frozen set
only grow. So when nobody is listening, numpy can discard such elements in blocks, most of them
before they are ever sorted.
"""

from collections.abc import Callable, Iterator
from itertools import chain, repeat

import numpy as np
from numpy.typing import NDArray

from matching_core._algorithm.draw import Draw, listed_repeats
from matching_core._algorithm.parameters import Constants
from matching_core._algorithm.state import FREE, State
from matching_core._graphs.indexed import Bools, Floats, IndexedGraph, Ints

Row = tuple[int, int, bool, float, bool, bool, int]
"""(u, v, is it a Start?, rank, do u and v share a colour?, does the coin freeze?, step)."""

Bytes = NDArray[np.uint8]

_BLOCK = 4096
_IN_M, _IN_S_OR_FROZEN = np.uint8(1), np.uint8(2)


def sorted_elements(draw: Draw, constants: Constants) -> tuple[Ints, Bools, Floats]:
    """Return the edge, kind and rank of each listed element, in order of rank."""
    m = len(draw.start)
    repeat_edges, repeat_ranks = listed_repeats(draw, constants)
    ranks = np.concatenate([draw.extend, draw.start, repeat_ranks])
    order = np.argsort(ranks, kind="stable")
    if constants.extends == "never":
        order = order[order >= m]
    edges = np.concatenate([np.arange(m), np.arange(m), repeat_edges])
    return edges[order], order >= m, ranks[order]


def listed_length(draw: Draw, constants: Constants) -> int:
    """Return how many elements `sorted_elements` lists."""
    kinds = 1 if constants.extends == "never" else 2
    return kinds * len(draw.start) + len(listed_repeats(draw, constants)[0])


def numbered_rows(
    graph: IndexedGraph, draw: Draw, constants: Constants, state: State, watched: Bools | None
) -> Iterator[Row]:
    """Yield T with its step numbers. Dead elements away from `watched` vertices are left out."""
    edges, is_start, ranks = sorted_elements(draw, constants)
    for first in range(0, len(edges), _BLOCK):
        at = np.arange(first, min(first + _BLOCK, len(edges)))
        if watched is not None:
            u, v = graph.u[edges[at]], graph.v[edges[at]]
            alive = _alive(is_start[at], _status(state, u), _status(state, v))
            at = at[alive | watched[u] | watched[v]]
        columns = _columns(graph, draw, edges[at], is_start[at], ranks[at])
        yield from zip(*columns, (at + 1).tolist(), strict=True)


def live_rows(graph: IndexedGraph, draw: Draw, constants: Constants, state: State) -> Iterator[Row]:
    """Yield, without step numbers, the elements of T that were alive when their block began."""
    return chain.from_iterable(_live_blocks(graph, draw, constants, state))


def _live_blocks(
    graph: IndexedGraph, draw: Draw, constants: Constants, state: State
) -> Iterator[Iterator[Row]]:
    starts = np.arange(graph.m)
    extends = starts[:0] if constants.extends == "never" else starts
    if constants.colors and len(extends):
        extends = extends[draw.red[graph.u] != draw.red[graph.v]]
    while len(starts) or len(extends):
        # Sort only the earliest elements: what they kill never needs sorting.
        limit = min(_early_rank(draw.start, starts), _early_rank(draw.extend, extends))
        early_starts = _select(starts, lambda e, limit=limit: draw.start[e] <= limit)
        early_extends = _select(extends, lambda e, limit=limit: draw.extend[e] <= limit)
        edges = np.concatenate([early_starts, early_extends])
        ranks = np.concatenate([draw.start[early_starts], draw.extend[early_extends]])
        order = np.argsort(ranks)
        for first in range(0, len(order), _BLOCK):
            at = order[first : first + _BLOCK]
            block, is_start = edges[at], at < len(early_starts)
            alive = _alive(is_start, _status(state, graph.u[block]), _status(state, graph.v[block]))
            columns = _columns(graph, draw, block[alive], is_start[alive], ranks[at[alive]])
            yield zip(*columns, repeat(0))

        # Whatever was just processed is dead too: it was rejected, or it matched its own ends.
        status = _status(state, np.s_[:])
        starts = _survivors(graph, starts, True, status)
        extends = _survivors(graph, extends, False, status)


def _early_rank(ranks: Floats, edges: Ints) -> float:
    """Return a rank below which lie about a fifth of these edges' `ranks`, or all of a few."""
    if len(edges) <= _BLOCK:
        return 1.0
    sample = np.sort(ranks[edges[:: len(edges) // 1000]])
    return float(sample[len(sample) // 5])


def _survivors(graph: IndexedGraph, edges: Ints, is_start: bool, status: Bytes) -> Ints:
    return _select(edges, lambda e: _alive(is_start, status[graph.u[e]], status[graph.v[e]]))


def _select(edges: Ints, test: Callable[..., Bools]) -> Ints:
    """Filter a slice at a time, so that the temporary arrays stay in the CPU's cache."""
    slices = np.array_split(edges, 1 + len(edges) // (16 * _BLOCK))
    return np.concatenate([part[test(part)] for part in slices])


def _status(state: State, vertices: Ints | slice) -> Bytes:
    """Pack the state of each of these vertices into a byte."""
    M, S, frozen = (column[vertices] for column in state.as_numpy())
    blocked = (S != FREE) | frozen
    return np.asarray((M != FREE) * _IN_M + blocked * _IN_S_OR_FROZEN)


def _alive(is_start: Bools | bool, at_u: Bytes, at_v: Bytes) -> Bools:
    """Tell which elements Algorithm 1 would accept now, if their colours allowed it."""
    at_either_end, at_both_ends = at_u | at_v, at_u & at_v
    free_in_M = (at_either_end & _IN_M) == 0
    one_end_in_M = (at_both_ends & _IN_M) == 0
    free_in_S_and_not_frozen = (at_either_end & _IN_S_OR_FROZEN) == 0
    return np.asarray(np.where(is_start, free_in_M, one_end_in_M & free_in_S_and_not_frozen))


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
