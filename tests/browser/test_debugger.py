"""Following a query, in pages with no kernel."""

from itertools import pairwise

import pytest
from playwright.sync_api import expect

import matching_core as mc
import viz
from tests.browser.player import at_step, drawn, exported, press


@pytest.fixture
def view():
    return viz.QueryDebugger(mc.run(mc.gallery.karate(), mc.Params(K=1), seed=2), 2)


def test_the_arrows_are_the_call_stack_at_every_step(page, tmp_path, view):
    page.emulate_media(reduced_motion="reduce")
    player = exported(page, tmp_path, view)
    player.focus()
    for state in view._film.states():
        at_step(player, state.step)
        arrows = player.locator("[data-mark=query]").evaluate_all(
            "all => all.map(e => e.dataset.at)"
        )
        assert sorted(arrows) == sorted(f"{u} {v}" for u, v in state.query_path)
        stack = player.locator(".bg-stack span").all_inner_texts()[1:]
        assert [name[4:-1] for name in stack] == [f"{u}→{v}" for u, v in state.query_path]
        page.keyboard.press("ArrowRight")
    assert drawn(player, "M") == sorted(state.M)


def test_over_out_and_the_tree(page, tmp_path, view):
    player, calls = exported(page, tmp_path, view), view._film.data["query"]["calls"]
    call, child = next((a, b) for a, b in pairwise(calls) if (a["depth"], b["depth"]) == (1, 2))
    player.locator(f".bg-tree [data-goto='{call['begins']}']").click()
    at_step(player, call["begins"])
    for button, step in [("Step over", "ends"), ("Back over", "begins")]:
        press(player, button)
        at_step(player, call[step])
    for button, step in [("Step out", "ends"), ("Back out", "begins")]:
        player.get_by_role("slider").fill(str(child["begins"]))
        press(player, button)
        at_step(player, call[step])
    press(player, "Collapse VO(2)")
    expect(player.locator(".bg-tree > div:visible")).to_have_count(1)


def test_an_implicit_graph_grows_as_it_is_read(page, tmp_path):
    estimate = mc.estimate(mc.gallery.implicit.circulant(10**9), seed=1)
    player = exported(page, tmp_path, viz.QueryDebugger(estimate, sample=2))
    expect(player.locator("[data-vertex]:visible")).to_have_count(1)
    press(player, "Last")
    expect(player.locator("[data-vertex]:visible")).to_have_count(
        player.locator("[data-vertex]").count()
    )
    expect(player).to_contain_text("of 10,000,000,000 edges")


def test_a_list_query_is_explained_by_its_cell(page, tmp_path):
    estimate = mc.estimate(mc.gallery.corona(8), seed=3, method="matrix")
    player = exported(page, tmp_path, viz.EstimateView(estimate, step=8))
    expect(player.locator(".bg-queries")).to_contain_text("Cell (4, 0) is 1")
    for _ in range(5):
        press(player, "Next list query")
    expect(player.locator(".bg-queries")).to_contain_text("list query 6 of 6")
    press(player, "Cost")
    expect(player.locator(".bg-bar").first).to_be_attached()
