"""The ways to come by a run or an oracle."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from matching_core._algorithm import scripting
from matching_core._algorithm.draw import draw
from matching_core._algorithm.parameters import ParamsLike, as_params, constants_for
from matching_core._graphs.indexed import (
    Edge,
    GraphLike,
    Vertex,
    index_graph,
)
from matching_core._graphs.query_models import AdjacencyList, as_access
from matching_core._oracles.lazy_ranks import LazyRanks
from matching_core._oracles.probing import ListReader
from matching_core._run import Oracle, Run
from matching_core._saved_runs import json_format
from matching_core._support import checks
from matching_core._support.errors import GraphError, InputError, ParameterError
from matching_core.events import QueryHook, RunHook


def run(
    G: GraphLike,
    params: ParamsLike = "practical",
    *,
    seed: int | None = None,
    on_event: RunHook | None = None,
    order: scripting.Order | None = None,
    colors: Mapping[Vertex, str] | None = None,
    coins: Mapping[Edge, bool] | None = None,
    j_star: int | None = None,
) -> Run:
    """Run Algorithm 1 on `G`, in O(m log m) time whatever K is.

    Parameters
    ----------
    G : graph, edges, dict of neighbours, matrix, DataFrame, or the path of a graph file
        Directions, repeats and loops are dropped with one warning; weights are ignored.
    params : str or Params
        "greedy", "two-stage", "bare", "classroom", "practical" or "paper".
    seed : int, optional
        The same graph and seed give the same run, in any process. Drawn if omitted.
        Between CPUs a rank can differ in its last bits, which matters only in a near tie.
    on_event : callable, optional
        Receives each `events.RunEvent`. To pull them lazily instead, use `Run.events`.
    order : list of ((u, v), "start" or "extend"), optional
        The opening of T, or all of it. Elements that it omits follow in random order.
    colors : mapping of vertex to "red" or "blue", optional
    coins : mapping of edge to bool, optional
        True freezes the edge. Vertices and edges that these two omit stay random.
    j_star : int, optional
        The one open band.

    Examples
    --------
    >>> T = [((2, 3), "start"), ((1, 2), "extend"), ((3, 4), "extend")]
    >>> colors = {1: "red", 2: "blue", 3: "red", 4: "blue"}
    >>> path = run([(1, 2), (2, 3), (3, 4)], "classroom", order=T, colors=colors)
    >>> path.M, path.augmenting_paths
    ({(2, 3)}, [(1, 2, 3, 4)])
    """
    checks.hook("on_event", on_event)
    wish = as_params(params) if j_star is None else replace(as_params(params), j_star=j_star)
    seed = checks.seed_or_new(seed)
    graph = index_graph(G)
    constants = constants_for(wish, graph.n, graph.max_degree)
    drawn = randomness = draw(graph, constants, seed)
    if order is not None:
        randomness = scripting.with_order(randomness, graph, constants, order)
    if colors is not None:
        randomness = scripting.with_colors(randomness, graph, colors)
    if coins is not None:
        randomness = scripting.with_coins(randomness, graph, coins)

    result = Run(graph, constants, randomness, seed, scripted=randomness is not drawn)
    if on_event is not None:
        for event in result.events():
            on_event(event)
    return result


def find_seed(
    G: GraphLike,
    condition: Callable[[Run], Any],
    params: ParamsLike = "practical",
    *,
    start: int = 0,
    tries: int = 10_000,
) -> int:
    """Return the first seed from `start` whose run meets `condition`.

    Examples
    --------
    >>> P4 = [(1, 2), (2, 3), (3, 4)]
    >>> seed = find_seed(P4, lambda run: run.augmenting_paths, "classroom")
    >>> len(run(P4, "classroom", seed=seed).matching)
    2
    """
    if not callable(condition):
        raise ParameterError(f"condition must be a callable that takes a run, not {condition!r}.")
    start, tries = checks.whole("start", start, 0), checks.whole("tries", tries, 1)
    graph = index_graph(G)
    for seed in range(start, start + tries):
        if condition(run(graph, params, seed=seed)):
            return seed
    raise InputError(
        f"No seed from {start} to {start + tries - 1} meets the condition: "
        "raise tries, or script the run with order= and colors=."
    )


def lazy_oracle(
    G: Any,
    params: ParamsLike = "practical",
    *,
    seed: int | None = None,
    on_event: QueryHook | None = None,
) -> Oracle:
    """Return oracles whose ranks are drawn only as queries reach them.

    `G` is an `AdjacencyList`, or any graph that `estimate` takes except an `AdjacencyMatrix`.
    A probe costs the same for any K, and memory grows only with what is touched. The same seed
    and the same queries, in the same order, give the same answers.

    Examples
    --------
    >>> oracle = lazy_oracle([(1, 2)], seed=0)
    >>> oracle.vertex(1).m_mate, oracle.complete().M
    (2, {(1, 2)})
    """
    access = as_access(G)
    if not isinstance(access, AdjacencyList):
        raise GraphError("The oracles need an adjacency list. For a matrix, use mc.estimate.")
    constants = constants_for(as_params(params), access.n, access.max_degree)
    seed = checks.seed_or_new(seed)
    return Oracle(LazyRanks(ListReader(access), constants, str(seed)), on_event, seed)


def load(path: str | os.PathLike[str]) -> Run:
    """Read a run written by `Run.save`. A damaged or newer file raises `FileFormatError`."""
    return Run(*json_format.read(path))
