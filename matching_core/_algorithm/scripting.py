"""Randomness given by hand, laid over a random draw."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from matching_core._algorithm.draw import Draw
from matching_core._algorithm.parameters import Constants
from matching_core._graphs.indexed import Edge, IndexedGraph, Vertex
from matching_core._support import checks
from matching_core._support.errors import ParameterError
from matching_core._support.words import counted
from matching_core.events import Element

Order = Iterable[Element | tuple[Edge, str] | tuple[Vertex, Vertex, str]]


def with_order(draw: Draw, graph: IndexedGraph, constants: Constants, order: Order) -> Draw:
    """Open T with `order`, at rank = position / |T|. Whatever it omits follows at random.

    With Extends last, each of the two stages opens with its own part of `order`.
    """
    if not isinstance(order, Iterable):
        raise ParameterError(f"order must be a list of ((u, v), kind), not {order!r}.")
    elements = [_parse_element(graph, element) for element in order]
    copies = {"start": constants.K, "extend": int(constants.extends != "never")}
    _check_order(graph, constants, elements, copies)
    stages: dict[tuple[str, ...], tuple[float, float]] = {("start", "extend"): (0.0, 1.0)}
    if constants.extends == "last":
        stages = {("start",): (0.0, 0.5), ("extend",): (0.5, 1.0)}

    ranks = {"start": draw.start, "extend": draw.extend}
    placed: set[tuple[int, str]] = set()
    repeats: list[tuple[int, float]] = []
    opened = []
    for kinds, (low, high) in stages.items():
        opening = [element for element in elements if element[1] in kinds]
        length = max(1, graph.m * sum(copies[kind] for kind in kinds))
        share = len(opening) / length
        opened.append(high * share)
        for kind in kinds:
            ranks[kind] = high * share + (1 - share) * ranks[kind]
        for position, (e, kind) in enumerate(opening, 1):
            rank = low + (high - low) * position / length
            if (e, kind) in placed:
                repeats.append((e, rank))
            else:
                ranks[kind][e] = rank
                placed.add((e, kind))
    return replace(
        draw,
        start=ranks["start"],
        extend=ranks["extend"],
        repeat_edges=np.array([e for e, _ in repeats], dtype=np.intp),
        repeat_ranks=np.array([rank for _, rank in repeats], dtype=np.float64),
        scripted_until=opened[0],
    )


def _check_order(
    graph: IndexedGraph,
    constants: Constants,
    elements: list[tuple[int, str]],
    copies: Mapping[str, int],
) -> None:
    for (e, kind), listed in Counter(elements).items():
        if listed > copies[kind]:
            edge = graph.pair(int(graph.u[e]), int(graph.v[e]))
            raise ParameterError(
                f"order lists ({edge!r}, {kind!r}) {counted(listed, 'time')}, but T holds "
                f"{'one' if copies['extend'] else 'no'} Extend and K = {constants.K} Start copies "
                "of each edge."
            )
    kinds = [kind for _, kind in elements]
    if constants.extends == "last" and ("extend", "start") in pairwise(kinds):
        raise ParameterError("Under these rules every Extend comes after every Start.")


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
