"""The course's form, and its claims. Building the site, in `.ci/run`, runs every cell."""

import random
from pathlib import Path
from statistics import mean

import nbformat
import networkx as nx
import numpy as np
import pytest

import matching_core as mc
import viz
from matching_core._internal import index_graph
from matching_core.gallery import implicit

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_clean_and_short_and_leads_to_the_next(path):
    notebook = nbformat.read(path, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert "widgets" not in notebook.metadata
    assert not any(cell.outputs or cell.execution_count for cell in code)
    shown = [cell for cell in code if "exercise" not in cell.metadata.get("tags", ())]
    assert max(len(cell.source.splitlines()) for cell in shown) <= 6
    assert sum(len(cell.source.split()) for cell in notebook.cells) < 1200
    for following in NOTEBOOKS[NOTEBOOKS.index(path) + 1 :][:1]:
        assert f"({following.name})" in notebook.cells[-1].source


def test_the_exercises_in_the_course_are_the_checkers_own():
    cells = [cell.source for path in NOTEBOOKS for cell in nbformat.read(path, as_version=4).cells]
    for name in ("greedy", "greedy oracle", "extend oracle", "vertex oracle", "estimator"):
        [cell] = [source for source in cells if f'check("{name}",' in source]
        assert str(mc.exercises.starter(name)).split() == cell.split("verdict =")[0].split()


def steps_of(run, kind):
    return [event.step for event in run.events() if isinstance(event, kind)]


def test_the_prepared_seeds_tell_the_stories_written_about_them():
    G = mc.gallery.corona(8)
    tour = mc.run(G, "classroom", seed=6444)
    assert steps_of(tour, mc.events.Frozen) == [6]
    assert steps_of(tour, mc.events.PathFound) == [15, 41]
    assert steps_of(tour, mc.events.PathLost) == [19]
    assert (len(tour.M), len(tour.matching)) == (4, 6)

    bare = mc.run(G, mc.Params.preset("bare", K=2), seed=865)
    assert steps_of(bare, mc.events.PathFound) == [12, 36, 46]
    assert steps_of(bare, mc.events.PathLost) == [20]
    assert steps_of(mc.run(G, bare.params, seed=729), mc.events.PathLost)

    causes = mc.run(G, mc.Params(K=2, p=0.6, D=3, bands=3, j_star=3), seed=11)
    assert len({e.cause for e in causes.events() if isinstance(e, mc.events.Frozen)}) == 3

    florence = mc.run(mc.gallery.florentine(), "greedy", seed=2)
    assert (florence.oracle().vertex("Strozzi").probes, florence.m) == (4, 20)
    karate = mc.run(mc.gallery.karate(), mc.Params(K=1), seed=2)
    assert max((karate.oracle().vertex(v).longest_path, v) for v in karate.graph) == (6, 2)

    estimate = mc.estimate(mc.gallery.corona(12), samples=400, seed=1)
    assert viz.QueryDebugger(estimate, sample=30, step=-1).state.paths


def test_colours_and_not_K_keep_the_limit_from_two_stage():
    G = index_graph(mc.gallery.corona(60))
    delayed = [mc.analysis.two_stage(mc.run(G, seed=seed)) for seed in range(100)]
    plain = [mc.run(G, "two-stage", seed=seed) for seed in range(100)]
    paths = [sum(len(run.augmenting_paths) for run in runs) for runs in (delayed, plain)]
    assert paths[0] / paths[1] == pytest.approx(1 / 8, abs=0.02)


def test_two_stage_can_stay_far_from_the_maximum():
    k, rng = 150, random.Random(0)
    G = nx.complete_bipartite_graph(k, k)
    G.add_edges_from((v, 2 * k + v) for v in range(2 * k))
    G.add_edges_from((u, 3 * k + y) for u in range(k) for y in rng.sample(range(k), 12))
    run = mc.run(G, "two-stage", seed=0)
    assert len(run.matching) < 0.7 * run.mu


def test_the_steep_slope_comes_from_K_and_nears_2_at_higher_degrees():
    degrees = (2, 4, 8, 16)

    def slope(params, graphs):
        calls = [mean(mc.analysis.query_calls(G, params, 150)) for G in graphs]
        return np.polyfit(np.log(degrees), np.log(calls), 1)[0]

    small = [index_graph(nx.gnm_random_graph(300, 150 * d, seed=0)) for d in degrees]
    practical = slope("practical", small)
    assert practical == pytest.approx(1.4, abs=0.15)
    assert practical == pytest.approx(slope(mc.Params(extends="last"), small), abs=0.15)
    assert slope(mc.Params(K=1), small) < practical - 0.15
    low, high = (
        mean(mc.analysis.query_calls(implicit.tree_like(10**9, d), "practical", 50))
        for d in (16, 64)
    )
    assert np.log(high / low) / np.log(4) > 1.65


def test_the_costly_samples_are_pendants_following_S():
    corona = implicit.corona(200)
    capped, whole = (mc.estimate(corona, max_probes=cap, seed=1) for cap in (100, None))
    cut = [sample for sample in capped.samples if sample.outcome == "cut_off"]
    assert len(cut) == 68
    assert sum(sample.vertex >= 200 and sample.in_M is False for sample in cut) > len(cut) / 2
    assert {s.index for s in cut} > {s.index for s in whole.samples if s.outcome == "path"}
    assert capped.counts["path"] == 0 < whole.counts["path"]


def test_the_race_favours_samples_that_count():
    def value(race):
        options = {"samples": 4, "race": race, "progress": False}
        return mean(mc.estimate(implicit.corona(30), seed=s, **options).value for s in range(60))

    assert abs(value(5) - value(1)) > 1
