"""Experiments on the estimators (Sections 6 and 7)."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

import matching_core as mc
from matching_core import analysis
from matching_core._internal import GraphLike
from matching_core.gallery import implicit
from viz._frames.estimate import estimate_title
from viz._palette import COLORS
from viz.charts._plotting import (
    bound,
    finished,
    mean_and_error,
    name_of,
    new_axes,
    repeated,
    seeds,
    series,
    with_edges,
)


def cost_tail(est: mc.Estimate) -> Figure:
    """The heavy tail: the share of samples that cost at least so many probes."""
    if not est.samples:
        raise mc.InputError("This estimate has no samples to chart.")
    costs = np.sort([max(1, sample.probes) for sample in est.samples])
    axes = new_axes(estimate_title(est), "probes", "share of samples costing at least that", "x")
    share = 1 - np.arange(len(costs)) / len(costs)
    error = 1.96 * np.sqrt(share * (1 - share) / len(costs))
    axes.step(costs, share, color=COLORS["violet"], label=f"{len(costs):,} samples")
    axes.fill_between(
        costs, share - error, share + error, step="pre", color=COLORS["violet"], alpha=0.2, lw=0
    )
    for name, value, dashes in (("median", np.median(costs), ":"), ("mean", costs.mean(), "--")):
        axes.axvline(float(value), color=COLORS["grey"], ls=dashes, label=f"{name}: {value:,.0f}")
    return finished(axes)


def crossover(samples: int = 400) -> Figure:
    """Probes for an estimate against m, the cost of reading everything."""
    axes = new_axes(
        f"An estimate from {samples} samples, practical preset", "edges m", "probes", "xy"
    )
    families = {
        ("corona", "amber"): [implicit.corona(k) for k in (20, 50, 150, 450, 1400)],
        ("circulant, degree 20", "violet"): [implicit.circulant(10**e) for e in range(2, 7)],
    }
    for (label, color), graphs in families.items():
        estimates = [mc.estimate(G, samples=samples, seed=0, progress=False) for G in graphs]
        totals = [[samples * sample.probes for sample in est.samples] for est in estimates]
        series(axes, [G.m for G in graphs], totals, label, color)
    bound(axes, [1e2, 1e7], [1e2, 1e7], "reading every edge")
    axes.set_xticks([10**e for e in range(2, 8)], [f"$10^{e}$" for e in range(2, 8)])
    return finished(axes)


def pendant_bias(G: GraphLike, samples: int = 1500) -> Figure:
    """The matrix estimate against γ, beside the mean of whole runs."""
    graph = with_edges(G)
    n, multiples = graph.n, [0.1, 1, 4 * math.log(graph.n), 1000, 10**6]
    axes = new_axes(
        f"{name_of(graph)}, practical preset, {samples:,} samples a point",
        "γ / n",
        "|M| + length-3 paths",
        "x",
    )
    estimates = [
        mc.estimate(
            graph, samples=samples, seed=0, method="matrix", gamma=math.ceil(x * n), progress=False
        )
        for x in multiples
    ]
    counts = [
        [n / 2 * (s.outcome in ("matched", "path")) for s in est.samples] for est in estimates
    ]
    series(axes, multiples, counts, "matrix estimate", "amber")
    mean, error = mean_and_error(
        len(r.M) + len(r.augmenting_paths) for r in repeated(graph, "practical", 500)
    )
    axes.axhspan(
        mean - error, mean + error, color=COLORS["green"], alpha=0.3, label="mean of 500 whole runs"
    )
    axes.set_xticks(multiples, ["0.1", "1", "4 ln n\n(the paper)", "1,000", "10⁶\n(default)"])
    return finished(axes)


def hidden_matching(sizes: Sequence[int] = (30, 100, 300, 1000, 3000), runs: int = 100) -> Figure:
    """The Ω(n) bound: probes spent before a hidden perfect matching shows its first edge."""
    axes = new_axes(
        f"Random probes of the matrix, {runs} runs a point",
        "vertices n",
        "probes until the first 1",
        "xy",
    )
    probes = [[analysis.probes_to_find_an_edge(n, seed) for seed in seeds(runs)] for n in sizes]
    series(axes, sizes, probes, "measured", "amber")
    bound(axes, sizes, np.array(sizes) - 1, "expected: n − 1")
    return finished(axes)
