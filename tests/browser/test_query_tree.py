"""A query can be followed from the picture: the tree, the labels and the call tree."""

import re
from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

import matching_core as mc
import viz
from tests.browser.player import exported, press

CROWD = nx.relabel_nodes(nx.gnm_random_graph(90, 500, seed=1), "Municipal Airport no. {}".format)

# For each step: the box of every text and vertex on show, the marks, and the cut answers.
WALK = """(root, steps) => steps.map((step) => {
    const slider = root.querySelector("[type=range]");
    slider.value = step;
    slider.dispatchEvent(new Event("input"));
    const frame = root.querySelector(".bg-viewport").getBoundingClientRect();
    const boxes = (selector) => [...root.querySelectorAll(selector)].flatMap((element) => {
        const { left, top, right, bottom, width } = element.getBoundingClientRect();
        const box = [left - frame.left, top - frame.top, right - frame.left, bottom - frame.top];
        return width ? [[element.dataset.vertex ?? element.textContent, box]] : [];
    });
    const rim = root.querySelector(".bg-tree").getBoundingClientRect().right;
    return {
        size: [frame.width, frame.height],
        vertices: boxes("[data-vertex]"),
        names: boxes(".bg-beside, .bg-notes text:not(.bg-rank)"),
        ranks: boxes(".bg-rank"),
        marks: ["M", "query"].map((kind) => root.querySelectorAll(`[data-mark=${kind}]`).length),
        cutAnswers: [...root.querySelectorAll(".bg-tree small")]
            .filter((answer) => answer.textContent && answer.getBoundingClientRect().right > rim)
            .length,
    };
})"""


def walk(page, folder, view, stride=1):
    """Return the view's state, and what the page draws, at each step."""
    player = exported(page, folder, view)
    expect(player.locator(".bg-vertices")).to_have_attribute("viewBox", re.compile("0 0"))
    states = list(view._film.states())[::stride]
    return zip(states, player.evaluate(WALK, [state.step for state in states]), strict=True)


def collisions(seen):
    texts = seen["names"] + seen["ranks"]
    pairs = [*combinations(texts, 2), *((a, b) for a in texts for b in seen["vertices"])]
    return [
        (one, other)
        for (one, a), (other, b) in pairs
        if min(a[2], b[2]) > max(a[0], b[0]) and min(a[3], b[3]) > max(a[1], b[1])
    ]


def asked_about(run, cost):
    return min(run.graph, key=lambda v: abs(run.oracle().vertex(v).probes - cost))


@pytest.mark.parametrize("width", [960, 1366])
@pytest.mark.parametrize(("params", "seed"), [("greedy", 2), (mc.Params.preset("bare", K=1), 1)])
def test_no_label_collides_on_the_florentine_families(page, tmp_path, params, seed, width):
    page.set_viewport_size({"width": width, "height": 768})
    run = mc.run(mc.gallery.florentine(), params, seed=seed)
    for vertex in ("Strozzi", "Albizzi", asked_about(run, 99)):
        for state, seen in walk(page, tmp_path, viz.QueryDebugger(run, vertex)):
            assert collisions(seen) == [], (vertex, state.step)
            assert len(seen["ranks"]) == len(state.query_path)
            assert {name for name, _ in seen["names"]} == set(run.graph)


def test_a_small_tree_names_everything_and_nothing_moves(page, tmp_path):
    run, places = mc.run(CROWD, "classroom", seed=1), {}
    view = viz.QueryDebugger(run, asked_about(run, 14))
    for state, seen in walk(page, tmp_path, view):
        assert collisions(seen) == [], state.step
        assert sorted(name for name, _ in seen["names"]) == sorted(dict(seen["vertices"]))
        assert len(seen["ranks"]) == len(state.query_path)
        assert seen["cutAnswers"] == 0
        assert all(places.setdefault(name, box) == box for name, box in seen["vertices"])
    assert 8 < len(places) < 20
    player = page.locator(".bg-player")
    for count in (len(CROWD), len(places)):
        press(player, "Tree")
        expect(player.locator("[data-vertex]")).to_have_count(count)


def test_the_camera_follows_a_large_tree(page, tmp_path):
    run = mc.run(CROWD, "classroom", seed=1)
    view = viz.QueryDebugger(run, asked_about(run, 999))
    for state, seen in walk(page, tmp_path, view, stride=7):
        assert seen["marks"] == [len(state.M), len(state.query_path)]
        assert seen["cutAnswers"] == 0
        for x in view._film.frames[state.step].get("at", [])[-1:]:
            left, top, right, bottom = dict(seen["names"])[view._film.scene.names[x]]
            assert 0 < left < right < seen["size"][0]
            assert 0 < top < bottom < seen["size"][1]
    assert len(seen["vertices"]) > 40


def test_what_earlier_queries_found_is_marked_on_the_map(page, tmp_path):
    view = viz.QueryDebugger(CROWD, seed=1, keep_cache=True)
    view.ask("Municipal Airport no. 7")
    assert view.state.M
    for state, seen in walk(page, tmp_path, view, stride=3):
        assert seen["marks"][0] == len(state.M)


def test_the_close_up_lists_only_what_was_read(page, tmp_path):
    view = viz.QueryDebugger(CROWD, seed=1, step=2)
    view.as_tree = False
    [probe, *_] = view.state.events
    names = exported(page, tmp_path, view).locator(".bg-closeup text")
    expect(names).to_have_text([probe.vertex, probe.neighbor])


@pytest.mark.parametrize("n", [200, 1500])
def test_a_crowded_overview_names_its_hubs(page, tmp_path, n):
    G = nx.barabasi_albert_graph(n, 2, seed=1)
    labels = exported(page, tmp_path, viz.Stepper(G, "greedy", seed=1)).locator(".bg-beside")
    hubs = sorted(G, key=G.degree, reverse=True)[:3]
    for i, hub in enumerate(hubs):
        expect(labels.nth(i)).to_have_text(str(hub))


def test_the_matrix_opens_on_one_cell(page, tmp_path):
    est = mc.estimate(mc.gallery.corona(8), samples=9, seed=3, method="matrix")
    player = exported(page, tmp_path, viz.EstimateView(est, step=7))
    expect(player.locator(".bg-queries p")).to_contain_text("Cell (")
    cells = player.locator(".bg-matrix-stage :is(.bg-matrix-zeros, .bg-matrix-ones)")
    expect(player.locator(".bg-matrix-frame").first).to_be_visible()
    assert "".join(cell.get_attribute("d") for cell in cells.all()).count("M") == 1
