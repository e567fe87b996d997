"""Seeds, parameters, scripting and the graphs that `run` accepts."""

import copy
import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import matching_core as mc

GOLDEN = """\
[('v0', 'v5'), ('v1', 'v2'), ('v3', 'v4'), ('v6', 'v8'), ('v7', 'v9')]
[('v0', 'v1'), ('v2', 'v7')]
['v0', 'v1', 'v2', 'v3', 'v4', 'v5', 'v6', 'v7', 'v8', 'v9']
eeeeessssssesssssssesssssseessesssesssssessssssssssseseessss 9
4.25 382"""


def python(code, **env):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=os.environ | env, text=True).strip()


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_a_seed_gives_the_same_run_in_every_process(hash_seed):
    code = """
import networkx as nx, matching_core as mc
G = nx.Graph({(f"v{u}", f"v{v}") for u, v in nx.petersen_graph().edges})
run = mc.run(G, mc.Params(K=3, p=0.8), seed=2024)
print(sorted(run.M), sorted(run.S), sorted(run.frozen), sep="\\n")
print("".join(e.kind[0] for e in run.sequence), mc.run(G, "paper", seed=2024).j_star)
est = mc.estimate(G, seed=2024, samples=100)
print(est.value, est.probes)
"""
    assert python(code, PYTHONHASHSEED=hash_seed) == GOLDEN


def test_the_core_loads_no_drawing_or_jupyter_library():
    loaded = python("import sys, matching_core; print(*{m.split('.')[0] for m in sys.modules})")
    banned = {"viz", "matplotlib", "ipywidgets", "anywidget", "IPython", "traitlets", "PIL"}
    assert "networkx" in loaded.split()
    assert not banned & set(loaded.split())


def test_a_drawn_seed_is_recorded():
    run = mc.run(mc.gallery.karate())
    assert mc.run(mc.gallery.karate(), run.params, seed=run.seed).sequence == run.sequence


def test_the_constants_of_section_4_1():
    params = mc.run(mc.gallery.corona(100), "paper").params
    assert (round(params.D, 2), params.K, params.bands, params.p) == (3.51, 985, 10, 0.007)
    assert [params.band(r) for r in (1, params.alpha(2), params.alpha(5), 1e-300)] == [1, 2, 5, 10]
    assert {mc.run([(0, 1)], "paper", seed=s).j_star for s in range(200)} == set(range(1, 11))


def test_only_the_papers_parameters_are_named_paper():
    assert mc.Params.preset("paper", epsilon=0.1).name == "paper"
    assert mc.run([(0, 1)], "paper", j_star=2).params.name == "custom"
    assert "classroom" in repr(mc.run([(0, 1)], mc.Params(K=3)))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("K", K) for K in (0, 2.5, True, "3")],
        *[("p", p) for p in (-0.1, 1.5, float("nan"), None)],
        *[("epsilon", epsilon) for epsilon in (0, 0.25, 1e-12)],
        *[("j_star", j) for j in (0, 11, "some")],
        ("c", 0.5),
        ("D", 1),
        ("bands", 0),
    ],
)
def test_bad_parameters_are_refused_by_name(name, value):
    with pytest.raises(mc.ParameterError, match=f"^{name}"):
        mc.Params(**{name: value})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"params": "fast"}, "preset must be one of 'greedy'"),
        ({"seed": -1}, "seed"),
        ({"on_event": 3}, "on_event"),
        ({"order": [((0, 2), "start")]}, "not an edge"),
        ({"order": [((0, 1), "begin")]}, "'start', 'extend'"),
        ({"order": [((0, 1), "extend")] * 2}, "2 times"),
        ({"order": [5]}, "order must list"),
        ({"colors": {9: "red"}}, "9 is not a vertex"),
        ({"colors": {0: "green"}}, r"colors\[0\]"),
        ({"coins": {(0, 1): "heads"}}, "True"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(mc.InputError, match=message):
        mc.run(nx.path_graph(3), **options)


def test_a_partial_script_leaves_the_rest_to_the_seed():
    G, opening = mc.gallery.karate(), [((1, 0), "extend"), (2, 3, "start"), ((2, 3), "start")]
    plain = mc.run(G, "classroom", seed=4)
    run = mc.run(G, "classroom", seed=4, order=opening, colors={0: "red", 1: "blue"})
    assert [e.edge for e in run.sequence[:3]] == [(0, 1), (2, 3), (2, 3)]
    assert len(run.sequence) == 4 * 78
    assert (0, 1) in run.S
    assert run.colors == plain.colors | {0: "red", 1: "blue"}
    assert mc.run(G, "classroom", order=plain.sequence, colors=plain.colors).S == plain.S


def test_find_seed_returns_the_first_that_fits():
    G = nx.path_graph(4)
    seed = mc.find_seed(G, lambda run: run.augmenting_paths, "classroom")
    found = [bool(mc.run(G, "classroom", seed=s).augmenting_paths) for s in range(seed + 1)]
    assert found == [False] * seed + [True]
    with pytest.raises(mc.InputError, match="No seed from 0 to 4"):
        mc.find_seed(G, lambda run: len(run.M) == 3, tries=5)


def test_any_hashable_labels():
    labels = [1, "1", (1, "a"), (1, 2), frozenset({2, "x"}), np.int64(7), 2.5, b"x", object(), ""]
    G = nx.cycle_graph(labels)
    run = mc.run(G, seed=1)
    assert nx.is_maximal_matching(G, run.M)
    assert set(run.colors) == set(labels)


@pytest.mark.parametrize("scale", [1, 2, -3, 10**12])
def test_an_array_runs_like_the_same_networkx_graph(scale):
    edges = np.array(nx.karate_club_graph().edges) * scale
    run, twin = mc.run(edges, seed=1), mc.run(nx.Graph(edges.tolist()), seed=1)
    assert (run.M, run.S) == (twin.M, twin.S)


def test_simplifying_warns_once_and_leaves_the_graph_alone():
    G = nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (2, 2), (1, 2, {"weight": 9})])
    before = copy.deepcopy(G)
    with pytest.warns(mc.GraphWarning, match="directions.*2 repeated edges.*1 self-loop") as caught:
        run = mc.run(G)
    assert [warning.filename for warning in caught] == [__file__]
    assert set(run.graph.edges) == {(0, 1), (1, 2)}
    assert nx.utils.graphs_equal(G, before)


@pytest.mark.parametrize("preset", ["paper", "practical", "classroom"])
@pytest.mark.parametrize("G", [nx.empty_graph(0), nx.empty_graph(1), [], np.zeros((0, 2), int)])
def test_empty_graphs(G, preset):
    run = mc.run(G, preset)
    assert (run.matching, run.sequence, run.mu, len(list(run.events()))) == (set(), [], 0, 1)
