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
