"""The challenges: each a graph, a goal judged by running the algorithm, and a solution."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from statistics import mean

import matching_core as mc
from matching_core._internal import Edge, Vertex, counted, index_graph
from viz._frames.film import Film, Mark

Verdict = tuple[bool, str]
_LONG_QUERY = 8
_BUDGET, _GOAL = 220, 0.72


@dataclass(frozen=True)
class Puzzle:
    """The solution brings `opening` to the front of T and repaints `colors`, or sets `best`."""

    title: str
    goal: str
    graph: str
    judge: Callable[[mc.Run], Verdict]
    hints: tuple[str, ...]
    opening: tuple[tuple[Edge, str], ...]
    colors: Mapping[Vertex, str] = field(default_factory=dict)
    params: mc.Params = field(default_factory=lambda: mc.Params(K=1))
    best: mc.Params | None = None
    """Given for a puzzle whose player chooses the rules, and not the order."""
    reveal: Callable[[Film, mc.Run, int], None] | None = None
    """Draws what the goal is about, from the step at which T is used up."""


def _half(run: mc.Run) -> Verdict:
    return 2 * len(run.M) == run.mu, f"|M| = {len(run.M)}, and μ = {run.mu}."


def _reveal_short_paths(film: Film, run: mc.Run, step: int) -> None:
    paths, numbers = mc.analysis.short_paths(run), film.scene.numbers
    film.marks += [Mark("best", numbers(e), step) for e in sorted(mc.analysis.overlay(run).best)]
    film.marks += [Mark("path", numbers(path), step) for path in paths]
    film.legend += ["best", "path"]
    film.frames[step]["say"] = (
        f"Greedy's M has {counted(len(run.M), 'edge')}. A maximum matching M* has {run.mu}, and "
        f"reveals {counted(len(paths), 'augmenting path')} of length 3."
    )


def _path(run: mc.Run) -> Verdict:
    return bool(
        run.augmenting_paths
    ), f"The run ends with {counted(len(run.augmenting_paths), 'path')}."


def _lost(run: mc.Run) -> Verdict:
    steps = [event.step for event in run.events() if isinstance(event, mc.events.PathLost)]
    return bool(steps), f"A path is lost at step {steps[0]}." if steps else "No path is lost."


def _both(run: mc.Run) -> Verdict:
    return bool(run.M & run.S), f"M and S share {counted(len(run.M & run.S), 'edge')}."


def _deepest(run: mc.Run) -> tuple[int, Vertex]:
    return max((run.oracle().vertex(v).longest_path, v) for v in run.colors)


def _long_query(run: mc.Run) -> Verdict:
    length, vertex = _deepest(run)
    return (
        length >= _LONG_QUERY,
        f"The longest query path has {counted(length, 'edge')}, from {vertex}.",
    )


def _reveal_query_path(film: Film, run: mc.Run, step: int) -> None:
    path = max(mc.analysis.query_paths(run, _deepest(run)[1]), key=len)
    film.marks += [
        Mark(f"query {e.kind}", film.scene.numbers(e.edge), step, step + 1) for e in path
    ]
    film.legend += ["query start", "query extend"]
    visited = film.scene.name(path[0].edge[0], *(element.edge[1] for element in path))
    film.frames[step]["say"] = f"The arrows are the longest query path: {visited}."


@cache
def _gain_and_calls(params: mc.Params) -> tuple[float, float]:
    k, tree = 40, mc.gallery.implicit.tree_like(10**9, 32)
    hard = index_graph(mc.gallery.corona(k))
    runs = [mc.run(hard, params, seed=seed) for seed in range(100)]
    gain = mean(len(run.M) + len(run.augmenting_paths) for run in runs) / k
    return gain, mean(
        mc.analysis.query_calls(tree, params, 40 if params.extends == "last" else 150)
    )


def _budget(run: mc.Run) -> Verdict:
    gain, calls = _gain_and_calls(run.params.given)
    over = ": over budget" if calls > _BUDGET else ""
    return gain >= _GOAL and not over, f"Size {gain:.3f} μ, for {calls:,.0f} calls{over}."


_ALTERNATING = {0: "red", 1: "blue", 2: "red", 3: "blue"}
PUZZLES = {
    "half": Puzzle(
        "Trap greedy",
        "Reorder T so that M has exactly half as many edges as a maximum matching.",
        "comb(4)",
        _half,
        (
            "Greedy takes whatever comes first.",
            "An edge of the spine blocks two teeth at once.",
        ),
        (((0, 1), "start"), ((2, 3), "start")),
        params=mc.Params.preset("greedy"),
        reveal=_reveal_short_paths,
    ),
    "path": Puzzle(
        "Make a path",
        "Make the run end with a length-3 augmenting path.",
        "path(4)",
        _path,
        (
            "The middle edge must be in M, and both outer edges in S.",
            "The colours must alternate along the path.",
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
        reveal=_reveal_query_path,
    ),
    "budget": Puzzle(
        "Gain on a budget",
        f"Choose the rules that gain the most on corona(40), while a query at degree 32 averages "
        f"{_BUDGET} calls or fewer. Reach {_GOAL} μ.",
        "corona(5)",
        _budget,
        (
            "Colours and the coin make queries cheaper, but what do they leave of the gain?",
            "Without those, Extends last is far over budget. Interleave, and raise K.",
        ),
        (),
        params=mc.Params.preset("greedy"),
        best=mc.Params.preset("bare", K=5),
    ),
}
