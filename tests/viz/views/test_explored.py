"""The tree of what a query explores."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import matching_core as mc
import viz
from matching_core import events
from tests.core.exercises.right_answers import mate
from tests.truth import unordered
from tests.viz.page import request

CROWD = nx.gnm_random_graph(70, 420, seed=1)


def distance_to_line(point, line):
    starts, steps = line[:-1], np.diff(line, axis=0)
    lengths = np.maximum((steps**2).sum(axis=1), 1e-9)
    along = np.clip(((point - starts) * steps).sum(axis=1) / lengths, 0, 1)
    return np.hypot(*(starts + along[:, None] * steps - point).T).min()


def test_the_tree_holds_what_was_probed_and_no_edge_touches_a_third_vertex():
    run, cycles = mc.run(CROWD, "classroom", seed=1), 0
    view = viz.QueryDebugger(run)
    for vertex in range(12):
        view.ask(vertex)
        tree, labels = view._film.data["explored"], view._film.scene.vertices
        heard, oracle = [], run.oracle()
        oracle.on_event = heard.append
        oracle.vertex(vertex)
        probed = [(e.vertex, e.neighbor) for e in heard if isinstance(e, events.Probed)]
        assert unordered((labels[x], labels[y]) for x, y, *_ in tree["edges"]) == unordered(probed)
        assert tree["vertices"][0] == (labels.index(vertex), (0, 0), 0)
        assert all(a[1][1] - b[1][1] == 1 for a, b in pairwise(tree["vertices"]))

        tightest = np.array([28, 16.5])  # Pixels between columns and rows. A radius is then 5.5.
        at = {x: tightest * point for x, point, _ in tree["vertices"]}
        for x, y, _, bends in tree["edges"]:
            line = np.array([at[x], *(tightest * bend for bend in bends), at[y]])
            assert all(distance_to_line(at[z], line) > 7 for z in at.keys() - {x, y})
        cycles += len(tree["edges"]) - len(at) + 1
    assert cycles > 20


def test_a_crowd_opens_as_a_tree_unless_its_layout_is_given():
    run, pos = mc.run(CROWD, "greedy", seed=1), nx.circular_layout(CROWD)
    stepper, dashboard = viz.Stepper(run), viz.explore(run)
    dashboard.tab = "Query"
    trees = [viz.QueryDebugger(run), viz.CodeDebugger(mate, run), stepper.debug(3), dashboard.view]
    assert all(view.as_tree and view.pos == stepper.pos for view in trees)
    wholes = [viz.QueryDebugger(run, pos=pos), viz.CodeDebugger(mate, run, pos=pos)]
    wholes += [viz.Stepper(run, pos=pos).debug(3), viz.QueryDebugger("florentine")]
    assert not any(view.as_tree for view in wholes)
    request(trees[0], "layout", "Automatic")
    assert not trees[0].as_tree


@pytest.mark.parametrize("as_tree", [True, False])
def test_a_still_follows_the_switch(as_tree):
    G = nx.relabel_nodes(CROWD, "v{:03}".format)
    view = viz.QueryDebugger(G, "v005", params="greedy", seed=1, step=-1)
    view.as_tree = as_tree
    explored = {view._film.scene.names[x] for x, *_ in view._film.data["explored"]["vertices"]}
    named = {text.get_text() for text in viz.figure(view).axes[0].texts}
    assert "v005" in named
    assert (named <= explored) == as_tree
