"""Augmenting paths for M in M ∪ S, whose components are paths and even cycles."""

from collections.abc import Iterator

import numpy as np

from matching_core._algorithm.state import FREE, State
from matching_core._graphs.indexed import Ints


def length_3_path(state: State, u: int) -> tuple[int, int, int, int] | None:
    """Return the augmenting path (x, u, v, y), u < v, around the M edge at `u`, if any."""
    M, S = state.M, state.S
    if u == FREE or M[u] == FREE:
        return None
    u, v = sorted((u, M[u]))
    x, y = S[u], S[v]
    return (x, u, v, y) if FREE not in (x, y) and M[x] == M[y] == FREE else None


def augmenting_paths(state: State) -> Iterator[list[int]]:
    """Yield every augmenting path, of any length. They share no vertex. O(n)."""
    M, S = state.M, state.S
    m_mates, s_mates, _ = state.as_numpy()
    for x in np.flatnonzero((m_mates == FREE) & (s_mates != FREE)).tolist():
        path = [x, S[x]]
        while (v := M[path[-1]]) != FREE and S[v] != FREE:
            path += v, S[v]
        if v == FREE and x < path[-1]:  # Each path is walked from both ends; keep one.
            yield path


def maximum_matching(state: State) -> Ints:
    """Return the mates in a maximum matching of M ∪ S: M, with every augmenting path flipped."""
    m_mates, s_mates, _ = state.as_numpy()
    flipped = [x for path in augmenting_paths(state) for x in path]
    mates = m_mates.copy()
    mates[flipped] = s_mates[flipped]
    return mates
