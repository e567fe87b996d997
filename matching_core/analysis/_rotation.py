"""Lemma 5.12 and Figures 2 to 4: rotating a query path's ranks, in every order of a tiny T."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, permutations
from typing import TypeVar

import numpy as np

from matching_core import events
from matching_core._algorithm.draw import MAX_LISTED_K
from matching_core._graphs.indexed import Edge, Vertex
from matching_core._oracles.explicit_ranks import ExplicitRanks
from matching_core._run import Oracle, Run
from matching_core._starting import run as run_algorithm_1
from matching_core._support.errors import ParameterError
from matching_core.events import Element, Kind

MOST_PERMUTED = 7
Item = TypeVar("Item")
Call = tuple[Edge, Kind]
"""An element. On a path its edge runs from the near end to the far end."""
Calls = tuple[Call, ...]


def rotate(run: Run, path: Sequence[Element]) -> Run:
    """Return the run φ(π, P) of Section 5.2, for a `path` from `query_paths`.

    Each element takes the place in T of the one that it calls, and the last takes the first's.
    The paper's definition turns the other way; its proofs need this one.
    """
    if run.params.K > MAX_LISTED_K:
        raise ParameterError(f"rotate needs every copy in T, so K must be at most {MAX_LISTED_K}.")
    position = {(frozenset(e.edge), e.kind, e.rank): i for i, e in enumerate(run.sequence)}
    try:
        places = [position[frozenset(e.edge), e.kind, e.rank] for e in path]
    except (KeyError, AttributeError):
        raise ParameterError("path must come from query_paths, on this same run.") from None
    return run_algorithm_1(
        run._graph,
        run.params,
        seed=run.seed,
        order=_rotated(run.sequence, places),
        colors=run.colors,
        coins=run.coins,
        j_star=run.j_star,
    )


def _rotated(order: Sequence[Item], places: Sequence[int]) -> tuple[Item, ...]:
    """Move the item at each of `places` to the next of them."""
    rotated = list(order)
    for i, place in enumerate(places):
        rotated[place] = order[places[i - 1]]
    return tuple(rotated)


@dataclass(frozen=True)
class DeadEnd:
    """Figure 3. Beside the query path `real`, `wanted` would fork invalidly, were it one too."""

    real: Calls
    wanted: Calls
    order: Calls
    """The one order in which `wanted` would rotate to where `real` does."""
    stopper: Call
    """What the oracle asks about there instead. The answer is yes, so it stops."""
    real_order: Calls
    rotated: Calls
    """The order that `real_order` rotates to, which need not be the most crowded one."""


@dataclass(frozen=True)
class Rotations:
    """Every pair of an order and a query path that ends at `last`."""

    last: Call
    orders: int
    arrivals: dict[Calls, list[tuple[Calls, Calls]]]
    """The pairs (order, path), under the order that they rotate to. The most crowded is first."""
    valid_forks: int
    invalid_forks: int
    """Forks between two paths with one rotation, over all last elements. Lemma 5.16 says 0."""
    dead_end: DeadEnd | None


def rotations(run: Run) -> Rotations:
    """Go through every order of T, with one Start an edge and `run`'s colours, coins and j*.

    Extends of one colour are left out, as no oracle asks about them; at most seven elements may
    remain. The result is for the last element at which the most paths share a rotation.
    """
    elements = [(e.edge, e.kind) for e in run.sequence if not e.repeat and _is_asked(run, e)]
    if not 0 < len(elements) <= MOST_PERMUTED:
        raise ParameterError(
            f"Going through every order needs 1 to {MOST_PERMUTED} elements that an oracle can ask "
            f"about, and this run has {len(elements):,}. Try mc.gallery.star(3)."
        )
    elements.sort(key=lambda call: (run._graph.edge_index(call[0]), call[1]))
    answers = {order: _answers(run, order) for order in permutations(elements)}
    by_last: dict[Call, dict[Calls, list[tuple[Calls, Calls]]]] = defaultdict(dict)
    for order, paths in answers.items():
        for path in paths:
            rotated = _rotated(order, _places(order, path))
            by_last[path[-1]].setdefault(rotated, []).append((order, path))
    forks = [
        kinds
        for arrivals in by_last.values()
        for pairs in arrivals.values()
        for (_, one), (_, other) in combinations(pairs, 2)
        if (kinds := _fork(one, other))
    ]
    valid = sum(len(set(kinds)) == 2 for kinds in forks)
    last = max(by_last, key=lambda call: max(map(_crowding, by_last[call].values())))
    arrivals = dict(sorted(by_last[last].items(), key=lambda a: _crowding(a[1]), reverse=True))
    dead_end = next(_dead_ends(arrivals, answers), None)
    return Rotations(last, len(answers), arrivals, valid, len(forks) - valid, dead_end)


def _crowding(pairs: list[tuple[Calls, Calls]]) -> tuple[int, int]:
    return len(pairs), len({(frozenset(edge), kind) for _, path in pairs for edge, kind in path})


def _is_asked(run: Run, element: Element) -> bool:
    u, v = element.edge
    return element.kind == "start" or not run.params.colors or run.colors[u] != run.colors[v]


def _answers(run: Run, order: Calls) -> dict[Calls, bool]:
    """Return every query path under `order`, with the answer to its last call."""
    ranks = {"start": np.ones(run.m), "extend": np.ones(run.m)}
    for position, (edge, kind) in enumerate(order, 1):
        ranks[kind][run._graph.edge_index(edge)] = position / (len(order) + 1)
    draw = replace(run._draw, start=ranks["start"], extend=ranks["extend"])
    stack: list[Call] = []
    answers: dict[Calls, bool] = {}

    def follow(event: events.QueryEvent) -> None:
        if isinstance(event, events.Called):
            stack.append((event.element.edge, event.element.kind))
        elif isinstance(event, events.Returned):
            answers[tuple(stack)] = event.answer
            stack.pop()

    oracle = Oracle(ExplicitRanks(run._graph, run.params, draw), follow, None)
    ends: dict[Vertex, None] = dict.fromkeys(end for edge, _ in order for end in edge)
    for vertex in ends:
        oracle.clear_cache()
        oracle.vertex(vertex)
    return answers


def _places(order: Calls, path: Calls) -> list[int]:
    return [order.index(call if call in order else (call[0][::-1], call[1])) for call in path]


def _fork(one: Calls, other: Calls) -> tuple[Kind, Kind] | None:
    """Trace two paths back from their common end, and return the kinds by which they part."""
    pairs = zip(one[::-1], other[::-1], strict=False)
    return next(((a[1], b[1]) for a, b in pairs if a != b), None)


def _dead_ends(
    arrivals: dict[Calls, list[tuple[Calls, Calls]]], answers: dict[Calls, dict[Calls, bool]]
) -> Iterator[DeadEnd]:
    for rotated, pairs in arrivals.items():
        for real_order, real in (pair for pair in pairs if len(pair[1]) > 1):
            (near, fork), kind = real[0]
            rivals = [e if e[1] == fork else e[::-1] for e, k in rotated if k == kind and fork in e]
            for rival in (edge for edge in rivals if edge[0] not in (near, real[1][0][1])):
                wanted = ((rival, kind), *real[1:])
                places = _places(rotated, wanted)
                if len(set(places)) < len(places):
                    continue
                order, stopper = _rotated(rotated, places[::-1]), ((fork, near), kind)
                falls = _places(order, wanted) == sorted(places, reverse=True)
                if falls and answers[order].get((wanted[0], stopper)):
                    yield DeadEnd(real, wanted, order, stopper, real_order, rotated)
