"""Randomness given by hand, laid over a random draw."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from matching_core._algorithm.draw import Draw
from matching_core._graphs.indexed import Edge, IndexedGraph, Vertex
from matching_core._support import checks
from matching_core._support.errors import ParameterError
from matching_core.events import Element

Order = Iterable[Element | tuple[Edge, str] | tuple[Vertex, Vertex, str]]


def with_order(draw: Draw, graph: IndexedGraph, K: int, order: Order) -> Draw:
    """Open T with `order`, at rank = position / |T|. Whatever it omits follows at random."""
    if not isinstance(order, Iterable):
        raise ParameterError(f"order must be a list of ((u, v), kind), not {order!r}.")
    elements = [_parse_element(graph, element) for element in order]
    length = graph.m * (K + 1)
    until = len(elements) / max(length, 1)
    start, extend = until + (1 - until) * draw.start, until + (1 - until) * draw.extend
    seen: dict[tuple[int, str], int] = {}
    repeats: list[tuple[int, float]] = []
    for position, (e, kind) in enumerate(elements, 1):
        copies = seen[e, kind] = seen.get((e, kind), 0) + 1
        if copies > (K if kind == "start" else 1):
            edge = graph.pair(int(graph.u[e]), int(graph.v[e]))
            raise ParameterError(
                f"order lists ({edge!r}, {kind!r}) {copies} times, but T holds one Extend and "
                f"K = {K} Start copies of each edge."
            )
        if copies > 1:
            repeats.append((e, position / length))
        else:
            (start if kind == "start" else extend)[e] = position / length
    return replace(
        draw,
        start=start,
        extend=extend,
        repeat_edges=np.array([e for e, _ in repeats], dtype=np.int64),
        repeat_ranks=np.array([rank for _, rank in repeats], dtype=np.float64),
        scripted_until=until,
    )


def with_colors(draw: Draw, graph: IndexedGraph, colors: Mapping[Vertex, str]) -> Draw:
    """Fix the colour of some or all vertices."""
    red = draw.red.copy()
    for vertex, color in _items("colors", colors, "a vertex to 'red' or 'blue'"):
        checks.one_of(f"colors[{vertex!r}]", color, ("red", "blue"))
        red[graph.index(vertex)] = color == "red"
    return replace(draw, red=red)


def with_coins(draw: Draw, graph: IndexedGraph, coins: Mapping[Edge, bool]) -> Draw:
    """Fix the coin of some or all edges."""
    coin = draw.coin.copy()
    for edge, freezes in _items("coins", coins, "an edge to True (freeze) or False"):
        if not isinstance(freezes, bool | np.bool_):
            raise ParameterError(f"coins[{edge!r}] must be True (freeze) or False: {freezes!r}.")
        coin[graph.edge_index(edge)] = freezes
    return replace(draw, coin=coin)


def _items(name: str, mapping: Any, meaning: str) -> Iterable[tuple[Any, Any]]:
    if not isinstance(mapping, Mapping):
        raise ParameterError(f"{name} must map {meaning}; it is a {type(mapping).__name__}.")
    return mapping.items()


def _parse_element(graph: IndexedGraph, element: Any) -> tuple[int, str]:
    match element:
        case Element(edge=edge, kind=kind):
            pass
        case (edge, str(kind)):
            pass
        case (u, v, str(kind)):
            edge = (u, v)
        case _:
            raise ParameterError(f"order must list ((u, v), 'start' or 'extend'), not {element!r}.")
    checks.one_of(f"In order, the kind of {edge!r}", kind.lower(), ("start", "extend"))
    return graph.edge_index(edge), kind.lower()
