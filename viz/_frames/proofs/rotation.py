"""Lemma 5.12 and Figures 2 to 4: few query paths rotate to any one order."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import networkx as nx

import matching_core as mc
from matching_core._internal import Edge, counted
from matching_core.events import Kind
from viz._frames.film import Film
from viz._frames.pictures import Box, Dot, Label, Link, Picture
from viz._frames.proofs.storyboard import Storyboard, spread
from viz._palette import MARKS, MarkStyle

Call = tuple[Edge, Kind]
Calls = Sequence[Call]

_CLAIM = (
    "Fix an element $ℓ$, and ask about every vertex. In an average order of $T$, the number $Q$ of "
    "query paths that end at $ℓ$ is $O(log^4 n)$."
)
_TERMS = {
    "ℓ": "the fixed element, at which all our query paths end",
    "Q": "the number of query paths that end at $ℓ$, in one order",
    "π": "an order of $T$",
    "π′": "another order of $T$",
    "σ": "the order that the rotation gives",
    "W": "a query path: a chain of calls, each made by the one before it",
    "W′": "another query path that ends at $ℓ$",
    "β": "a bound on the number of elements in a query path",
    "arrivals": "the pairs of an order and a query path that rotate to one given order",
    "agree": "the places in which the two orders have the same elements",
    "spine": "the longest chain of Starts that leads to $ℓ$",
    "side": "a chain of Extends that leads into the spine",
}
_STYLES = {
    "ℓ": MarkStyle("line", "yellow", 26, "$ℓ$", opacity=0.7),
    "agree": MarkStyle("line", "teal", 19, "same", opacity=0.2),
    "moved": MarkStyle("line", "grey", 1.5),
    "calls": MarkStyle("arrow", "violet", 2),
    "query start": replace(MARKS["query start"], legend="call on a Start"),
    "query extend": replace(MARKS["query extend"], legend="call on an Extend"),
    "unasked": MarkStyle("arrow", "grey", 2.5, "never called", dash=(2, 5)),
    "stopper": MarkStyle("arrow", "amber", 5, "called first: yes"),
}
_UPPER, _LOWER = 272, 378


def example() -> mc.Run:
    """The smallest kind of graph on which a spine has two side paths."""
    G: nx.Graph[str] = nx.Graph([("a", "b"), ("b", "c"), ("c", "d"), ("c", "e")], name="a fork")
    places = {"a": (3, 0), "b": (2, 0), "c": (1, 0), "d": (0, 0.5), "e": (0, -0.5)}
    nx.set_node_attributes(G, places, "pos")
    colors = {"a": "red", "b": "blue", "c": "blue", "d": "red", "e": "blue"}
    return mc.run(G, mc.Params(K=1), seed=0, colors=colors)


class _Stage:
    """The graph at the top, and under it one order of T above another."""

    def __init__(self, board: Storyboard, last: Call) -> None:
        self._board, self._last = board, last
        self._graph = board.dots(board.home(70, 22, 530, 168)) + board.quiet()
        self._graph += board.links("ℓ", [last[0]])

    def name(self, call: Call) -> str:
        """Return markup that names an element, and lights it in the graph and in both rows."""
        text = f"{call[1].title()} {self._edge_name(call)}"
        return self._board.quote(text, self._term(call))

    def arrows(self, path: Calls, *terms: str, kind: str = "") -> Picture:
        """Draw calls on the graph. An Extend bends, since its edge's Start may be there too."""
        return [
            Link(
                kind or f"query {call[1]}",
                self._board.scene.numbers(call[0]),
                (*terms, self._term(call)),
                [0.3 if call[1] == "extend" else 0],
            )
            for call in path
        ]

    def row(self, name: str, order: Calls, y: float, **paths: Calls) -> Picture:
        """Draw an order as a row of chips. Each keyword names a term, and gives its elements."""
        picture: Picture = [
            Box(2, y - 26, 598, y + 26, "grey", 0.18, (name,)),
            Label(18, y, f"${name}$"),
        ]
        picture.append(Label(self._x(order, self._last) + 27, y + 9, "$ℓ$"))
        for call in order:
            text = f"{call[1].title()}\n{self._edge_name(call)}"
            terms = [
                term for term, path in paths.items() if self._term(call) in map(self._term, path)
            ]
            terms += ["ℓ"] * (self._term(call) == self._term(self._last))
            names = (self._term(call), *terms)
            picture.append(
                Dot(f"{y} {self._term(call)}", self._x(order, call), y, call[1], text, names)
            )
        return picture

    def graph(self) -> Picture:
        return list(self._graph)

    def one_order(self, order: Calls, path: Calls, prime: str = "") -> Picture:
        """An order and its query path, with an arc above the row for each call."""
        W = f"W{prime}"
        picture = (
            self.graph() + self.arrows(path, W) + self.row(f"π{prime}", order, _UPPER, **{W: path})
        )
        picture += [
            Label(40, _UPPER - 62, "earliest", "start"),
            Label(590, _UPPER - 62, "latest", "end"),
        ]
        picture.append(Label(self._x(order, path[0]) + 14, _UPPER - 38, f"${W}$"))
        for caller, called in pairwise(path):
            start, end = self._x(order, caller) - 8, self._x(order, called) + 8
            bend = max(-0.3, 70 / (end - start))
            picture.append(Link("calls", [(start, _UPPER - 22), (end, _UPPER - 22)], (W,), [bend]))
        return picture

    def two_orders(self, order: Calls, path: Calls, rotated: Calls, prime: str = "") -> Picture:
        """The same, above its rotation, with lines from the old places to the new."""
        W = f"W{prime}"
        picture = self.one_order(order, path, prime) + self.row("σ", rotated, _LOWER, **{W: path})
        for call in path:
            ends = [(self._x(order, call), _UPPER + 20), (self._x(rotated, call), _LOWER - 20)]
            picture.append(Link("moved", ends, (W,)))
        return picture

    def comparison(self, order: Calls, other: Calls, until: Call) -> Picture:
        """Two orders, shaded as far as the place that `until` has in the first."""
        agreed = Box(
            34, _UPPER - 30, self._x(order, until) - 40, _LOWER + 30, "teal", 0.2, ("agree",)
        )
        rows = self.row("π", order, _UPPER) + self.row("π′", other, _LOWER)
        return [*self.graph(), *rows, agreed]

    def _edge_name(self, call: Call) -> str:
        """Name an element's edge the same way round, whichever way it is called."""
        scene = self._board.scene
        return scene.name(*sorted(call[0], key=scene.number.__getitem__))

    def _x(self, order: Calls, call: Call) -> float:
        return spread(len(order), 34, 596)[list(map(self._term, order)).index(self._term(call))]

    def _term(self, call: Call) -> str:
        return f"{call[1]} {self._board.term_for(call[0])}"


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "The rotation (Lemmas 5.8 and 5.12)", _CLAIM, _TERMS, _STYLES)
    if board.rules.staged:
        return board.cannot(
            "The rotation needs every order of $T$ to be equally likely, and it can move an Extend "
            "ahead of a Start. So it says nothing about two stages, which really do cost more."
        )
    found = mc.analysis.rotations(run)
    stage = _Stage(board, found.last)
    [(rotated, pairs), *_] = found.arrivals.items()
    pairs = sorted(pairs, key=lambda pair: -len(pair[1]))
    order, path = pairs[0]

    def step(say: str, picture: Picture, line: str = "", holds: bool | None = None) -> None:
        board.step(say, picture, line, holds, radius=13)

    step(
        "A query path is a chain of calls, each made by the one before. Every call ends one such "
        "path. So if few paths end at each element, then queries are cheap on average. We fix "
        f"$ℓ$, here {stage.name(found.last)}, and count the paths that end there in the direction "
        "of the arrow. The other direction is counted in the same way.",
        stage.graph() + stage.arrows([found.last]) + stage.row("π", order, _UPPER),
    )
    step(
        f"The row is one order $π$ of $T$. In it, asking about {board.name(path[0][0][0])} leads "
        "to this query path $W$, which ends at $ℓ$. Each call is about an earlier element than the "
        "one that made it, so $W$ runs leftwards along the row. (The row leaves out the elements "
        "that no oracle ever asks about.)",
        stage.one_order(order, path),
    )
    step(
        "Copy the order into a second row, $σ$. We are going to move the elements of $W$ in this "
        "copy, and leave all other elements where they are.",
        stage.two_orders(order, path, order),
    )
    step(
        "Now rotate $W$. Each of its elements takes the place of the one that it calls. The path "
        "ends at $ℓ$, which takes the place that the first element has left. We say that the "
        "pair of $π$ and $W$ arrives at $σ$.",
        stage.two_orders(order, path, rotated),
    )
    leaving = Counter(order for listed in found.arrivals.values() for order, _ in listed)
    arriving = {order: len(listed) for order, listed in found.arrivals.items()}
    mean = leaving.total() / found.orders
    charts = _histogram(20, "Q", "paths leaving an order, $Q$", leaving, found.orders)
    charts += _histogram(320, "arrivals", "paths arriving at an order", arriving, found.orders)
    charts.append(Label(300, 40, "Each bar is a number of orders."))
    step(
        f"Do this for every such path, in all {found.orders:,} orders. Each path "
        "leaves one order and arrives at one order. So the mean of $Q$ equals the mean number of "
        "[arrivals](arrivals), and it is enough to show that no order has many arrivals.",
        charts,
        f"mean $Q$: ${leaving.total():,} / {found.orders:,} = {mean:.2f}$",
    )
    step(
        "Return to our $σ$, which has as many arrivals as any order. Knowing $σ$ and $W$, we can "
        "turn the rotation back and recover $π$. So different arrivals have different paths, and "
        "we need only count the paths.",
        stage.two_orders(order, path, rotated),
    )
    for i, (other_order, other_path) in enumerate(pairs[1:], 2):
        step(
            f"Here is arrival {i} of {len(pairs)}. It starts from a different order $π′$, with the "
            "query path $W′$. Rotating $W′$ gives the same $σ$ as before.",
            stage.two_orders(other_order, other_path, rotated, "′"),
        )
    paths = [path for _, path in pairs]
    calls = list(dict.fromkeys(call for path in paths for call in path))
    overlay = stage.graph() + stage.arrows(calls, "arrivals")
    links = dict.fromkeys(link for path in paths for link in pairwise(path))
    callers = Counter(called for _, called in links)
    forks = " and at ".join(board.name(call[0][0]) for call in callers if callers[call] > 1)
    shape = f"Here they fork at {forks}. Each time, one branch is a Start and the other an Extend."
    step(
        "Lay [all these paths](arrivals) over one another, and trace them back from $ℓ$. If they "
        "could fork freely, there might be a huge number of them. "
        + (shape if forks else "Here they never fork."),
        overlay + stage.row("σ", rotated, _LOWER, arrivals=calls),
        f"most arrivals at one order: {len(pairs)}",
    )
    if dead := found.dead_end:
        real, rival, shared = map(stage.name, (dead.real[0], dead.wanted[0], dead.wanted[1]))
        step(
            f"Could two arrivals fork by two {dead.wanted[0][1].title()}s? To see why not, take "
            f"this real arrival, at a new order $σ$. Its path $W$ comes into {shared} by {real}.",
            stage.two_orders(dead.real_order, dead.real, dead.rotated),
        )
        step(
            f"Suppose that a second path $W′$ came in by {rival} instead, and arrived at the same "
            "$σ$. Turning the rotation back shows the only order $π′$ that it could be from.",
            stage.two_orders(dead.order, dead.wanted, dead.rotated, "′"),
        )
        compared = stage.comparison(dead.real_order, dead.order, dead.real[1])
        compared += stage.arrows(dead.wanted[:1]) + stage.arrows([dead.stopper], kind="stopper")
        compared += stage.arrows(dead.wanted[1:], kind="unasked")
        step(
            f"Compare the two orders. They [agree](agree) until the place where $π$ has {shared}, "
            f"and in that place $π′$ has {real} (Claim 5.20). So in $π′$, the call on {rival} "
            f"meets {real} before it meets {shared}.",
            compared,
        )
        step(
            f"The answer for {real} is yes. Whatever blocked it would lie where the orders "
            "[agree](agree), and so would have cut the real path short in $π$ (Claim 5.22). So the "
            f"call on {rival} stops, and never reaches {shared}. The second path does not exist.",
            compared,
            f"in all orders, {counted(found.valid_forks, 'fork')} by a Start and an Extend, and "
            f"{found.invalid_forks} of any other kind",
            not found.invalid_forks,
        )
    step(
        "Lemma 5.16 rules out two Starts, and two Extends, in this way. So every fork has one of "
        "each. A Start never calls an Extend, so behind an Extend there are only Extends, and no "
        "more forks. The arrivals therefore form one [spine](spine) of Starts, with plain [side "
        "paths](side) of Extends.",
        _comb(),
    )
    step(
        "An arrival is fixed by the arrow at which it begins. If no query path is longer than $β$, "
        "then the [spine](spine) has at most $β$ elements, and each has at most one [side "
        "path](side), of at most $β$. That makes at most $β + β^2 ≤ 2β^2$ arrivals.",
        _comb(),
    )
    longest = max(len(path) for listed in found.arrivals.values() for _, path in listed)
    step(
        "Lemma 5.11 gives $β = O(log^2 n)$ in almost every order. The other orders are so rare "
        "that they add only a constant to the mean. So the mean of $Q$, "
        "which is the mean number of [arrivals](arrivals), is $O(log^4 n)$, as claimed.",
        charts,
        f"with $β = {longest}$, mean $Q ≤$ most arrivals $≤ 2β^2$: "
        f"${mean:.2f} ≤ {len(pairs)} ≤ {2 * longest**2}$",
        mean <= len(pairs) <= 2 * longest**2,
    )
    return board.film


def _histogram(
    left: float, term: str, caption: str, paths: Mapping[tuple[Call, ...], int], orders: int
) -> Picture:
    """Draw how many orders have each number of paths."""
    sizes = Counter(paths.values())
    sizes[0] = orders - len(paths)
    middle = left + 130
    picture: Picture = [Label(middle, 386, caption)]
    xs = spread(max(sizes) + 1, left, left + 260)
    for size, x in enumerate(xs):
        top, half = 350 - 290 * sizes[size] / orders, 105 / len(xs)
        picture.append(Box(x - half, top, x + half, 350, "violet", 0.6, (term,)))
        picture += [Label(x, top - 11, f"${sizes[size]:,}$"), Label(x, 365, f"${size}$")]
    return [*picture, Label(middle, 408, f"mean: ${sum(paths.values()) / orders:.2f}$")]


def _comb() -> Picture:
    """Figure 4: the most that the arrivals at one order can fill, when no path has over 4 calls."""
    places = {(i, j): (540 - 120 * i, 330 - 95 * j) for i in range(5) for j in range(4)}
    spine = [(i, 0) for i in range(4, -1, -1)]
    sides = [[(i, j) for j in range(4 - i, -1, -1)] for i in range(1, 4)]
    picture: Picture = [Link("ℓ", [str(end) for end in spine[-2:]], ("ℓ",))]
    for kind, term, chain in [("start", "spine", spine), *(("extend", "side", s) for s in sides)]:
        picture += [Link(f"query {kind}", (str(a), str(b)), (term,)) for a, b in pairwise(chain)]
    used = dict.fromkeys(place for chain in [spine, *sides] for place in chain)
    picture += [Dot(str(place), *places[place], "plain") for place in used]
    labels = [
        Label(240, 365, "the spine"),
        Label(480, 365, "$ℓ$"),
        Label(440, 92, "a side path", "start"),
    ]
    return [*picture, *labels, Label(30, 30, "the general shape, for $β = 4$", "start")]
