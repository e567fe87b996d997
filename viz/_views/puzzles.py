"""The challenges: each a graph, a goal judged by running the algorithm, and a solution."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

import matching_core as mc
from matching_core._internal import Edge, Vertex, counted

Verdict = tuple[bool, str]
_LONG_QUERY = 8


@dataclass(frozen=True)
class Puzzle:
    """The solution brings `opening` to the front of T, and repaints `colors`."""

    title: str
    goal: str
    graph: str
    judge: Callable[[mc.Run], Verdict]
    hints: tuple[str, ...]
    opening: tuple[tuple[Edge, str], ...]
    colors: Mapping[Vertex, str] = field(default_factory=dict)


def _half(run: mc.Run) -> Verdict:
    return 2 * len(run.M) == run.mu, f"|M| = {len(run.M)}, and μ = {run.mu}."


def _path(run: mc.Run) -> Verdict:
    return bool(
        run.augmenting_paths
    ), f"The run ends with {counted(len(run.augmenting_paths), 'path')}."


def _lost(run: mc.Run) -> Verdict:
    steps = [event.step for event in run.events() if isinstance(event, mc.events.PathLost)]
    return bool(steps), f"A path is lost at step {steps[0]}." if steps else "No path is lost."


def _both(run: mc.Run) -> Verdict:
    return bool(run.M & run.S), f"M and S share {counted(len(run.M & run.S), 'edge')}."


def _long_query(run: mc.Run) -> Verdict:
    length, vertex = max((run.oracle().vertex(v).longest_path, v) for v in run.colors)
    return (
        length >= _LONG_QUERY,
        f"The longest query path has {counted(length, 'edge')}, from {vertex}.",
    )


_ALTERNATING = {0: "red", 1: "blue", 2: "red", 3: "blue"}
PUZZLES = {
    "half": Puzzle(
        "Trap greedy",
        "Reorder T so that M has exactly half as many edges as a maximum matching.",
        "comb(4)",
        _half,
        (
            "Only Start elements build M. Drag some to the front.",
            "An edge of the spine blocks two teeth at once.",
        ),
        (((0, 1), "start"), ((2, 3), "start")),
    ),
    "path": Puzzle(
        "Make a path",
        "Make the run end with a length-3 augmenting path.",
        "path(4)",
        _path,
        (
            "The middle edge must be in M, and both outer edges in S.",
            "Colours must alternate along the path: use the Colour tool.",
        ),
        (((1, 2), "start"),),
        _ALTERNATING,
    ),
    "lost": Puzzle(
        "Lose a path",
        "Make a length-3 path appear, and then have M destroy it.",
        "path(5)",
        _lost,
        (
            "First build the path 0–1–2–3, with alternating colours.",
            "Both of its Extends must come before Start 3–4.",
        ),
        (((1, 2), "start"), ((0, 1), "extend"), ((2, 3), "extend"), ((3, 4), "start")),
        _ALTERNATING,
    ),
    "both": Puzzle(
        "In both matchings",
        "Put one edge in both M and S.",
        "path(3)",
        _both,
        (
            "Once both ends of an edge are in M, its Extend fails.",
            "So its Extend must come first, and its ends need different colours.",
        ),
        (((0, 1), "extend"), ((0, 1), "start")),
        {0: "red", 1: "blue"},
    ),
    "long query": Puzzle(
        "A long query",
        f"Reorder T so that some vertex's query path has at least {_LONG_QUERY} edges.",
        "path(9)",
        _long_query,
        (
            "A query moves only to a neighbouring element that comes earlier in T.",
            "Put the Start elements in the order of the path.",
        ),
        tuple((edge, "start") for edge in pairwise(range(9))),
    ),
}
