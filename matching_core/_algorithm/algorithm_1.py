"""Algorithm 1: the only copy, for fast runs and narrated ones alike."""

from collections import deque
from collections.abc import Iterable, Iterator

from matching_core._algorithm.draw import Draw
from matching_core._algorithm.narrator import Narrator
from matching_core._algorithm.parameters import Constants
from matching_core._algorithm.sequence import Row, live_rows
from matching_core._algorithm.state import FREE, State
from matching_core._graphs.indexed import IndexedGraph
from matching_core.events import FreezeCause, RunEvent


def algorithm_1(
    T: Iterable[Row], constants: Constants, draw: Draw, state: State, tell: Narrator | None
) -> Iterator[RunEvent]:
    """Process the elements of `T` in order, building M and S in `state`.

    Section 2's simpler algorithms are this one with rules off: no colours, no coin that freezes,
    every band open, and a T whose Extends come last or never. Events are yielded only when there is
    a narrator to `tell`.
    """
    M, S, frozen = state.M, state.S, state.frozen
    low, high = constants.open_ranks(draw.j_star)
    colors_count = constants.colors
    cause: FreezeCause | None

    for row in T:
        u, v, is_start, rank, same_color, coin, _ = row
        same_color = same_color and colors_count

        if is_start:
            if M[u] == FREE and M[v] == FREE:
                M[u], M[v] = v, u
                if same_color:
                    cause = "color"
                elif not low < rank <= high:
                    cause = "band"
                else:
                    cause = "coin" if coin else None
                if cause:
                    frozen[u] = frozen[v] = True
                if tell:
                    yield from tell.start_accepted(row, cause)
            elif tell:
                yield from tell.start_rejected(row)

        else:
            free_in_S = S[u] == FREE and S[v] == FREE
            one_end_in_M = M[u] == FREE or M[v] == FREE
            colors_differ = not same_color
            not_frozen = not (frozen[u] or frozen[v])
            if free_in_S and one_end_in_M and colors_differ and not_frozen:
                S[u], S[v] = v, u
                if tell:
                    yield from tell.extend_accepted(row)
            elif tell:
                yield from tell.extend_rejected(
                    row, free_in_S, one_end_in_M, colors_differ, not_frozen
                )


def final_state(graph: IndexedGraph, constants: Constants, draw: Draw) -> State:
    """Run Algorithm 1 with nobody listening."""
    state = State(graph.n)
    deque(
        algorithm_1(live_rows(graph, draw, constants, state), constants, draw, state, None),
        maxlen=0,
    )
    return state
