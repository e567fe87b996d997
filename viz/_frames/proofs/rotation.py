"""Lemma 5.12 and Figures 2 to 4: few query paths rotate to any one order."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations

import networkx as nx

import matching_core as mc
from matching_core._internal import Edge, counted
from matching_core.events import Kind
from viz._frames.film import Film
from viz._frames.proofs.storyboard import Box, Dot, Label, Link, Picture, Storyboard, spread

Call = tuple[Edge, Kind]
Calls = Sequence[Call]
_TAPE = 0.88


def example() -> mc.Run:
    """The smallest kind of graph on which a spine has two side paths."""
    G: nx.Graph[str] = nx.Graph([("a", "b"), ("b", "c"), ("c", "d"), ("c", "e")], name="a fork")
    places = {"a": (3, 0), "b": (2, 0), "c": (1, 0), "d": (0, 0.5), "e": (0, -0.5)}
    nx.set_node_attributes(G, places, "pos")
    colors = {"a": "red", "b": "blue", "c": "blue", "d": "red", "e": "blue"}
    return mc.run(G, mc.Params(K=1), seed=0, colors=colors)


class _Stage:
    """The graph above, and one order of T below it."""

    def __init__(self, board: Storyboard) -> None:
        self._board, self._dots = board, board.dots(board.home(0.08, 0.62))

    def name(self, call: Call) -> str:
        return f"{call[1].title()} {'→'.join(map(self._board.scene.name, call[0]))}"

    def picture(
        self, caption: str, order: Calls, *paths: Calls, blocked: Calls = (), found: Calls = ()
    ) -> Picture:
        board, links = self._board, self._board.quiet()
        calls = dict.fromkeys(call for path in paths for call in path)
        for edge, kind in calls:
            links += board.links(f"query {kind}", [edge], _bend(kind))
        for mark, listed in (("unasked", blocked), ("stopper", found)):
            links += [Link(mark, board.scene.numbers(e), _bend(kind)) for e, kind in listed]
        lit = {(frozenset(edge), kind) for edge, kind in (*calls, *blocked, *found)}
        chips = []
        for x, (edge, kind) in zip(spread(len(order), 0.02, 0.98), order, strict=True):
            text = f"{kind.title()}\n{board.scene.name(*edge)}"
            chips.append(Dot(text, x, _TAPE, kind, text, (frozenset(edge), kind) not in lit))
        heading = Label(0.03, _TAPE - 0.11, f"{caption}, earliest first", "start", True)
        return Picture(self._dots + chips, links, labels=[heading], radius=14)


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "The rotation (Lemma 5.12, Figures 2 to 4)", {"n": run.n, "m": run.m})
    if board.rules.staged:
        return board.cannot(
            "The rotation needs every order of T to be equally likely, and it can move an Extend "
            "ahead of a Start. So it says nothing about two stages, which really do cost more."
        )
    found, stage = mc.analysis.rotations(run), _Stage(board)
    [(rotated, pairs), *_] = found.arrivals.items()
    pairs = sorted(pairs, key=lambda pair: (-sum(k == "start" for _, k in pair[1]), -len(pair[1])))
    (order, path), last = pairs[0], stage.name(found.last)
    board.step(
        f"Fix one element: {last}. Ask VO about every vertex, and let Q count the query paths that "
        "end there. We must show that Q is small in an average order. Here T has one Start an "
        "edge, and no Extend that the oracles would skip.",
        stage.picture("An order π", order, [found.last]),
    )
    board.step(
        f"In this order, one such path comes from VO({board.scene.name(path[0][0][0])}). Each call "
        "is about an earlier element, so the path runs leftwards along T.",
        stage.picture("An order π", order, path),
    )
    board.step(
        "Rotate it: each element on the path takes the place of the one that it calls, and the "
        "last takes the first one's place. That gives another order, σ.",
        stage.picture("The rotated order σ", rotated, path),
    )
    leaving = Counter(order for listed in found.arrivals.values() for order, _ in listed)
    total = leaving.total()
    board.step(
        f"Do that for every path in all {found.orders:,} orders. Each pair leaves one order and "
        "arrives at one, so the mean Q equals the mean number of arrivals. It is enough to show "
        "that no order has many arrivals.",
        _histograms(found.orders, leaving.values(), map(len, found.arrivals.values())),
        f"mean Q:  {total:,} pairs / {found.orders:,} orders = {total / found.orders:.2f}",
    )
    for i, (order, path) in enumerate(pairs[1:], 2):
        board.step(
            f"So who else arrives at our σ? Arrival {i} of {len(pairs)} is this path, from this "
            "order. No other order has more arrivals than σ.",
            stage.picture("Another order that rotates to σ", order, path),
        )
    paths = [path for _, path in pairs]
    forks = any(
        one[-len(other) :] != other and other[-len(one) :] != one
        for one, other in combinations(paths, 2)
    )
    shape = "Where they fork, one comes in by a Start and one by an Extend: a valid fork."
    board.step(
        "Overlay the arrivals, and trace them back from their common end. "
        + (shape if forks else "On this graph they never fork."),
        stage.picture("σ", rotated, *paths),
        f"most arrivals at one order:  {len(pairs)}",
    )
    if dead := found.dead_end:
        rival, kind = stage.name(dead.wanted[0]), dead.wanted[0][1].title()
        board.step(
            f"Why no fork by two {kind}s? Beside a path by {stage.name(dead.real[0])}, suppose "
            f"that one came by {rival}. Turning σ backwards gives the only order that it could be "
            "from.",
            stage.picture("The order that it would need", dead.order, dead.wanted),
        )
        board.step(
            f"In that order the other branch comes earlier, so {rival} asks about it first. The "
            f"answer is yes, and the oracle stops. It never calls {stage.name(dead.wanted[1])}, so "
            "there is no such path (Claim 5.22).",
            stage.picture(
                "The order that it would need",
                dead.order,
                dead.wanted[:1],
                blocked=dead.wanted[1:],
                found=[dead.stopper],
            ),
        )
    longest = max(len(path) for listed in found.arrivals.values() for _, path in listed)
    board.step(
        "An Extend is called only by Extends, so a path that forks off never forks again. The "
        "arrivals are one spine of Starts with unbranched side paths: about β² at most, if no path "
        "is longer than β.",
        stage.picture("σ", rotated, *paths),
        f"in all orders, {counted(found.valid_forks, 'valid fork')} and {found.invalid_forks} "
        "invalid",
        not found.invalid_forks,
    )
    board.step(
        "Lemma 5.11 gives β = O(log² n) in all but a share 1/n² of the orders. In those unlikely "
        "ones Q is still O(n²) (Observation 5.7), which adds only a constant to the mean. So the "
        "mean Q is O(log⁴ n).",
        stage.picture("σ", rotated, *paths),
        f"mean Q ≤ most arrivals ≤ 2β²:  {total / found.orders:.2f} ≤ {len(pairs)} ≤ "
        f"{2 * longest**2}",
        total / found.orders <= len(pairs) <= 2 * longest**2,
    )
    return board.film


def _bend(kind: Kind) -> float:
    """An edge's Start and Extend can both be on show."""
    return 0.3 if kind == "extend" else 0


def _histograms(orders: int, leaving: Iterable[int], arriving: Iterable[int]) -> Picture:
    picture = Picture()
    sides = {
        "paths that leave an order: Q": Counter(leaving),
        "paths that arrive at one": Counter(arriving),
    }
    for sizes in sides.values():
        sizes[0] = orders - sizes.total()
    tallest = max(count for sizes in sides.values() for count in sizes.values())
    for left, (name, sizes) in zip((0.04, 0.54), sides.items(), strict=True):
        xs = spread(max(sizes) + 1, left, left + 0.42)
        picture.labels.append(Label(left + 0.21, 0.94, name, strong=True))
        for size, x in enumerate(xs):
            top, half = 0.8 - 0.6 * sizes[size] / tallest, 0.17 / len(xs)
            picture.boxes.append(Box(x - half, top, x + half, 0.8, "violet", 0.6))
            picture.labels += [Label(x, top - 0.035, f"{sizes[size]:,}"), Label(x, 0.85, str(size))]
    picture.labels.append(Label(0.5, 0.06, "How many orders have so many paths", strong=True))
    return picture
