"""The debugger, the estimate view, the dashboard, the editor and a challenge."""

from itertools import pairwise

from playwright.sync_api import expect

import matching_core as mc
import viz  # noqa: F401 (used by eval)
from tests.browser.player import at_step, centre, click_edge, click_vertex, drawn, press, step_of

QUERY = "viz.QueryDebugger(mc.run(mc.gallery.karate(), mc.Params(K=1), seed=2), 2)"


def test_the_arrows_are_the_call_stack_at_every_step(notebook):
    player, twin = notebook.show(QUERY), eval(QUERY)
    player.focus()
    for state in twin._film.states():
        at_step(player, state.step)
        arrows = player.locator("[data-mark=query]").evaluate_all(
            "all => all.map(e => e.dataset.at)"
        )
        assert sorted(arrows) == sorted(f"{u} {v}" for u, v in state.query_path)
        stack = player.locator(".bg-stack span").all_inner_texts()[1:]
        assert [name[4:-1] for name in stack] == [f"{u}→{v}" for u, v in state.query_path]
        notebook.page.keyboard.press("ArrowRight")
    assert drawn(player, "M") == sorted(state.M)


def test_over_out_and_the_tree(notebook):
    player, calls = notebook.show(QUERY), eval(QUERY)._film.data["query"]["calls"]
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


def test_a_click_asks_and_plays_in_both_displays(notebook):
    players = notebook.show(f"view = {QUERY}\ndisplay(view, view)", players=2)
    first = players.first
    first.get_by_label("Speed").select_option("64")
    click_vertex(first, 16)
    expect(players.last.locator(".bg-narration")).to_contain_text("So 16 is")
    quiet = first.locator(".bg-marks path").count()
    press(first, "Whole run")
    run = mc.run(mc.gallery.karate(), mc.Params(K=1), seed=2)
    expect(players.last.locator(".bg-marks path")).to_have_count(quiet + len(run.M) + len(run.S))


def test_an_implicit_graph_grows_as_it_is_read(notebook):
    player = notebook.show(
        "viz.QueryDebugger(mc.estimate(mc.gallery.implicit.circulant(10**9), seed=1), sample=2)"
    )
    expect(player.locator("[data-vertex]:visible")).to_have_count(1)
    press(player, "Last")
    expect(player.locator("[data-vertex]:visible")).to_have_count(
        player.locator("[data-vertex]").count()
    )
    expect(player).to_contain_text("of 10,000,000,000 edges")


def test_samples_land_and_open_in_the_debugger(notebook):
    code = "a, b = (viz.EstimateView(mc.estimate(mc.gallery.corona(12), seed=1)) for _ in 'ab')"
    players = notebook.show(f"{code}\ndisplay(a, b, a)", players=3)
    players.first.get_by_role("slider").fill("31")
    for i, count in enumerate((31, 0, 31)):
        expect(players.nth(i).locator("[data-sample]")).to_have_count(count)
    value = mc.estimate(mc.gallery.corona(12), samples=31, seed=1).value
    expect(players.first.locator(".bg-counter b").first).to_have_text(f"{value:.1f}")
    players.first.locator("[data-sample='30']").click()
    debugger = notebook.page.locator(".bg-slot .bg-player").first
    press(debugger, "Last")
    expect(debugger.locator("[data-mark=path]")).to_have_count(1)


def test_a_list_query_is_explained_by_its_cell(notebook):
    player = notebook.show(
        "viz.EstimateView(mc.estimate(mc.gallery.corona(8), seed=3, method='matrix'), step=8)"
    )
    expect(player.locator(".bg-queries")).to_contain_text("list query 6 of 6")
    for _ in range(5):
        press(player, "Previous list query")
    expect(player.locator(".bg-queries")).to_contain_text("Cell (4, 0) is 1")
    press(player, "Cost")
    expect(player.locator(".bg-bar").first).to_be_attached()


def test_the_dashboard_switches_uploads_and_survives_errors(notebook):
    page, player = notebook.page, notebook.show("viz.explore('comb', seed=1)")
    top = page.locator(".bg-top")
    press(top, "Estimate")
    expect(player.locator("[data-sample]")).to_have_count(400)
    press(top, "Query")
    expect(player.locator(".bg-tree")).to_be_visible()

    def upload(name, content):
        top.locator("[type=file]").set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": content}
        )

    # More than one kernel message holds, in lines so few that reading them takes no time.
    padding = (b"# " + b"comment " * 1000 + b"\n") * 1400
    upload("<i>.csv", padding + b"source,target\n<b>a</b>,b\nb,c\n")
    expect(player.locator("[data-vertex]")).to_have_count(3)
    expect(player).to_contain_text("Is <b>a</b> matched?")
    upload("<img src=x>.gml", b"graph [ node [")
    expect(page.locator(".bg-alert:visible")).to_contain_text("<img src=x>.gml")
    expect(player.locator("[data-vertex]")).to_have_count(3)


def test_the_editor_by_mouse(notebook):
    player = notebook.show("editor = viz.Editor('path', seed=1)\neditor")
    press(player, "Add")
    player.locator(".bg-layers").click(position={"x": 200, "y": 40})
    expect(player.locator("[data-vertex]")).to_have_count(5)
    click_vertex(player, 4)
    click_vertex(player, 0)
    expect(player.locator(".bg-order .bg-chip")).to_have_count(8)
    player.locator("[data-goto='7']").drag_to(player.locator("[data-goto='1']"))
    expect(player.locator("[data-goto='1']")).to_contain_text("0–4")
    assert (0, 4) in drawn(player, "M")
    press(player, "Delete")
    click_edge(player, 1, 2)
    notebook.eventually("sorted(editor.run.graph.edges)", [[0, 1], [0, 4], [2, 3]])
    press(player, "Undo")
    notebook.eventually("editor.run.m", 4)
    expect(player.locator(".bg-order .bg-chip")).to_have_count(8)
    x, y = centre(player, 3)
    player.locator("[data-vertex='3']").drag_to(player.locator(".bg-layers"))
    notebook.eventually("editor.run.pos[3] == (3, 0.35)", False)
    press(player, "Undo")
    notebook.eventually("editor.run.pos[3]", [3, 0.35])
    expect(player.get_by_role("button", name="Redo")).to_be_enabled()
    notebook.page.wait_for_timeout(500)
    assert centre(player, 3) == (x, y)


def test_the_score_reaches_python(notebook):
    player = notebook.show("view = viz.Stepper('corona', seed=161, predict=True)\nview")
    press(player, "Next change")
    [right] = notebook.python("", "next(iter(view._film.questions.values()))[0]['right']")
    player.locator(".bg-options button").nth(right).click()
    notebook.eventually("view.score", [1, 1])


def test_a_challenge_is_solved_by_hand(notebook):
    player = notebook.show("viz.Challenge('half')")
    expect(player.locator(".bg-goal")).to_contain_text("Not yet")
    for edge in ("0–1", "2–3"):
        player.locator(".bg-order .bg-start", has_text=edge).click()
        if step_of(player) > 1:
            press(player, "Move it first")
        expect(player.locator("[data-goto='1']")).to_contain_text(edge)
    expect(player.locator(".bg-goal")).to_contain_text("Solved!")
