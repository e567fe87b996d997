"""Claim 3.1: a matching near μ/2 is full of length-3 augmenting paths."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import networkx as nx

import matching_core as mc
from matching_core._internal import Point, Vertex, counted
from matching_core.events import Path
from viz._frames.film import Film
from viz._frames.proofs.storyboard import Label, Picture, Storyboard, spread


def example() -> mc.Run:
    """Three short paths, a long one and a shared edge. The maximum matching is unique."""
    G: nx.Graph[int] = nx.Graph(name="a trap for greedy")
    rows = [range(4), range(4, 8), range(8, 12), range(12, 18), range(18, 20)]
    G.add_edges_from(edge for row in rows for edge in pairwise(row))
    G.add_edges_from([(1, 6), (5, 10), (2, 9), (6, 13), (10, 16), (2, 18), (9, 19)])
    M = [(1, 2), (5, 6), (9, 10), (13, 14), (15, 16), (18, 19)]
    return mc.run(G, "greedy", seed=0, order=[(edge, "start") for edge in M])


def film(run: mc.Run) -> Film:
    laid = mc.analysis.overlay(run)
    M, mu, shared = len(run.M), len(laid.best), run.M & laid.best
    short = [path for path in laid.augmenting if len(path) == 4]
    long = [path for path in laid.augmenting if len(path) > 4]
    t, bound = len(short), 2 * mu - 3 * M
    board = Storyboard(run, "Short paths are many (Claim 3.1)", {"|M|": M, "μ": mu})

    home = board.dots(board.home())
    greedy, best = board.links("M", run.M), board.links("best", laid.best)
    board.step(
        f"Greedy's matching M has {counted(M, 'edge')}. It is maximal: every other edge touches "
        "it.",
        Picture(home, board.quiet() + greedy),
    )
    board.step(
        f"Lay a maximum matching M* on top. It has μ = {mu:,} edges. Each touches one of M's "
        f"{2 * M:,} vertices, and no two touch the same one.",
        Picture(home, board.quiet() + greedy + best),
        f"μ ≤ 2|M|:  {mu:,} ≤ {2 * M:,}",
        mu <= 2 * M,
    )
    apart = board.links("M", run.M - shared) + board.links("best", laid.best - shared)
    groups = {"length 3": short, "longer": long, "balanced": laid.balanced}
    places, labels = _in_rows({name: paths for name, paths in groups.items() if paths})
    gone = [vertex for vertex in board.scene.vertices if vertex not in places]
    board.step(
        f"Keep only the edges that are in exactly one of the two: this is M ⊕ M*. It drops "
        f"{counted(len(shared), 'shared edge')}. A vertex now has at most one edge of each.",
        Picture(board.dots(board.home(), gone), apart),
    )
    rows = board.dots(places)
    board.step(
        "So the pieces are paths and cycles, whose edges alternate. Here they are, pulled "
        "straight. None has more edges of M than of M*, or flipping it would enlarge M*.",
        Picture(rows, apart, labels=labels),
    )
    board.step(
        "A piece with as many of each is balanced. Every other piece is an augmenting path, with "
        "one extra edge of M*. So these paths account for the whole difference in size.",
        Picture(rows, apart + board.links("augmenting", laid.augmenting), labels=labels),
        f"augmenting paths = μ − |M|:  {len(laid.augmenting):,} = {mu:,} − {M:,}",
        len(laid.augmenting) == mu - M,
    )
    lit = Picture(rows, apart + board.links("path", short), labels=labels)
    board.step(
        "None is a single edge, since M is maximal. Say that t have length 3, and use one edge of "
        "M each. A longer one uses at least two, and M has only so many.",
        lit,
        f"t + 2(μ − |M| − t) ≤ |M|:  {t:,} + 2 × {len(long):,} ≤ {M:,}",
        t + 2 * len(long) <= M,
    )
    moral = "The nearer M is to μ/2, the more of its edges are middles of such paths; at μ/2, all."
    if bound <= 0:
        moral = "Here that promises nothing, because greedy already has 2/3 of μ or more."
    board.step(
        f"Rearranged, t ≥ 2μ − 3|M|. {moral}", lit, f"t ≥ 2μ − 3|M|:  {t:,} ≥ {bound:,}", t >= bound
    )
    return board.film


def _in_rows(groups: Mapping[str, Sequence[Path]]) -> tuple[dict[Vertex, Point], list[Label]]:
    """Write the pieces like words on a page, each group from a new line."""
    pieces = {name: [dict.fromkeys(path) for path in paths] for name, paths in groups.items()}
    lengths = [len(piece) for listed in pieces.values() for piece in listed]
    width = max([math.ceil(1.3 * math.sqrt(sum(lengths))), *lengths])
    cells: dict[Vertex, tuple[int, int]] = {}
    first_rows, row = {}, 0
    for name, listed in pieces.items():
        first_rows[name], column = row, 0
        for piece in listed:
            if column + len(piece) > width:
                row, column = row + 1, 0
            cells |= {vertex: (column + i, row) for i, vertex in enumerate(piece)}
            column += len(piece)
        row += 1
    xs, ys = spread(max(width, 1), 0.2, 0.98), spread(row, 0.04, 0.96)
    places = {vertex: (xs[column], ys[row]) for vertex, (column, row) in cells.items()}
    # A cycle's closing edge would run through its other vertices, so those are lifted.
    for cycle in (path for paths in groups.values() for path in paths if path[0] == path[-1]):
        places |= {v: (places[v][0], places[v][1] - 0.3 / row) for v in cycle[1:-2]}
    return places, [Label(0.02, ys[at], name, "start", True) for name, at in first_rows.items()]
