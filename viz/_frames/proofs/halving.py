"""Lemma 5.11 and Figure 5: doubling prefixes of T, and a query path threaded through them."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import networkx as nx

import matching_core as mc
from matching_core._internal import counted
from matching_core.events import Element
from viz._frames.film import Film
from viz._frames.pictures import Box, Dot, Label, Link, Picture
from viz._frames.proofs.storyboard import Storyboard, spread
from viz._frames.typesetting import figure
from viz._palette import MARKS, MarkStyle

_CLAIM = (
    "In almost every order of $T$, no query path has more than $O(log^2 n)$ elements, "
    "however large the degrees are."
)
_TERMS = {
    "live": "not yet processed, and still able to join $M$ or $S$",
    "ℓ": "one element of $T$",
    "neighbours": "the live elements that share a vertex with $ℓ$",
    "query": "a chain of calls, each made by the one before it",
    "prefix": "the stretch of $T$ that one round processes",
    "L": "the elements of a round's prefix that were live when the round began",
    "Z": "the later elements that a round rules out",
    "b": "the bound on an element's live neighbours after a round",
    "most": "the most live neighbours that any live element has",
}
_STYLES = {
    "behind": MARKS["edge"],
    "ℓ": MarkStyle("line", "yellow", 26, "$ℓ$", opacity=0.8),
    "live": MarkStyle("line", "teal", 3, "live", opacity=0.7),
    "Z": MarkStyle("line", "grey", 3, "$Z_1$", dash=(5, 5)),
    "neighbours": MarkStyle("line", "pink", 2.5, "live neighbours of $ℓ$"),
    "accepted": MarkStyle("line", "ink", 7, "accepted"),
    "b": MarkStyle("line", "ink", 3.5, "the bound $b$"),
    "query start": replace(MARKS["query start"], legend="call on a Start", width=5),
    "query extend": replace(MARKS["query extend"], legend="call on an Extend", width=5),
}
_MOST_ASKED = 100
_MOST_LABELLED_ROUNDS = 7
_TAPE_LEFT, _TAPE_RIGHT = 34, 590


def example() -> mc.Run:
    G = nx.gnm_random_graph(60, 420, seed=0)
    G.name = "60 vertices, 420 random edges"
    nx.set_node_attributes(G, nx.circular_layout(G), "pos")
    return mc.run(G, mc.Params.preset("bare", K=1), seed=109)


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "Halving (Lemma 5.11)", _CLAIM, _TERMS, _STYLES)
    if run.m == 0:
        return board.cannot("This graph has no edges, so $T$ is empty.")
    story = _Story(board)
    story.introduce()
    story.play_rounds()
    story.thread_the_path()
    return board.film


class _Story:
    def __init__(self, board: Storyboard) -> None:
        self._board, self._rounds = board, mc.analysis.halving(board.run)
        self._last = len(self._rounds) - 1
        self._is_roomy = self._last <= _MOST_LABELLED_ROUNDS
        self._path = _longest_query_path(board.run)
        self._dots = board.dots(board.home(15, 80, 345, 410))

    def introduce(self) -> None:
        board, live = self._board, self._live_after(0)
        places = board.home()
        calls: Picture = []
        for number, element in enumerate(self._path, 1):
            calls += board.links(f"query {element.kind}", [element.edge], "query")
            (x0, y0), (x1, y1) = (places[end] for end in element.edge)
            calls.append(Label((x0 + x1) / 2, (y0 + y1) / 2, str(number)))
        board.step(
            "An oracle's call on one element makes a call on an earlier element next to it, and so "
            "on. Such a chain is a [query path](query), and this one has "
            f"{counted(len(self._path), 'element')}, numbered as they are called. The paper's "
            "bound on the cost of a query needs these paths to be short.",
            board.dots(places) + self._edges(live, "behind") + calls,
        )
        board.step(
            "Process $T$ in order, and call an element [live](live) while it could still be "
            "accepted. One line here stands for all the elements of its edge. Two elements are "
            "neighbours if they share a vertex. At first an element has [up to "
            f"{self._rounds[0].live_degree:,} live neighbours](most), and $b$ is a bound on that "
            "number. We show that $b$ can be halved again and again.",
            self._after(0) + self._edges(live, "live"),
        )

    def play_rounds(self) -> None:
        board = self._board
        self._explain_first_round()
        board.step(
            f"Remove the prefix, and all that it ruled out. {self._what_is_left(1)}",
            self._after(1) + self._edges(self._live_after(1), "live"),
        )
        for i, now in list(enumerate(self._rounds))[2:]:
            share = "twice as large a share of" if now.until < 1 else "all of"
            board.step(
                f"Round {i} halves the bound again. With half as many neighbours to hit, [its "
                f"prefix](prefix) takes {share} what remains. {self._what_is_left(i)}",
                self._after(i) + self._edges(self._live_after(i), "live"),
            )
        missed = sum(now.live_degree > now.target for now in self._rounds)
        excuse = ""
        if missed:
            cause = "The proof makes that rare by taking longer prefixes than ours."
            if board.rules.staged:
                cause = "The lemma needs a uniform shuffle, and here no Extend comes early."
            excuse = f" Here the bound fails in {counted(missed, 'round')}. {cause}"
        board.step(
            "The bound $b$ starts below a power of $n$ and halves in every round. So after "
            f"$O(log n)$ rounds, [nothing is left](most). Here it took {self._last}.{excuse}",
            self._after(self._last),
            f"rounds that kept within $b$: {self._last - missed} of {self._last}",
            not missed,
        )

    def _what_is_left(self, done: int) -> str:
        now, live = self._rounds[done], len(self._live_after(done))
        if not live:
            return "After that, nothing is live."
        return (
            f"That leaves [{counted(live, 'live element')}](live). The most live neighbours that "
            f"any of them has is [{now.live_degree:,}](most), where $b = {figure(now.target)}$."
        )

    def _explain_first_round(self) -> None:
        board, first, live = self._board, self._rounds[1], self._live_after(0)
        degree = Counter(end for element in live for end in element.edge)
        candidates = first.killed or live
        chosen = max(candidates, key=lambda element: sum(degree[end] for end in element.edge))
        neighbors = [e for e in live if {*e.edge} & {*chosen.edge} and e != chosen]
        run = board.run
        in_prefix = [element for element in neighbors if element.rank <= first.until]
        accepted = [e for e in in_prefix if e.edge in (run.M if e.kind == "start" else run.S)]
        around = self._edges(neighbors, "neighbours") + self._edges([chosen], "ℓ")
        board.step(
            "Take an element $ℓ$ with many [live neighbours](neighbours). Round 1 will process a "
            "short [prefix](prefix) of $T$: a share $(ln n)/b$ of it, where $b$ is now the halved "
            "bound.",
            self._after(1, is_done=False) + around,
        )
        taken = self._edges(accepted, "accepted")
        board.step(
            "The prefix is a random sample. So if $ℓ$ kept more than $b$ [live "
            "neighbours](neighbours) throughout, then about $ln n$ of them would come up and be "
            "[accepted](accepted). But $ℓ$ cannot survive that, because each of its two ends takes "
            "at most one Start and one Extend, and one of its own kind rules $ℓ$ out.",
            self._after(1, is_done=False) + around + taken,
        )
        killed = set(first.killed)
        ruled_out = [element for element in neighbors if element in killed]
        board.step(
            "The [accepted elements](accepted) rule out many later ones, which we call $Z_1$. Here "
            "are those around $ℓ$. In the same way, every element almost surely either dies or "
            "keeps at most $b$ live neighbours (Lemma 5.26).",
            self._after(1, is_done=False)
            + self._edges([chosen], "ℓ")
            + taken
            + self._edges(ruled_out, "Z"),
        )

    def thread_the_path(self) -> None:
        board, path = self._board, self._path
        sets = {
            (i, name): {(frozenset(element.edge), element.kind) for element in members}
            for i, now in enumerate(self._rounds[1:], 1)
            for name, members in (("L", now.prefix), ("Z", now.killed))
        }
        visits = [next(s for s in sets if (frozenset(e.edge), e.kind) in sets[s]) for e in path]
        half = 280 / len(sets) - 1
        middles = dict(zip(sets, spread(len(sets), 25, 585), strict=True))
        picture: Picture = [Label(305, 408, "the rounds, from first to last")]
        for (i, name), x in middles.items():
            color = "violet" if name == "L" else "grey"
            # With Z as its first name, the box would put that style of line in the legend.
            picture.append(Box(x - half, 32, x + half, 392, color, 0.2, ("column", name)))
            picture += [Label(x, 16, f"${name}_{{{i}}}$")] if self._is_roomy else []
        tally, seen, dots = Counter(visits), Counter[tuple[int, str]](), []
        for k, (visit, y) in enumerate(zip(visits, spread(len(path), 35, 390), strict=True)):
            # Within one set, each call lies a little farther left than the one that made it.
            x = spread(tally[visit], middles[visit] + half, middles[visit] - half)[seen[visit]]
            seen[visit] += 1
            dots.append(Dot(f"call {k}", x, y, "plain", str(k + 1), (visit[1], "query")))
        for (a, b), element in zip(pairwise(dots), path[1:], strict=True):
            picture.append(Link(f"query {element.kind}", (a.key, b.key), ("query",), [0]))
        picture += dots
        in_L, in_Z = (max((n for (_, s), n in tally.items() if s == x), default=0) for x in "LZ")

        def step(say: str, line: str = "", holds: bool | None = None) -> None:
            board.step(say, picture, line, holds, radius=min(10, 150 / len(path)))

        step(
            "Each element was either live in some round's prefix, and is in that round's set $L$, "
            "or was ruled out, and is in its set $Z$. Each dot is now one element of the [query "
            "path](query) that we began with. An element of a prefix calls only earlier ones, so "
            "from a set $L$ the path cannot move to the right."
        )
        step(
            "An element of a set $Z$ was ruled out by something in that round's prefix. The "
            "oracle asks about earlier elements first, so it stops when it finds that reason. So "
            "from a set $Z$ the path must move to the left.",
            f"most calls in one $Z$: ${in_Z} ≤ 1$",
            in_Z <= 1,
        )
        step(
            "Each prefix was made just long enough to catch about $ln n$ of an element's live "
            "neighbours. So inside a set $L$, an element has only $O(log n)$ neighbours. With so "
            "few, ranks are unlikely to keep falling for more than $O(log n)$ calls (Lemma 5.28).",
            f"most calls in one $L$: ${in_L}$, where $ln n = {math.log(max(board.run.n, 3)):.1f}$",
        )
        step(
            "So [the path](query) makes $O(log n)$ calls in each of $O(log n)$ rounds, which is "
            "the claim. The degree mattered only through the number of rounds. The paper argues in "
            "this way for the Extends, and cites earlier work for the Starts.",
            f"length ≤ rounds × calls a round: ${len(path)} ≤ {self._last} × ({in_L} + 1)$",
            len(path) <= self._last * (in_L + 1),
        )

    def _live_after(self, done: int) -> list[Element]:
        return [e for now in self._rounds[done + 1 :] for e in (*now.prefix, *now.killed)]

    def _edges(self, elements: Iterable[Element], kind: str) -> Picture:
        return self._board.quiet(dict.fromkeys(element.edge for element in elements), kind)

    def _after(self, done: int, is_done: bool = True) -> Picture:
        """The vertices, T with its prefixes so far, and a bar for each round on a linear scale."""
        rounds = self._rounds[: done + 1]
        picture = [*self._dots, Label(14, 34, "$T$"), Box(_TAPE_LEFT, 22, _TAPE_RIGHT, 46, "grey")]
        for i, ranks in enumerate(pairwise(now.until for now in rounds), 1):
            left, right = (_TAPE_LEFT + (_TAPE_RIGHT - _TAPE_LEFT) * rank for rank in ranks)
            names = ("prefix",) if i == done else ("earlier prefix",)
            picture.append(Box(left + 1, 22, right, 46, "violet", 0.6, names))
            picture += [Label((left + right) / 2, 11, f"prefix {i}")] if right - left > 45 else []
        picture += [Label(480, 72, "most live neighbours"), Label(480, 408, "after round")]
        columns = spread(self._last + 1, 360, 584)
        half = 100 / len(columns)
        for i, (x, now) in enumerate(zip(columns, rounds, strict=False)):
            top, bound = (self._height(degree) for degree in (now.live_degree, now.target))
            picture.append(Link("b", [(x - half, bound), (x + half, bound)], ("b",)))
            if is_done or i < done:
                picture.append(Box(x - half, top, x + half, 376, "teal", 0.45, ("most",)))
            if self._is_roomy:
                picture.append(Label(x, 389, f"${i}$"))
                picture.append(Label(x + 8, min(top, bound) - 11, f"$b={figure(now.target)}$"))
                if (is_done or i < done) and top < 358:
                    picture.append(Label(x, top + 11, f"${now.live_degree:,}$"))
        return picture

    def _height(self, degree: float) -> float:
        return 376 - 268 * degree / self._rounds[0].target


def _longest_query_path(run: mc.Run) -> Sequence[Element]:
    asked = [vertex for vertex in run.graph if run.graph.degree(vertex)]
    asked = asked[:: math.ceil(len(asked) / _MOST_ASKED)]
    deepest = max(asked, key=lambda vertex: run.oracle().vertex(vertex).longest_path)
    return max(mc.analysis.query_paths(run, deepest), key=len)
