"""Lemma 5.11 and Figure 5: doubling prefixes of T, and a query path threaded through them."""

import math
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import networkx as nx

import matching_core as mc
from matching_core._internal import counted
from matching_core.events import Element
from viz._frames.film import Film
from viz._frames.proofs.storyboard import Box, Dot, Label, Link, Picture, Storyboard, spread
from viz._frames.text import rank_text

_LEFT, _RIGHT = 0.13, 0.98
_MOST_ASKED = 100
_MOST_LABELLED_ROUNDS = 7


def example() -> mc.Run:
    G = nx.gnm_random_graph(150, 2400, seed=0)
    G.name = "150 vertices, 2,400 random edges"
    nx.set_node_attributes(G, nx.circular_layout(G), "pos")
    return mc.run(G, mc.Params.preset("bare", K=1), seed=9)


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "Halving (Lemma 5.11, Figure 5)", {"n": run.n, "m": run.m})
    if run.m == 0:
        return board.cannot("This graph has no edges, so T is empty.")
    start, *rounds = everything = mc.analysis.halving(run)
    columns = spread(len(rounds) + 1, _LEFT, _RIGHT)
    half, is_roomy = 0.46 * (_RIGHT - _LEFT) / len(columns), len(rounds) <= _MOST_LABELLED_ROUNDS

    def height(degree: float) -> float:
        return 0.4 - 0.2 * math.log1p(degree) / math.log1p(start.target)

    def after(done: int) -> Picture:
        rows = {0.085: "T", 0.28: "live", 0.325: "degree"} | (
            {0.95: "elements"} if done and is_roomy else {}
        )
        picture = Picture(labels=[Label(0.01, y, text, "start", True) for y, text in rows.items()])
        picture.boxes.append(Box(_LEFT, 0.05, _RIGHT, 0.12, "grey", 0.12))
        for i, (x, now) in enumerate(zip(columns, everything[: done + 1], strict=False)):
            top, goal = height(now.live_degree), height(now.target)
            picture.boxes.append(Box(x - half / 2, top, x + half / 2, 0.4, "amber", 0.7))
            picture.boxes.append(Box(x - half, goal - 0.002, x + half, goal + 0.002, "ink", 1))
            if is_roomy:
                picture.labels.append(Label(x, min(top, goal) - 0.03, f"{now.live_degree:,}"))
            if i:
                ends = (_LEFT + (_RIGHT - _LEFT) * r.until for r in (everything[i - 1], now))
                shade = 0.7 if i % 2 else 0.35
                picture.boxes.append(Box(next(ends), 0.05, next(ends), 0.12, "violet", shade))
            sets = {
                "P": (x - half / 2, now.prefix, "violet"),
                "D": (x + half / 2, now.killed, "grey"),
            }
            for name, (middle, members, color) in sets.items() if i else ():
                picture.boxes.append(
                    Box(middle - half / 2.1, 0.49, middle + half / 2.1, 0.91, color)
                )
                if is_roomy:
                    picture.labels.append(Label(middle, 0.455, f"{name}{i}", strong=True))
                    picture.labels.append(Label(middle, 0.95, f"{len(members):,}"))
        return picture

    board.step(
        "An element is live while it could still join a matching. The bar is the most live "
        "elements that touch a live one, and the line is a bound on it. In a random order, few "
        "live neighbours make a long query path unlikely.",
        after(0),
    )
    for i, now in enumerate(rounds, 1):
        why = "The prefix can be twice the share, as the bound has halved."
        if i == 1:
            why = "An element with many live neighbours almost surely meets some there, and dies."
        board.step(
            f"Round {i} processes T up to rank {rank_text(now.until)}. {why} P{i} is the "
            f"{counted(len(now.prefix), 'live element')} in it; they rule out D{i}, "
            f"{len(now.killed):,} later ones.",
            after(i),
        )
    missed = sum(now.live_degree > now.target for now in rounds)
    say = (
        "The bound halves each round (Lemma 5.26), so O(log n) rounds use up T. Within a prefix, a "
        "live element has only O(log n) live neighbours."
    )
    if missed:
        cause = "The proof's prefixes are longer than ours by a large constant, to make that rare."
        if board.rules.staged:
            cause = "The lemma needs a uniform shuffle, and here no Extend comes early."
        say = f"The live degree missed its bound in {counted(missed, 'round')}. {cause}"
    line = (
        f"live degree within its bound:  {len(rounds) - missed} of {counted(len(rounds), 'round')}"
    )
    board.step(say, after(len(rounds)), line, not missed)

    home = {
        (frozenset(element.edge), element.kind): (i, name)
        for i, now in enumerate(rounds, 1)
        for name, members in (("P", now.prefix), ("D", now.killed))
        for element in members
    }
    path = _longest_query_path(run)
    visits = [home[frozenset(element.edge), element.kind] for element in path]
    dots = [
        Dot(str(k), columns[i] + half * ((name == "D") - 0.8 + k % 2 * 0.6), y, "plain")
        for k, ((i, name), y) in enumerate(zip(visits, spread(len(path), 0.5, 0.9), strict=True))
    ]
    arrows = [
        Link(f"query {e.kind}", (a.key, b.key))
        for (a, b), e in zip(pairwise(dots), path[1:], strict=True)
    ]
    threaded = replace(after(len(rounds)), dots=dots, links=arrows, radius=4)
    tally = Counter(visits)
    in_P, in_D = (max((n for (_, s), n in tally.items() if s == name), default=0) for name in "PD")
    board.step(
        f"Here is the longest query path found, with a dot for each of its {len(path)} elements. "
        "It only moves left. A call on an element of D stops at what ruled it out, in that round's "
        "prefix, so the path has at most one element in each D.",
        threaded,
        f"most in one D:  {in_D} ≤ 1",
        in_D <= 1,
    )
    board.step(
        "Inside a prefix, with O(log n) neighbours each, falling paths have length O(log n) "
        "(Lemma 5.28). There are O(log n) prefixes, so the whole path has O(log² n) elements.",
        threaded,
        f"most in one P:  {in_P}, where ln n = {math.log(max(run.n, 3)):.1f}",
    )
    board.step(
        "That is Lemma 5.11. The degree set only the number of rounds, through its logarithm. The "
        "paper argues so for the Extends, and cites earlier work for the Starts.",
        threaded,
        f"length ≤ rounds × (P + D):  {len(path)} ≤ {len(rounds)} × ({in_P} + 1)",
        len(path) <= len(rounds) * (in_P + 1),
    )
    return board.film


def _longest_query_path(run: mc.Run) -> tuple[Element, ...]:
    asked = [vertex for vertex in run.graph if run.graph.degree(vertex)]
    asked = asked[:: math.ceil(len(asked) / _MOST_ASKED)]
    deepest = max(asked, key=lambda vertex: run.oracle().vertex(vertex).longest_path)
    return max(mc.analysis.query_paths(run, deepest), key=len)
