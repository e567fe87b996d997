import networkx as nx
import pytest

import matching_core as mc
import viz
from matching_core.gallery import implicit
from tests.viz.page import request


def test_each_step_is_the_estimate_from_that_many_samples():
    options = {"seed": 1, "max_probes": 40}
    data = viz.EstimateView(mc.estimate(implicit.corona(30), samples=60, **options))._film.data[
        "estimate"
    ]
    for k in (1, 17, 60):
        est = mc.estimate(implicit.corona(30), samples=k, **options)
        shown = [data[name][k] for name in ("value", "greedy", "low", "high", "spent")]
        assert shown == pytest.approx([est.value, est.greedy_value, *est.interval, est.probes])


def test_many_samples_land_in_batches():
    est = mc.estimate([(0, 1), (1, 2)], samples=4500, seed=1)
    view = viz.EstimateView(est)
    assert (view.last_step, view._film.data["estimate"]["value"][-1]) == (
        2000,
        pytest.approx(est.value),
    )


@pytest.mark.parametrize("randomness", ["fresh", "shared"])
def test_lit_cells_are_the_probes_and_tell_the_truth(randomness):
    G = mc.gallery.corona(5)
    est = mc.estimate(G, samples=30, seed=1, method="matrix", randomness=randomness)
    queries = viz.EstimateView(est)._film.data["matrix"]["queries"]
    for sample, listed in zip(est.samples, queries, strict=True):
        cells = [(u, v, a == b) for u, a, v, b in listed if u != v and 3 not in (a, b)]
        assert len(cells) == sample.probes
        assert all(G.has_edge(u, v) == is_one for u, v, is_one in cells)


def test_a_clicked_sample_opens_in_the_debugger():
    view = viz.EstimateView(mc.estimate(implicit.corona(9), samples=9, seed=1))
    request(view, "sample", 4)
    assert f"sample {view.estimate.samples[4].vertex} count" in view._nested.state.narration


def test_step_k_speaks_of_sample_k_and_bounds_say_95_percent():
    est = mc.estimate(implicit.corona(9), samples=9, seed=1)
    assert viz.EstimateView(est, step=4).state.narration.startswith("Sample 4: ")
    assert "95%" in viz.EstimateView(est, step=-1).state.narration
    lines = str(est).splitlines()
    assert any("μ lies" in line and "95%" in line for line in lines)
    assert any(
        f"{est.probes:,} and {est.degree_lookups:,} degree look-ups" in line for line in lines
    )


def target_of(est):
    return viz.EstimateView(est)._film.data["estimate"]["target"]


@pytest.mark.parametrize("method", ["additive", "multiplicative", "matrix"])
def test_the_true_mean_is_the_one_worked_out_by_hand(method):
    # Greedy takes the middle of a three-edge path one time in three, and otherwise both ends.
    G = nx.path_graph(4)
    G.add_node("alone")
    target = target_of(mc.estimate(G, "greedy", samples=5, seed=1, method=method))
    assert abs(target["value"] - 5 / 3) < target["margin"] < 0.1


def test_a_shared_draw_has_its_own_size_whatever_the_samples():
    G, sizes = mc.gallery.corona(6), set()
    for seed in range(6):
        few, many = (mc.estimate(G, samples=k, seed=seed, randomness="shared") for k in (3, 300))
        counted = {s.vertex for s in many.samples if s.outcome in ("matched", "path")}
        assert target_of(few)["value"] == len(counted) / 2
        sizes.add(len(counted))
    assert len(sizes) > 1


def test_there_is_no_line_where_whole_runs_would_mislead_or_take_long():
    assert target_of(mc.estimate(mc.gallery.corona(5), samples=3, method="matrix", gamma=9)) is None
    assert target_of(mc.estimate(implicit.circulant(10**9), samples=3, seed=1)) is None


def test_a_run_of_luck_is_called_one():
    view = viz.EstimateView(mc.estimate(mc.gallery.corona(12), samples=400, seed=1), step=50)
    assert "happen to run high" in view.state.narration
    assert "happen to" not in view.resume().narration
    assert any("true mean" in text.get_text() for text in viz.figure(view).axes[0].legend_.texts)
