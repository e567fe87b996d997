"""Lemma 4.9 and Figure 1: two separate greedy runs, and the edges that win in both."""

from collections import defaultdict
from dataclasses import replace

import networkx as nx

import matching_core as mc
from matching_core._internal import Edge, Point, Vertex, counted
from viz._frames.film import Film
from viz._frames.proofs.storyboard import Box, Label, Picture, Storyboard, spread

_COLUMNS = {"U red": 0.1, "blue ends": 0.4, "red ends": 0.6, "U blue": 0.9}
_DISCARDS = {
    "one colour": "An Extend of one colour is always rejected",
    "both in M": "An Extend is rejected if both its ends are in M when it comes",
    "frozen": "An Extend is rejected at a vertex that its colour or band has frozen",
    "unusual": "The proof also sets aside, for now, each Extend at the set A of unusual edges",
}


def example() -> mc.Run:
    """Six paths in the open band, and one edge to show each way of being discarded."""
    G: nx.Graph[int] = nx.Graph(name="six paths")
    paths = [list(range(4 * i, 4 * i + 4)) for i in range(6)]
    for path in paths:
        nx.add_path(G, path)
    early, one_color, unusual = (24, 25), (26, 27), (28, 29)
    G.add_edges_from([early, one_color, unusual, (28, 30)])
    G.add_edges_from([(0, 5), (11, 14), (12, 17), (7, 2), (20, 18), (1, 6), (24, 23), (26, 19)])
    starts = [early, *((u, v) for _, u, v, _ in paths), one_color, unusual]
    order = [*((edge, "start") for edge in starts), ((28, 30), "extend")]
    colors = {v: "blue" if v % 2 else "red" for v in G} | {27: "red", 30: "blue"}
    coins = dict.fromkeys(G.edges, False) | {(17, 18): True, (21, 22): True}
    params = mc.Params(K=40, p=0.7, D=10, bands=5, j_star=3)
    return mc.run(G, params, seed=0, order=order, colors=colors, coins=coins)


def film(run: mc.Run) -> Film:
    counts = {"|M|": len(run.M), "paths": len(run.augmenting_paths)}
    board = Storyboard(run, "Two wings (Lemma 4.9, Figure 1)", counts)
    if not (board.rules.extends and board.rules.colors):
        return board.cannot(
            "This argument splits S by colour, so it needs both Extends and colours."
        )
    wings = mc.analysis.wings(run)
    if not wings.middles:
        return board.cannot(
            "No edge of M in an open band has two colours, so all of M is frozen. On a small "
            "graph, most guesses of j* hit an empty band. Try a run with every band open."
        )
    M_j = "the open band" if board.rules.bands else "M (every band is open)"
    board.step(
        "Fix T and the colours, and leave only the coins to chance. M_j is the "
        f"{len(wings.band):,} edges of {M_j}. P_j is the paths of Claim 3.1 through them whose "
        "colours alternate.",
        Picture(
            board.dots(board.home()),
            [*board.quiet(), *board.links("M", run.M), *board.links("target", wings.targets)],
        ),
        f"|M_j| = {len(wings.band):,},  |P_j| = {len(wings.targets):,}",
    )
    places, parked = _columns(run, wings.middles, wings.free, wings.targets)
    heads = [Label(x, 0.03, name, strong=True) for name, x in _COLUMNS.items()]
    heads += [Label(0.02, 0.95, "frozen:", "start")] if parked else []
    middles = board.links("M", wings.middles)
    frame = Picture(board.dots(places, parked), middles, labels=heads)
    by_fate: dict[str, list[Edge]] = defaultdict(list)
    for edge, outcome in wings.fates.items():
        by_fate[outcome].append(edge)

    def showing(*fates: str, dropping: str = "") -> Picture:
        live = board.quiet((edge for fate in fates for edge in by_fate[fate]), "candidate")
        dropped = board.quiet((e for e in by_fate[dropping] if e not in run.M), "discarded")
        dropped += board.links("discarded", (e for e in by_fate[dropping] if e in run.M), 0.25)
        return replace(frame, links=middles + live + dropped)

    left = [*_DISCARDS, "stray", "kept"]
    board.step(
        "Sort the vertices into four columns: the blue and red ends of M_j, and by colour the set "
        "U that is still free when the band ends. Each thin line is an Extend that might join S.",
        showing(*left),
    )
    for fate, rule in _DISCARDS.items():
        left.remove(fate)
        say = f"{rule}. That discards {len(by_fate[fate]):,}, whatever the coins say."
        board.step(say, showing(*left, dropping=fate))
    halves = [Box(0.03, 0.07, 0.46, 0.88, "grey", 0.1), Box(0.54, 0.07, 0.97, 0.88, "grey", 0.1)]
    frame = replace(frame, boxes=halves)
    strays = len(by_fate["stray"])
    say = (
        "Every Extend that is left joins an end of M_j to a vertex of U of the other colour. So "
        "they form two bipartite graphs, H_B and H_R, with no vertex in common (Claim 4.11)."
    )
    if strays:
        say = (
            f"Claim 4.11 wants every Extend that is left to reach U, but {strays:,} join two edges "
            "of M_j. The claim needs M_j to be one band, a factor D wide. We drop those too."
        )
    line = f"left: {len(by_fate['kept']):,} in H_B and H_R, {strays:,} elsewhere"
    board.step(say, showing("kept", dropping="stray"), line, not strays)

    frozen = board.links("frozen", ([v] for e in wings.middles for v in e if v not in wings.spared))
    in_play = board.quiet((e for e in by_fate["kept"] if wings.spared & {*e}), "candidate")
    spared = sum(path[1] in wings.spared for path in wings.targets)
    board.step(
        f"Now the coins fall. Each edge of M_j escapes with probability p = {run.params.p:g}, so "
        "each side keeps a random sample of its ends, in an order that was fixed beforehand.",
        replace(frame, links=middles + frozen + in_play),
        f"paths of P_j left unfrozen:  {spared:,}",
    )
    blue, red = (len(wings.winners[color]) for color in ("blue", "red"))
    # A path through an unusual edge has lost its wings, which Observation 4.10 overlooks.
    p = run.params.p
    promised = p * (
        len(wings.targets) - len(mc.analysis.unusual_edges(run)) - 2 * p * len(wings.band)
    )
    frame = replace(frame, links=middles + frozen + board.links("S", wings.greedy))
    board.step(
        "What remains is plain greedy, run twice: on H_B and on H_R. Proposition 3.2 says that on "
        "average each matches at least p(|P_j| − |A|) − 2p²|M_j| of P_j's ends, here "
        f"{promised:.2g}.",
        frame,
        f"win a wing:  |X_B| = {blue:,},  |X_R| = {red:,}",
    )
    wing = {a: b for u, v in wings.greedy for a, b in ((u, v), (v, u))}
    both = [(wing[u], u, v, wing[v]) for _, u, v, _ in wings.targets if u in wing and v in wing]
    board.step(
        "The two runs share their coins, so they are not independent. No matter: of the unfrozen "
        "paths, those that lack a wing are at most the two sides' losers together.",
        replace(frame, links=frame.links + board.links("target", both)),
        f"win both:  {len(both):,} ≥ {blue:,} + {red:,} − {spared:,}",
        len(both) >= blue + red - spared,
    )
    _conclude(board, frame, len(both), wings.later, wings.bound)
    return board.film


def _conclude(board: Storyboard, frame: Picture, both: int, later: int, bound: float) -> None:
    run, unusual = board.run, len(mc.analysis.unusual_edges(board.run))
    Y, least = len(run.augmenting_paths), both - 12 * unusual - 2 * later
    excuse = "" if least <= Y else " That fails here, as it leaves out the Extends within M_j."
    links = [link for link in frame.links if link.kind != "S"] + board.links("S", run.S)
    frame = replace(frame, links=links + board.links("path", run.augmenting_paths))
    board.step(
        "Put back what was set aside: this is the real S. Each of the "
        f"{counted(unusual, 'unusual edge')} can cost 12 paths at most, and each of the {later:,} "
        f"in later bands can cost 2.{excuse}",
        frame,
        f"paths:  {Y:,} ≥ {both:,} − 12 × {unusual:,} − 2 × {later:,}",
        least <= Y,
    )
    moral = "It is positive, so the lemma promises paths on average, though not in every run."
    if bound <= 0:
        moral = (
            "Here it promises nothing. It turns positive only when 4p|M_j| is below |P_j|, which "
            "is why p = 0.007, and when unusual edges are a vanishing share."
        )
    board.step(
        f"Averaged over the coins, that is Lemma 4.9's bound. {moral}",
        frame,
        f"p|P_j| − (4p² + 2⁻¹⁸)|M_j| − 12|A| is positive:  it is {bound:.3g}",
        bound > 0,
    )


def _columns(
    run: mc.Run, middles: list[Edge], free: list[Vertex], targets: list[tuple[Vertex, ...]]
) -> tuple[dict[Vertex, Point], list[Vertex]]:
    """Return every vertex's place, and those that belong in no column."""
    row = {end: i for i, edge in enumerate(middles) for end in edge}
    row |= {tip: row[path[1]] for path in targets for tip in (path[0], path[3])}
    in_order = sorted(free, key=lambda vertex: row.get(vertex, len(middles)))
    columns = [
        [vertex for vertex in in_order if run.colors[vertex] == "red"],
        [blue for blue, _ in middles],
        [red for _, red in middles],
        [vertex for vertex in in_order if run.colors[vertex] == "blue"],
    ]
    ys = spread(max(map(len, columns)), 0.07, 0.88)
    places = {
        vertex: (x, y)
        for x, column in zip(_COLUMNS.values(), columns, strict=True)
        for vertex, y in zip(column, ys, strict=False)
    }
    parked = [vertex for vertex in run.colors if vertex not in places]
    xs = spread(len(parked), 0.14, 0.96)
    return places | {vertex: (x, 0.95) for vertex, x in zip(parked, xs, strict=True)}, parked
