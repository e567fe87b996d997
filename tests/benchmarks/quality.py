"""How large the matchings are, what a query costs, and when estimating pays."""

import json
from functools import partial
from pathlib import Path
from statistics import mean

import networkx as nx
import numpy as np

import matching_core as mc
from matching_core._graphs.indexed import index_graph
from matching_core._internal import PRESETS
from tests.benchmarks.core import estimate
from tests.benchmarks.report import seconds, side_by_side, target
from viz import charts

GRAPHS = Path(__file__).parents[3] / "shared" / "graphs"
RUNS = 200


def sizes():
    graphs = {
        name: mc.gallery.load(name)
        for name in ("corona(100)", "bipartite_trap(100)", "four_part(400)")
    }
    if (GRAPHS / "manifest.json").exists():
        files = [entry["file"] for entry in json.loads((GRAPHS / "manifest.json").read_text())]
        graphs |= {name: mc.read_graph(GRAPHS / name) for name in files}
    else:
        print(f"No real graphs: {GRAPHS} has no manifest.json.")
    print(f"Mean of {RUNS} runs over μ; a preset's size is the maximum matching of M ∪ S.\n")
    print("| Graph | m | μ | " + " | ".join(PRESETS) + " | probes / m |")
    print("|---" * (len(PRESETS) + 4) + "|")
    for name, G in graphs.items():
        graph, mu = index_graph(G), mc.mu(G)
        ratios = [
            mean(len(mc.run(graph, preset, seed=s).matching) for s in range(RUNS)) / mu
            for preset in PRESETS
        ]
        cells = [name, f"{graph.m:,}", f"{mu:,}", *(f"{ratio:.3f}" for ratio in ratios)]
        print(f"| {' | '.join(cells)} | {estimate(graph).probes / graph.m:.2f} |", flush=True)


def tradeoff():
    degrees, slopes = (8, 16, 32, 64), {}
    print("Mean calls of one VO query on tree_like(10⁹, d).\n")
    print("| Preset | queries | " + " | ".join(f"d = {d}" for d in degrees) + " | slope |")
    print("|---" * 7 + "|")
    for name, params, queries in [
        ("greedy", "greedy", 5000),
        ("bare, K = 1", mc.Params.preset("bare", K=1), 1000),
        ("bare", "bare", 400),
        ("two-stage", "two-stage", 100),
        ("classroom", "classroom", 1000),
        ("practical", "practical", 300),
        ("paper", "paper", 3000),
    ]:
        graphs = [mc.gallery.implicit.tree_like(10**9, d) for d in degrees]
        calls = [mean(mc.analysis.query_calls(G, params, queries)) for G in graphs]
        slopes[name] = np.polyfit(np.log(degrees), np.log(calls), 1)[0]
        cells = " | ".join(f"{each:,.0f}" for each in calls)
        print(f"| {name} | {queries:,} | {cells} | {slopes[name]:.2f} |", flush=True)
    target("slope of two-stage", "as above", slopes["two-stage"], at_least=1.8)
    target("slope of bare, K = 1", "as above", slopes["bare, K = 1"], at_most=1.25)
    target("seconds for charts.tradeoff", "timed once", seconds(charts.tradeoff), at_most=15)


def crossover():
    families = {
        "circulant, degree 20": (nx.circulant_graph(125 * 2**i, range(1, 11)) for i in range(8)),
        "random, mean degree 10": (
            nx.gnm_random_graph(125 * 2**i, 625 * 2**i, 0) for i in range(7)
        ),
        "corona": (mc.gallery.corona(125 * 2**i) for i in range(5)),
    }
    print("400 samples against reading every edge, and against mc.mu. Both start from memory.\n")
    print("| Family | m | probes / m | estimate, s | exact, s |\n" + "|---" * 5 + "|")
    for name, graphs in families.items():
        for graph in map(index_graph, graphs):
            lists = mc.AdjacencyList.from_graph(graph)
            sampled, exact = side_by_side(partial(estimate, lists), partial(mc.mu, graph), rounds=1)
            share = estimate(lists).probes / graph.m
            print(
                f"| {name} | {graph.m:,} | {share:.2f} | {sampled:.3f} | {exact:.3f} |", flush=True
            )
