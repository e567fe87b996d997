"""Section 2.2, Lemma 4.3 and Claim 4.7: wasted edges of S cross bands, but for unusual ones."""

import math
from collections.abc import Iterable
from dataclasses import replace

import networkx as nx

import matching_core as mc
from matching_core._internal import Edge, counted, early_extends, log2_threshold, with_early_ranks
from viz._frames.film import Film
from viz._frames.pictures import Box, Label, Link, Picture
from viz._frames.proofs.storyboard import Storyboard, spread
from viz._frames.typesetting import figure
from viz._palette import MARKS, MarkStyle

_CLAIM = (
    "Apart from a few unusual edges, $S$ never joins two edges of $M$ in the same band. "
    "And some band is far larger than all the later bands together."
)
_TERMS = {
    "wasted": "an edge of $S$ whose two ends both finish in $M$",
    "path": "an edge of $M$ with an edge of $S$ to a free vertex at each end",
    "band": "a range of ranks, whose end is $D$ times its beginning",
    "D": "the factor between the end of a band, or of a window, and its beginning",
    "window": "the ranks from an edge's own up to $D$ times as much",
    "A": "the unusual edges of $M$",
    "j": "the good band, which Claim 4.7 chooses",
    "M_j": "the edges that joined $M$ in band $j$",
    "j^*": "the band that the algorithm leaves open, chosen at random",
    "q": "the share of $M$ that a band must hold to be chosen",
    "later": "the bands after band $j$, which have smaller numbers",
}
_STYLES = {
    "window": MarkStyle("line", "violet", 19, "window", opacity=0.3),
    "j": MarkStyle("line", "yellow", 19, "band $j$", opacity=0.4),
    "later": MarkStyle("line", "brown", 19, "later", opacity=0.2),
    "row": MarkStyle("line", "grey", 1, opacity=0.45),
    "matched": MarkStyle("line", "grey", 4, "matched"),
    "A": MarkStyle("line", "teal", 40, "$A$", opacity=0.4),
    "wasted": MarkStyle("line", "pink", 19, "wasted", opacity=0.5),
    "path": MARKS["path"],
    "M": replace(MARKS["M"], legend="$M$"),
    "S": replace(MARKS["S"], legend="$S$"),
    "Extend": MarkStyle("line", "green", 4, "Extend", dash=(5, 3)),
    "end": MarkStyle("dot", "green", 5),
}
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 585, 40, 372
_MOST_BANDS_DRAWN = 20


def example() -> mc.Run:
    """Three wasted edges, one of them at an unusual edge, and a path in the latest band."""
    G: nx.Graph[str] = nx.Graph(name="a chain")
    nx.add_path(G, "abcdefghuv")
    nx.add_path(G, "ywxz")
    rows = ["abcde", "vuhgf", "ywxz"]
    places = {v: (x, -y) for y, row in enumerate(rows) for x, v in enumerate(row)}
    nx.set_node_attributes(G, places, "pos")
    params = mc.Params.preset("bare", K=100, D=3, bands=10)
    # Each rank is D to the power of minus this number.
    start = {"ab": 8.6, "cd": 6.85, "ef": 6.15, "gh": 3.8, "uv": 3.5, "wx": 3.2}
    extend = {"bc": 7.38, "de": 6.46, "fg": 4.5, "hu": 1.9, "wy": 1.5, "xz": 1.1}
    ranks = (
        {(edge[0], edge[1]): 3**-power for edge, power in given.items()}
        for given in (start, extend)
    )
    return with_early_ranks(mc.run(G, params, seed=0), *ranks)


class _Timeline:
    """A row for each vertex, and rank from left to right, on a scale with equally wide bands."""

    def __init__(self, board: Storyboard) -> None:
        self._board, run = board, board.run
        self._params, self._band_width = run.params, (_RIGHT - _LEFT) / run.params.bands
        firsts = [element for element in run.sequence if not element.repeat]
        self.joined = {e.edge: e.rank for e in firsts if e.kind == "start" and e.edge in run.M}
        self._extend_rank = {e.edge: e.rank for e in firsts if e.kind == "extend"}
        x = {end: self.x(rank) for edge, rank in self.joined.items() for end in edge}
        self._matched = set(x)
        x |= {vertex: _RIGHT for vertex in run.colors if vertex not in x}
        rows = spread(len(x), _TOP, _BOTTOM)
        self._at = {vertex: (x[vertex], y) for vertex, y in zip(x, rows, strict=True)}
        self._pitch = (_BOTTOM - _TOP) / len(x)
        self.radius = max(1.5, min(8, 0.36 * self._pitch))

    def x(self, rank: float) -> float:
        bands_from_the_end = -math.log(rank, self._params.D)
        return max(_LEFT, _RIGHT - self._band_width * bands_from_the_end)

    def rows(self) -> Picture:
        picture = self._board.dots(self._at) + self._board.links("M", self.joined)
        for vertex, (x, y) in self._at.items() if self._pitch > 8 else ():
            picture.append(Link("row", [(_LEFT, y), (x, y)]))
            if vertex in self._matched:
                picture.append(Link("matched", [(x, y), (_RIGHT, y)]))
        return picture

    def rank_axis(self) -> Picture:
        picture: Picture = []
        decades = int(self._params.bands * math.log10(self._params.D))
        for power in range(0, min(decades, 300) + 1, 1 + decades // 7):
            text = f"$10^{{−{power}}}$" if power else "$1$"
            picture.append(Label(self.x(10.0**-power), 386, text))
        return [*picture, Label(300, 408, "rank in $T$, from early to late (logarithmic scale)")]

    def thresholds(self) -> Picture:
        """Write each band's threshold under it, or as many as there is room for."""
        picture: Picture = [Box(0, _BOTTOM + 5, _RIGHT, _BOTTOM + 27, "violet", 0.15, ("q",))]
        for j in range(1, self._params.bands + 1, math.ceil(self._params.bands / 10)):
            middle = _RIGHT - (j - 0.5) * self._band_width
            picture.append(Label(middle, _BOTTOM + 17, f"${_threshold(self._board.run, j)}$"))
        caption = Label(300, 412, "the share of $M$ that each band must hold to be chosen")
        return [*picture, Label(8, _BOTTOM + 17, "$q$", "start"), caption]

    def extends(self, edges: Iterable[Edge], *terms: str, wasted: bool = False) -> Picture:
        """Draw each edge's Extend at its own rank, between the rows of its two ends."""
        picture: Picture = []
        for edge in sorted(edges, key=self._extend_rank.__getitem__)[:300]:
            ends = [(self.x(self._extend_rank[edge]), self._at[end][1]) for end in edge]
            names = ("Extend", self._board.term_for(edge), *terms, *["wasted", "S"] * wasted)
            picture += [Link(kind, ends, names) for kind in ["Extend", *["wasted"] * wasted]]
            picture += [Link("end", [end], names) for end in ends]
        return picture

    def windows(self, edges: Iterable[Edge]) -> Picture:
        picture: Picture = []
        for u, v in edges:
            (x, top), (_, bottom), margin = self._at[u], self._at[v], self._pitch / 2
            right = self.x(min(1, self._params.D * self.joined[u, v]))
            picture.append(Box(x, top - margin, right, bottom + margin, "violet", 0.3, ("window",)))
        return picture

    def band(self, j: int, color: str, opacity: float, *terms: str) -> Box:
        right = _RIGHT - (j - 1) * self._band_width
        return Box(right - self._band_width, _TOP - 4, right, _BOTTOM + 2, color, opacity, terms)

    def bands(self, sizes: dict[int, int] | None = None) -> Picture:
        """Shade and number the bands. With `sizes`, write each one's number of edges too."""
        y = 10 if sizes else 24
        picture: Picture = [Label(4, y, "band", "start")]
        picture += [Label(4, 27, "edges", "start")] if sizes else []
        for j in range(
            1, self._params.bands + 1, math.ceil(self._params.bands / _MOST_BANDS_DRAWN)
        ):
            box = self.band(j, "grey", 0.2 if j % 2 else 0.07)
            middle = (box.left + box.right) / 2
            picture += [box, Label(middle, y, f"${j}$")]
            picture += [Label(middle, 27, f"${sizes[j]:,}$")] if sizes else []
        return picture


def _threshold(run: mc.Run, j: int) -> str:
    return f"2^{{{log2_threshold(run, j):g}}}".replace("-", "−")


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "Bands (Lemma 4.3, Claim 4.7)", _CLAIM, _TERMS, _STYLES)
    if not board.rules.extends or not run.M:
        return board.cannot("This argument is about the edges of $S$, and this run has none.")
    wasted, line = mc.analysis.crossings(run), _Timeline(board)
    rows, D, bands = line.rows() + line.rank_axis(), run.params.D, run.params.bands

    def step(say: str, picture: Picture, figures: str = "", holds: bool | None = None) -> None:
        board.step(say, rows + picture, figures, holds, line.radius)

    marks = board.links("M", run.M) + board.links("S", run.S) + board.links("wasted", wasted)
    board.step(
        "The paper wants [length-3 paths](path): an edge of $M$, with edges of $S$ to two free "
        "vertices. But $M$ may match such a vertex later, and then the edge of $S$ is "
        "[wasted](wasted). We look for a part of $M$ that this almost never harms.",
        board.dots(board.home())
        + board.quiet()
        + marks
        + board.links("path", run.augmenting_paths),
        f"wasted: {len(wasted):,} of the {counted(len(run.S), 'edge')} in $S$",
    )
    step(
        "To see when things happen, give each vertex a row, and let rank run from left to right. "
        "Each edge of $M$ stands at the rank where it joined. From there on its two ends are "
        "matched, and their rows are drawn darker.",
        [],
    )
    all_wasted = line.extends(wasted, wasted=True)
    step(
        "Draw each [wasted edge](wasted) at the rank of its Extend. At that rank at least one of "
        "its two rows is still faint, so the Extend was accepted. Further right, $M$ takes that "
        "vertex too.",
        all_wasted,
    )
    rows += line.bands()
    band_of = run.params.band
    inside = [edge for edge, (first, _, last) in wasted.items() if band_of(first) == band_of(last)]
    instance = f" Here {board.name(*inside[0])} does that." if inside else ""
    step(
        f"Cut the ranks into {bands:,} [bands](band). Each ends at $D = {figure(D)}$ times the "
        "rank where it begins, except that the earliest reaches down to 0. The algorithm will "
        "augment just one band. So the danger is a wasted edge that joins two edges of $M$ in the "
        f"same band.{instance}",
        all_wasted,
    )
    windows = line.windows(line.joined)
    step(
        "Give each edge of $M$ a [window](window), which runs from its own rank to $D$ times that "
        "rank. A window is exactly as wide as a band.",
        windows,
    )
    early = early_extends(run)
    unusual = board.links("A", early)
    example_ = " No edge here is unusual."
    if early:
        edge, extend = min(early.items(), key=lambda item: item[1].rank)
        example_ = f" Here the Extend {board.name(*extend.edge)} makes {board.name(*edge)} unusual."
    too_early = line.extends({extend.edge for extend in early.values()})
    step(
        "Call an edge of $M$ unusual if an Extend at one of its ends comes before its "
        "[window](window) closes, while the Extend's other end is free. The unusual edges form the "
        f"set $A$.{example_}",
        windows + unusual + too_early,
    )
    is_few = 4 * len(early) <= len(run.M)
    excuse = "" if is_few else " Here $K$ is too small for that, so this step fails."
    step(
        "Each edge has $K$ Starts but only one Extend, so its [Extend](Extend) usually comes about "
        "$K$ times as late as its first Start. The paper makes $K$ far larger than $D$. So few "
        "Extends come before the [window](window) of the first edge that touches them has closed, "
        f"and $A$ is a vanishing share of $M$ (Lemma 4.3).{excuse}",
        windows + unusual + line.extends(run.coins),
        f"$|A| = {len(early):,}$ of $|M| = {len(run.M):,}$, with $K = {run.params.K:,}$",
        None if is_few else False,  # The lemma is about a limit, so no run can confirm it.
    )
    unusual_ranks = {line.joined[edge] for edge in early}
    usual = {edge: ranks for edge, ranks in wasted.items() if ranks[0] not in unusual_ranks}
    if usual:
        edge, (first, own, last) = max(usual.items(), key=lambda item: item[1])
        edge_at = {rank: joined for joined, rank in line.joined.items()}
        one = line.windows([edge_at[first]]) + line.extends([edge], wasted=True)
        name, earlier, later = (board.name(*e) for e in (edge, edge_at[first], edge_at[last]))
        step(
            f"Now take the wasted edge {name}. The earlier of the two edges that it joins is "
            f"{earlier}, which is not unusual. So the Extend came after that edge's "
            "[window](window) had closed.",
            one,
            f"$D$ × earlier ≤ Extend: ${figure(D * first)} ≤ {figure(own)}$",
            D * first <= own,
        )
        step(
            f"The other edge that it joins, {later}, came later still. Otherwise both ends of "
            f"{name} would already have been matched, and the Extend would have been rejected.",
            one,
            f"Extend < later: ${figure(own)} < {figure(last)}$",
            own < last,
        )
    crossing = len(usual.keys() - inside)
    excuse = "" if crossing == len(usual) else " That fails in the earliest band, which is wider."
    kept = line.extends(usual, wasted=True)
    step(
        "So a [wasted edge](wasted) spans more than a [window](window), unless the earlier of its "
        "two edges of $M$ is in $A$. Every band but the earliest is only one window wide. So the "
        f"two edges are in different bands, and only those in $A$ give an exception.{excuse}",
        windows + unusual + all_wasted,
        f"such wasted edges that cross bands: {crossing:,} of {len(usual):,}",
        crossing == len(usual),
    )
    _choose_a_band(board, line, kept)
    return board.film


def _choose_a_band(board: Storyboard, line: _Timeline, wasted: Picture) -> None:
    run = board.run
    sizes, j = mc.analysis.band_sizes(run), mc.analysis.significant_band(run)
    counted_bands = line.rows() + line.bands(sizes) + line.thresholds() + wasted
    if j is None:
        say = "Claim 4.7 finds no band here, because it counts on there being $2/ε$ bands."
        board.step(say, counted_bands, "a band is chosen", False, line.radius)
        return
    in_band = [edge for edge, rank in line.joined.items() if run.params.band(rank) == j]
    others = [thing for thing in counted_bands if not isinstance(thing, Link) or thing.kind != "M"]
    picture = others + board.links("M", run.M - {*in_band}) + board.links("M", in_band, "M_j", "j")
    picture.append(line.band(j, "yellow", 0.4, "j", "M_j", "j^*"))
    picture += [line.band(i, "brown", 0.2, "later") for i in range(1, min(j, 100))]
    later = sum(sizes[i] for i in range(1, j))

    def step(say: str, figures: str = "", holds: bool | None = None) -> None:
        board.step(say, picture, figures, holds, line.radius)

    step(
        "So only [later bands](later) can spoil the paths through a band, and we want those to be "
        "small. Give each band a threshold $q$, a share of the matching, which is $2^{20}$ times "
        "smaller for each band to the right. Let $j$ be the latest band that reaches its "
        "threshold. On a graph this small, a single edge is enough for that.",
        f"$j = {j}$, with threshold $q = {_threshold(run, j)}$ and $|M_j| = {sizes[j]:,}$",
    )
    step(
        "Such a band exists, because the [thresholds](q) add up to less than 1. Every [later "
        "band](later) fell short of its own, and those thresholds shrink so fast that all later "
        "bands together have at most $2^{−19}|M_j|$ edges.",
        f"later edges $≤ 2^{{−19}}|M_j|$: ${later:,} ≤ 2^{{−19}} × {sizes[j]:,}$",
        later <= 2**-19 * sizes[j],
    )
    if j == run.params.bands:
        step(
            "But band $j$ is the earliest, which runs down to rank 0 and so is wider than a factor "
            "$D$. The proof keeps that band nearly empty by making $D$ huge, and here that fails.",
            "band $j$ is not the earliest, widest band",
            False,
        )
        return
    paths = [path for path in run.augmenting_paths if {path[1:3], path[2:0:-1]} & {*in_band}]
    picture += line.extends((e for e in run.S if any({*e} < {*path} for path in paths)), "path")
    instance = (
        f" Here {board.quote(board.scene.name(*paths[0]), 'path')} survives." if paths else ""
    )
    step(
        "That is the claim: almost nothing, inside band $j$ or [after it](later), can spoil a "
        f"path through $M_j$.{instance} The algorithm cannot know $j$. So it guesses a band $j^*$, "
        f"freezes the other {run.params.bands - 1:,}, and is right one time in "
        f"{run.params.bands:,}.",
        "band $j$ is not the earliest, widest band",
        True,
    )
