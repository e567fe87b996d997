import networkx as nx
import pytest

import matching_core as mc
import viz
from matching_core import events
from matching_core.gallery import implicit
from tests.truth import misprint_run, small_graphs, unordered
from tests.viz.page import request


def assert_path_is_stack(view):
    stack, calls = [], view._film.data["query"]["calls"]
    for state, frame in zip(view._film.states(), view._film.frames[:-1], strict=False):
        for event in state.events:
            if isinstance(event, events.Called):
                stack.append(event.element.edge)
            elif isinstance(event, events.Returned):
                stack.pop()
        assert state.query_path == tuple(stack)
        assert (calls[frame["call"]]["depth"] if "call" in frame else 0) == len(stack)
    view.step = view.last_step
    assert view.state.query_path == ()


def test_the_drawn_path_is_the_call_stack_at_every_step():
    for seed, G, params in small_graphs(90):
        run = mc.run(G, params, seed=seed)
        view = viz.QueryDebugger(run, 0, follow=seed % 2 == 0)
        assert_path_is_stack(view)
        assert view.state.M <= run.M
        assert view.state.S <= run.S
        assert view.state.frozen <= run.frozen


@pytest.mark.parametrize("method", ["additive", "matrix"])
def test_samples_are_followed_to_their_outcome(method):
    est = mc.estimate(mc.gallery.corona(7), samples=60, seed=1, method=method, max_probes=90)
    assert est.counts["path"]
    for sample in est.samples:
        view = viz.QueryDebugger(est, sample=sample.index)
        assert_path_is_stack(view)
        assert view.state.paths == ({sample.path} if sample.path else set())
        assert view._film.frames[-1]["counts"] == (sample.calls, sample.probes)
        assert ("sample counts" in view.state.narration) == (sample.outcome in ("matched", "path"))


def test_the_misprint_is_seen_to_disagree():
    view = viz.QueryDebugger(misprint_run(), "b", step=-1)
    assert "The whole run agrees" in view.state.narration
    request(view, "as_printed", True)
    assert "That is wrong" in view.resume().narration


def test_a_kept_cache_keeps_the_fog_lifted():
    view = viz.QueryDebugger(mc.run(mc.gallery.corona(9), seed=1), 12, keep_cache=True, step=-1)
    known = view.state.M
    view.ask(12)
    assert view.state.M == known != set()
    assert view._film.frames[-1]["counts"][1] == 0
    request(view, "keep_cache", False)
    view.ask(12)
    assert set() == view.state.M


def test_an_implicit_graph_shows_only_what_was_explored():
    view = viz.QueryDebugger(implicit.circulant(10**9), 5, seed=1)
    assert_path_is_stack(view)
    probed = [e for told in view._film.events for e in told if isinstance(e, events.Probed)]
    edges = unordered((e.vertex, e.neighbor) for e in probed)
    assert set(view.pos) == set().union(*edges)
    assert view._film.frames[-1]["gauge"][2] == f"read {len(edges)} of 10,000,000,000 edges"
    request(view, "typed", "123,456")
    assert "123456" in view.state.narration


def test_a_long_query_is_cut_but_its_answer_is_exact():
    order = [((v, v + 1), "start") for v in range(2999)]
    run = mc.run(nx.path_graph(3000), mc.Params(K=1), seed=0, order=order)
    view = viz.QueryDebugger(run, 2999, pos={v: (v % 60, v // 60) for v in range(3000)})
    assert "only its first 3,000 events" in view.state.narration
    assert "exact. So 2999 is matched to 2998 in M" in view.resume().narration
    assert "read 2,999 of" in view._film.frames[-1]["gauge"][2]


def test_an_unknown_vertex_leaves_the_view_as_it_was():
    view = viz.QueryDebugger(misprint_run(), "b")
    before = view._packed
    request(view, "typed", "<z>")
    assert "'<z>' is not a vertex" in view.error
    assert view._packed == before
