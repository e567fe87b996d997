"""Lemma 4.9 and Figure 1: two separate greedy runs, and the edges that win in both."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import networkx as nx

import matching_core as mc
from matching_core._internal import Edge, Point, Vertex, Wings, counted, with_early_ranks
from viz._frames.film import Film
from viz._frames.pictures import Box, Label, Link, Picture
from viz._frames.proofs import tossing
from viz._frames.proofs.storyboard import Storyboard, spread
from viz._frames.typesetting import figure
from viz._palette import MARKS, MarkStyle

_CLAIM = (
    "On average over the coins, the number $Y$ of length-3 paths is at least "
    "$p|P_j| − (4p^2 + 2^{−18})|M_j| − 12|A|$."
)
_TERMS = {
    "Y": "the number of length-3 augmenting paths that $S$ finds",
    "p": "the chance that the coin spares an edge of $M$, leaving it unfrozen",
    "M_j": "the edges of $M$ in the open band",
    "P_j": "the targets: the paths of Claim 3.1 through $M_j$ that run red, blue, red, blue",
    "A": "the unusual edges of $M$, at which an Extend comes too early",
    "U_R": "the red vertices that are still free when the open band ends",
    "U_B": "the blue vertices that are still free when the open band ends",
    "H_B": "the Extends in play between the blue ends of $M_j$ and $U_R$",
    "H_R": "the Extends in play between the red ends of $M_j$ and $U_B$",
    "X_B": "the blue ends of targets that win a wing in $H_B$",
    "X_R": "the red ends of targets that win a wing in $H_R$",
    "path": "an edge of $M$ with a wing at each end, which is an augmenting path",
    "wing": "an edge of $S$ at one end of an edge of $M$; a path needs two",
    "k": "the number of clean targets, whose middle edge is not in $A$",
    "spared": "the clean targets whose middle edge the coin did not freeze",
}
_STYLES = {
    "P_j": MarkStyle("line", "yellow", 19, "$P_j$", opacity=0.4),
    "path": replace(MARKS["path"], legend="two wings", color="violet", opacity=0.4),
    "A": MarkStyle("line", "teal", 36, "$A$", opacity=0.4),
    "in play": MarkStyle("line", "green", 1.8, "in play"),
    "discarded": MarkStyle("line", "pink", 4, "discarded", dash=(2, 4)),
    "M_j": replace(MARKS["M"], legend="$M_j$"),
    "M": replace(MARKS["M"], legend="rest of $M$", width=3),
    "S": replace(MARKS["S"], legend="wing"),
    "winner": MarkStyle("ring", "amber", 4, "$X_B$, $X_R$", gap=1),
    **tossing.STYLES,
}
_COLUMNS = {"$U_R$": 60, "blue ends": 245, "red ends": 355, "$U_B$": 540}
_DISCARDS = {
    "one colour": "An Extend whose ends have the same colour is always rejected",
    "both in M": "An Extend is rejected if both its ends are already matched when it comes",
    "frozen": "An Extend is rejected at a vertex that was frozen for its colour or its band",
}


def example() -> mc.Run:
    """Two pairs of rival paths, a lone path, an unusual one, and two edges that freeze."""
    G, start, extend = tossing.rivals(2)
    G.name = "six targets"
    nx.add_path(G, range(16, 20))
    nx.add_path(G, range(20, 24))
    G.add_edges_from([(24, 25), (26, 27), (20, 25)])
    start |= {(17, 18): 0.03, (21, 22): 0.031, (24, 25): 0.002, (26, 27): 0.032}
    extend |= {(20, 21): 0.02}
    colors = tossing.alternating_colors(G) | {26: "blue"}
    coins = dict.fromkeys(G.edges, False) | {(13, 14): True, (21, 22): True}
    run = mc.run(G, replace(tossing.PARAMS, p=0.7), seed=0, colors=colors, coins=coins)
    return with_early_ranks(run, start, extend)


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "Two wings (Lemma 4.9)", _CLAIM, _TERMS | tossing.TERMS, _STYLES)
    if not (board.rules.extends and board.rules.colors):
        return board.cannot(
            "This argument splits $S$ by colour, so it needs both Extends and colours."
        )
    wings = mc.analysis.wings(run)
    if not wings.middles:
        return board.cannot(
            "No edge of $M$ in an open band has two colours, so all of $M$ is frozen. On a small "
            "graph, most guesses hit an empty band. Try a run with every band open."
        )
    story = _Story(board, wings)
    story.discard_extends()
    story.run_greedy_twice()
    story.put_back()
    tossing.add_experiment(board)
    return board.film


class _Story:
    def __init__(self, board: Storyboard, wings: Wings) -> None:
        self._board, self._run, self._wings = board, board.run, wings
        self._unusual = mc.analysis.unusual_edges(board.run)
        self._by_fate: dict[str, list[Edge]] = defaultdict(list)
        for edge, fate in wings.fates.items():
            self._by_fate[fate].append(edge)
        self._blue_ends = {blue for blue, _ in wings.middles}
        self._frame = self._columns()
        ends_of_A = {end for edge in self._unusual for end in edge}
        self._clean = [path for path in wings.targets if path[1] not in ends_of_A]
        self._spared = [path for path in self._clean if path[1] in wings.spared]

    def _step(self, say: str, picture: Picture, line: str = "", holds: bool | None = None) -> None:
        self._board.step(say, self._frame + picture, line, holds)

    def discard_extends(self) -> None:
        board, wings, by_fate = self._board, self._wings, self._by_fate
        targets, unusual = board.links("P_j", wings.targets), board.links("A", self._unusual)
        self._step(
            "This lemma is where the gain over greedy comes from. Fix the order and the colours, "
            "and leave only the coins to chance. $M_j$ is the part of the matching in the open "
            "band. Our targets, $P_j$, are length-3 paths through it that run red, blue, red, "
            "blue. We show that the algorithm gains an edge at many of them.",
            targets + board.quiet(edge for path in wings.targets for edge in pairwise(path)),
            f"$|M_j| = {len(wings.band):,}$ and $|P_j| = {len(wings.targets):,}$",
        )
        left = [*_DISCARDS, "unusual", "stray", "kept"]

        def in_play() -> Picture:
            return board.quiet((edge for fate in left for edge in by_fate[fate]), "in play")

        self._step(
            "The outer columns, $U_R$ and $U_B$, hold the red and the blue vertices that are "
            "still free when the band ends. Every edge has [an Extend](in play), which might join "
            "the second matching. We first discard the Extends that cannot.",
            in_play(),
        )
        for fate, rule in _DISCARDS.items():
            left.remove(fate)
            if dropped := by_fate[fate]:
                say = f"{rule}. So we can discard [{counted(len(dropped), 'Extend')}](discarded)"
                self._step(f"{say}, whatever the coins say.", in_play() + self._dropping(fate))
        left.remove("unusual")
        self._step(
            "Extends that come too early are hard to reason about. So for now we also set aside "
            "[every Extend](discarded) that touches $A$, the set of unusual edges. We will put "
            "these back at the end, and pay for them.",
            in_play() + self._dropping("unusual") + unusual,
            f"$|A| = {len(self._unusual):,}$",
        )
        k, least = len(self._clean), len(wings.targets) - len(self._unusual)
        self._step(
            "A target whose middle edge is in $A$ has just lost both its outer edges. Call the "
            "other targets clean, and let $k$ be their number. Then $k ≥ |P_j| − |A|$. Until the "
            "end, we count only on the clean targets.",
            in_play() + unusual + board.links("P_j", self._clean, "k"),
            f"$k ≥ |P_j| − |A|$: ${k:,} ≥ {figure(least)}$",
            k >= least,
        )
        for name, (low, high) in {"H_B": (22, 282), "H_R": (318, 578)}.items():
            self._frame.append(Box(low, 30, high, 368, "grey", 0.14, (name,)))
            self._frame.append(Label((low + high) / 2, 42, f"${name}$"))
        say = (
            "An Extend at a usual edge comes only after that edge's band is over (Claim 4.11). So "
            "each Extend that is left joins a blue end to $U_R$, or a red end to $U_B$. They form "
            "two graphs with no vertex in common: $H_B$ at the blue ends, and $H_R$ at the red."
        )
        if strays := len(by_fate["stray"]):
            say = (
                "The Extends that are left should form two separate graphs, $H_B$ and $H_R$ (Claim "
                f"4.11). That fails here, as [{strays:,} of them](discarded) stay inside $M_j$: "
                "the claim needs $M_j$ to be one narrow band. We drop those too."
            )
        line = f"Extends outside $H_B$ and $H_R$: {strays:,}"
        picture = self._sides("in play", by_fate["kept"]) + self._dropping("stray")
        self._step(say, picture, line, not strays)

    def run_greedy_twice(self) -> None:
        board, wings, spared = self._board, self._wings, self._spared
        ends = [end for edge in wings.middles for end in edge]
        self._frame += board.links("frozen", ([end] for end in ends if end not in wings.spared))
        kept = [edge for edge in self._by_fate["kept"] if wings.spared & {*edge}]
        in_play = self._sides("in play", kept)
        self._step(
            f"Now toss the coins. Each middle edge is spared with probability $p = "
            f"{figure(self._run.params.p)}$. Otherwise its ends are [frozen](frozen), and their "
            "Extends drop out. On average, a share $p$ of the clean targets is [spared](spared). "
            "(The paper's $p$ is tiny. A small picture needs a larger one.)",
            in_play + board.links("P_j", spared, "spared"),
            f"clean and spared: {len(spared):,}",
        )
        X_B, X_R = wings.winners["blue"], wings.winners["red"]
        taken = self._sides("S", wings.greedy, "wing")
        blue_won = board.links("winner", ([end] for end in X_B), "X_B")
        won = blue_won + board.links("winner", ([end] for end in X_R), "X_R")
        blue_wings = [edge for edge in wings.greedy if self._blue_ends & {*edge}]
        blue_side = in_play + self._sides("S", blue_wings, "wing") + blue_won
        self._step(
            "Inside $H_B$ only one rule is left: an Extend is accepted if both its ends are still "
            "unused. That is plain greedy. We call the edges that it takes [wings](wing), and the "
            "targets' blue ends that win one form the set $X_B$.",
            blue_side,
            f"$|X_B| = {len(X_B):,}$",
        )
        wing = {a: b for u, v in wings.greedy for a, b in ((u, v), (v, u))}
        losers = [(tip, end) for tip, end, _, _ in spared if end not in wing and tip in wing]
        instance = ""
        for tip, end in losers[:1]:
            instance = (
                f" Here {board.name(wing[tip])} took {board.name(tip)} from {board.name(end)}."
            )
        self._step(
            "A spared blue end misses $X_B$ only if a rival has taken the tip of its target."
            f"{instance} That needs both their edges to be spared. So such losses grow like $p^2$, "
            "while the number of spared targets grows like $p$.",
            blue_side,
        )
        clean = board.links("P_j", self._clean, "k")
        self._step(
            "Proposition 3.2 turns that idea into a bound. On average, $pk$ clean targets are "
            "spared, and rivals cost at most $2p^2|M_j|$ of those. So on average, "
            "$|X_B| ≥ pk − 2p^2|M_j|$.",
            blue_side + clean,
        )
        self._step(
            "In the same way, greedy runs on $H_R$, and the targets' red ends that win a wing form "
            "$X_R$. The same bound holds for $|X_R|$.",
            in_play + taken + won,
            f"$|X_R| = {len(X_R):,}$",
        )
        both = [(wing[u], u, v, wing[v]) for _, u, v, _ in spared if u in wing and v in wing]
        self._with_both_wings = len(both)
        picture = taken + won + board.links("path", both) + board.links("P_j", spared, "spared")
        self._step(
            "A path needs [both wings](path). The two sides share their coins, so we cannot "
            "multiply chances, but we can count. Adding $|X_B|$ and $|X_R|$ counts a [spared "
            "target](spared) twice if it has both wings, and at most once if not. So at least "
            "$|X_B| + |X_R|$, minus the number of spared targets, have both.",
            picture,
            f"both wings $≥ |X_B| + |X_R| −$ spared: "
            f"${len(both):,} ≥ {len(X_B):,} + {len(X_R):,} − {len(spared):,}$",
            len(both) >= len(X_B) + len(X_R) - len(spared),
        )
        self._step(
            "Now average that count over the coins. The bounds on $|X_B|$ and $|X_R|$ add up to "
            "$2pk − 4p^2|M_j|$, and we subtract the $pk$ spared targets. So on average at least "
            "$pk − 4p^2|M_j|$ targets have both wings.",
            taken + won + clean,
        )

    def put_back(self) -> None:
        board, run, wings = self._board, self._run, self._wings
        A, Y = len(self._unusual), len(run.augmenting_paths)
        unusual = board.links("A", self._unusual)
        picture = board.links("S", run.S) + board.links("path", run.augmenting_paths, "Y") + unusual
        self._step(
            "Put back the Extends at $A$, to get the real matching $S$. Putting back those at one "
            "vertex leaves at most two other vertices without a wing (Claim 4.12). The new edge "
            "itself may push out a third wing. An unusual edge has two vertices, so at worst we "
            "lose $6|A|$ paths. (An Extend at a frozen vertex may have come before it froze.)",
            picture,
        )
        least = self._with_both_wings - 6 * A - 2 * wings.later
        excuse = "" if least <= Y else " That fails here, because of the Extends inside $M_j$."
        self._step(
            "An edge that joins the matching in a later band takes two free vertices, and so can "
            "spoil two of the $Y$ paths. When the good band is open, there are at most "
            f"$2^{{−19}}|M_j|$ such edges, and this run has {wings.later:,}.{excuse}",
            picture,
            f"$Y ≥$ both wings $− 6|A| − 2 ×$ later: ${Y:,} ≥ {figure(least)}$",
            least <= Y,
        )
        self._step(
            "So subtract $6|A|$ and $2 × 2^{−19}|M_j|$ from $pk − 4p^2|M_j|$, and recall that "
            "$k ≥ |P_j| − |A|$. The unusual edges then cost at most $7|A|$ in all. That proves the "
            "claim, in which the paper allows $12|A|$.",
            unusual + board.links("P_j", self._clean, "k"),
        )

    def _sides(self, kind: str, edges: list[Edge], *terms: str) -> Picture:
        """Mark edges of H_B and of H_R, each under its own graph's name."""
        in_H_B = [edge for edge in edges if self._blue_ends & {*edge}]
        in_H_R = [edge for edge in edges if not self._blue_ends & {*edge}]
        quiet = self._board.quiet
        return quiet(in_H_B, kind, "H_B", *terms) + quiet(in_H_R, kind, "H_R", *terms)

    def _dropping(self, fate: str) -> Picture:
        """An edge of M would hide its own Extend, so that is drawn as an arc."""
        edges = self._by_fate[fate]
        own = self._board.links("discarded", (edge for edge in edges if edge in self._run.M))
        arcs: Picture = [link._replace(bends=[0.35]) for link in own if isinstance(link, Link)]
        return arcs + self._board.quiet((e for e in edges if e not in self._run.M), "discarded")

    def _columns(self) -> Picture:
        """Four columns, with each target on a row. All other vertices wait at the bottom."""
        board, wings, color = self._board, self._wings, self._run.colors
        row = {end: i for i, edge in enumerate(wings.middles) for end in edge}
        row |= {tip: row[path[1]] for path in wings.targets for tip in (path[0], path[3])}
        free = sorted(wings.free, key=lambda vertex: row.get(vertex, len(wings.middles)))
        U_R, U_B = ([v for v in free if color[v] == wanted] for wanted in ("red", "blue"))
        columns = [U_R, *zip(*wings.middles, strict=True), U_B]
        ys = spread(max(map(len, columns)), 48, 368)
        places: dict[Vertex, Point] = {}
        for x, column in zip(_COLUMNS.values(), columns, strict=True):
            places |= {vertex: (x, y) for vertex, y in zip(column, ys, strict=False)}
        M = sorted(self._run.M, key=board.scene.numbers)
        waiting = [end for edge in M for end in edge if end not in places]
        places |= {
            v: (x, 398) for v, x in zip(waiting, spread(len(waiting), 195, 590), strict=True)
        }
        picture = board.dots(places, U_R=U_R, U_B=U_B) + board.links("M_j", wings.band)
        picture += board.links("M", self._run.M - {*wings.band})
        picture += [Label(x, 15, name) for name, x in _COLUMNS.items()]
        return picture + ([Label(10, 398, "frozen by colour or band:", "start")] if waiting else [])
