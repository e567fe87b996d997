"""Section 2.2, Lemma 4.3 and Claim 4.7: wasted edges of S cross bands, but for unusual ones."""

import math
from dataclasses import replace

import matching_core as mc
from matching_core._internal import Edge, Point, Vertex, counted
from viz._frames.film import Film
from viz._frames.proofs.storyboard import Box, Label, Link, Picture, Storyboard, spread
from viz._frames.text import rank_text

_LEFT, _RIGHT, _TOP, _BOTTOM = 0.04, 0.96, 0.15, 0.86
_MOST_NUMBERED_BANDS = 14


def example() -> mc.Run:
    params = mc.Params.preset("bare", K=20, D=3, bands=10)
    return mc.run(mc.gallery.four_part(12, 6), params, seed=314)


class _Axis:
    """Ranks on a logarithmic scale, from the start of the earliest band in use to 1."""

    def __init__(self, run: mc.Run, earliest: float) -> None:
        self._params, self.first_band = run.params, run.params.band(earliest)
        self._low = math.log(run.params.alpha(self.first_band + 1) or earliest / 1.5)

    def x(self, rank: float) -> float:
        share = math.log(rank) / self._low if rank else 1
        return _RIGHT - (_RIGHT - _LEFT) * min(max(share, 0), 1)

    def box(self, band: int, color: str, opacity: float) -> Box:
        left, right = (self.x(self._params.alpha(i)) for i in (band + 1, band))
        return Box(left, _TOP - 0.04, right, _BOTTOM + 0.02, color, opacity)

    def bands(self) -> tuple[list[Box], list[Label]]:
        stride = math.ceil(self.first_band / _MOST_NUMBERED_BANDS)
        numbers = range(1, self.first_band + 1, stride)
        boxes = [self.box(j, "grey", 0.16 if j % 2 else 0.05) for j in numbers]
        names = [f"band {j}" if len(numbers) <= 9 or j == 1 else str(j) for j in numbers]
        middles = [(box.left + box.right) / 2 for box in boxes]
        return boxes, [Label(x, 0.075, name) for x, name in zip(middles, names, strict=True)]

    def ticks(self) -> list[Label]:
        decades = int(-self._low / math.log(10))
        ranks = [10.0**-power for power in range(0, decades + 1, 1 + decades // 7)]
        caption = Label(0.5, 0.975, "rank of the Start that joined M (log scale)")
        return [caption, *(Label(self.x(rank), 0.915, f"{rank:g}") for rank in ranks)]


def film(run: mc.Run) -> Film:
    board = Storyboard(run, "Bands (Lemma 4.3, Claim 4.7)", {"|M|": len(run.M), "|S|": len(run.S)})
    if not board.rules.extends or not run.M:
        return board.cannot("This argument is about the edges of S, and this run has none.")
    params, wasted = run.params, mc.analysis.crossings(run)
    unusual = mc.analysis.unusual_edges(run)
    rank = {
        e.edge: e.rank
        for e in run.sequence
        if e.edge in run.M and e.kind == "start" and not e.repeat
    }
    axis = _Axis(run, min(rank.values()))
    M = board.links("M", run.M)
    board.step(
        "An edge joins S while one of its ends is still free. If M takes that end later, the edge "
        f"is wasted: no length-3 path can use it. That happened to {len(wasted):,} here.",
        Picture(
            board.dots(board.home()),
            [*board.quiet(), *M, *board.links("S", run.S), *board.links("wasted", wasted)],
        ),
        f"wasted: {len(wasted):,} of S's {counted(len(run.S), 'edge')}",
    )
    places = _on_axis(rank, axis)
    boxes, numbers = axis.bands()
    arcs = board.links("S", wasted, 0.12)
    timeline = Picture(board.dots(places), M + arcs, labels=axis.ticks(), radius=_size(len(rank)))
    board.step(
        "Stand each edge of M at the rank where it joined. A wasted edge is then an arc from an "
        "earlier edge of M to a later one.",
        timeline,
    )
    timeline = replace(timeline, boxes=boxes, labels=timeline.labels + numbers)
    board.step(
        f"Cut the ranks into bands, each a factor D = {params.D:.3g} wide. Band 1 is the latest. "
        "The plan is to augment within one band, so arcs that stay inside a band are the danger.",
        timeline,
    )
    marked = board.links("unusual", unusual)
    paper_K = math.ceil(10 * params.D * math.log(max(run.n, 3)) ** 2)
    is_small = 4 * len(unusual) <= len(run.M)
    enough = "" if paper_K <= params.K else f" The paper's K would be {paper_K:,}."
    excuse = "" if is_small else f" That is no small share: the lemma needs K far above D.{enough}"
    if board.rules.staged:
        excuse = " With Extends last, no edge of S is wasted, so it does not matter here."
    board.step(
        "An edge of M is unusual if an Extend at it comes too soon: before it, or within a factor "
        "D after it, with its other end free. Starts outnumber Extends, so Lemma 4.3 expects "
        f"few.{excuse}",
        replace(timeline, links=timeline.links + marked),
        f"few are unusual:  |A| = {len(unusual):,} of {len(run.M):,}, at K = {params.K:,}",
        None if is_small else False,  # The lemma is about a limit, so no run can confirm it.
    )
    early = {rank[edge] for edge in unusual}
    usual = {edge: ranks for edge, ranks in wasted.items() if ranks[0] not in early}
    timeline = replace(timeline, links=M + marked + board.links("S", usual, 0.12))
    if usual:
        _follow_one_arc(board, timeline, axis, *min(usual.items(), key=lambda item: item[1]))
    crossing = sum(params.band(first) != params.band(last) for first, _, last in usual.values())
    inside_last = " The exceptions lie in the last band, which is wider." * (crossing < len(usual))
    board.step(
        "Set aside the arcs that leave an unusual edge. Every other arc spans a factor D or more, "
        f"so it crosses into a later band.{inside_last}",
        timeline,
        f"usual arcs that cross bands:  {crossing:,} of {len(usual):,}",
        crossing == len(usual),
    )
    _choose_a_band(board, timeline, axis)
    return board.film


def _follow_one_arc(
    board: Storyboard, timeline: Picture, axis: _Axis, edge: Edge, ranks: tuple[float, float, float]
) -> None:
    first, own, last = ranks
    D = board.run.params.D
    window = Box(axis.x(first), _TOP - 0.04, axis.x(D * first), _BOTTOM + 0.02, "violet", 0.18)
    moment = Box(axis.x(own) - 0.002, _TOP - 0.04, axis.x(own) + 0.002, _BOTTOM + 0.02, "green", 1)
    others: list[Link] = [link for link in timeline.links if link.kind != "S"]
    board.step(
        f"Take the arc {board.scene.name(*edge)}. Its earlier edge of M is not unusual, so its "
        "Extend (green line) came after the violet window, a factor D long. Its later edge came "
        "later still, or the Extend would have been rejected.",
        Picture(
            timeline.dots,
            others + board.links("S", [edge], 0.12),
            [*timeline.boxes, window, moment],
            timeline.labels,
            timeline.radius,
        ),
        f"D × earlier ≤ Extend < later:  D × {rank_text(first)} ≤ {rank_text(own)} < "
        f"{rank_text(last)}",
        D * first <= own < last,
    )


def _choose_a_band(board: Storyboard, timeline: Picture, axis: _Axis) -> None:
    run = board.run
    sizes, j = mc.analysis.band_sizes(run), mc.analysis.significant_band(run)
    if j is None:
        say = "Claim 4.7 finds no band here: it counts on there being 2/ε bands."
        board.step(say, timeline, "a band is chosen", False)
        return
    later, power = sum(sizes[i] for i in range(1, j)), 20 * (j - 3 / run.params.given.epsilon)
    timeline = replace(timeline, boxes=[*timeline.boxes, axis.box(j, "yellow", 0.35)])
    board.step(
        "So only later bands can spoil the paths through a band. Claim 4.7 takes the latest band "
        f"that holds a share q of M, here 2^{power:g}. That is so small that on a graph of this "
        "size any one edge is enough.",
        timeline,
        f"band j = {j} has {counted(sizes[j], 'edge')}, and later ones few:  {later:,} ≤ 2⁻¹⁹ × "
        f"{sizes[j]:,}",
        later <= 2**-19 * sizes[j],
    )
    is_last = j == run.params.bands
    say = (
        f"Almost nothing comes after band {j}, so for its edges M is as good as finished. The "
        f"algorithm cannot know j. It guesses j*, is right one time in {run.params.bands:,}, and "
        "freezes all other bands. That is what the paper preset does."
    )
    if is_last:
        say = (
            f"But band {j} is the last, which runs down to rank 0 and so is wider than a factor D. "
            "The proof keeps it nearly empty by taking c huge. On this run that step fails."
        )
    board.step(say, timeline, "band j is only a factor D wide", not is_last)


def _size(edges: int) -> float:
    return 4.5 if edges <= 40 else 2.5


def _on_axis(rank: dict[Edge, float], axis: _Axis) -> dict[Vertex, Point]:
    """Edges close in rank take different rows, so that they do not hide one another."""
    rows = spread(min(len(rank), 7 if len(rank) <= 40 else 13), _TOP - 0.02, _BOTTOM)
    half = 0.19 / len(rows)
    places = {}
    for i, ((u, v), own) in enumerate(rank.items()):
        y = rows[i % len(rows)]
        places[u], places[v] = (axis.x(own), y - half), (axis.x(own), y + half)
    return places
