import networkx as nx
import pytest

import matching_core as mc
import viz


def test_a_layout_may_come_from_graphviz_json_or_three_dimensions():
    pos = {0: "1,2!", 1: {"x": 3, "y": 4}, 2: (5, 6, 7)}
    assert viz.Stepper(nx.path_graph(3), pos=pos).pos == {0: (1, 2), 1: (3, 4), 2: (5, 6)}


@pytest.mark.parametrize(
    ("edge", "pos", "message"),
    [
        (("0", "1"), {0: (0, 0), 1: (1, 1)}, "key 0: its keys are int where the labels are str"),
        ((0, 1), {"0": (0, 0), "1": (1, 1)}, "key '0': its keys are str where the labels are int"),
        ((0, 1), {0: (0, 0)}, "1 has none"),
        ((0, 1), {0: (0, 0), 1: "left"}, "1 has 'left'"),
    ],
)
def test_a_layout_that_does_not_fit_says_why(edge, pos, message):
    with pytest.raises(mc.ParameterError, match=message):
        viz.Stepper([edge], pos=pos)


def test_a_layout_that_cannot_be_used_is_mentioned():
    with pytest.warns(mc.GraphWarning, match="pos was dropped"):
        viz.QueryDebugger(mc.gallery.implicit.clique(4), 0, pos={0: (0, 0)})


@pytest.mark.parametrize("view", [viz.Stepper, viz.QueryDebugger, viz.Editor])
def test_a_view_opens_a_path(view, tmp_path):
    path = tmp_path / "pairs.txt"
    path.write_text("p q\nq r\n")
    assert set(view(path).pos) == set(view(str(path)).pos) == {"p", "q", "r"}


def test_a_runs_graph_keeps_its_sides():
    G = nx.complete_bipartite_graph(1, 2)
    assert dict(mc.run(G).graph.nodes(data="bipartite")) == {0: 0, 1: 1, 2: 1}
