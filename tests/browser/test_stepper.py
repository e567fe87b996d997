import pytest
from playwright.sync_api import expect

import matching_core as mc
from matching_core import events
from tests.browser.player import (
    TOUR,
    at_step,
    centre,
    click_edge,
    click_vertex,
    drawn,
    press,
    step_of,
)

RUN = mc.run(mc.gallery.corona(8), "classroom", seed=6444)


def assert_shows(player, step):
    at_step(player, step)
    past = [event for event in RUN.events() if event.step <= step]

    def all_of(kind, field):
        return {getattr(event, field) for event in past if isinstance(event, kind)}

    assert drawn(player, "M") == sorted(all_of(events.StartAccepted, "edge"))
    assert drawn(player, "S") == sorted(all_of(events.ExtendAccepted, "edge"))
    assert drawn(player, "frozen") == sorted((v,) for e in all_of(events.Frozen, "edge") for v in e)
    assert drawn(player, "path") == sorted(
        all_of(events.PathFound, "path") - all_of(events.PathLost, "path")
    )


@pytest.fixture
def player(notebook):
    return notebook.show(f"view = {TOUR}\nview")


def test_marks_equal_the_run_after_stepping_both_ways_and_jumping(notebook, player):
    player.focus()
    for key, steps in (("ArrowRight", range(1, 21)), ("ArrowLeft", range(19, 13, -1))):
        for step in steps:
            notebook.page.keyboard.press(key)
            assert_shows(player, step)
    player.get_by_role("slider").fill("60")
    assert_shows(player, 60)
    player.locator(".bg-chip[data-goto='58']").click()
    assert_shows(player, 58)
    notebook.eventually("view.step", 58)
    notebook.python("view.step = 17")
    assert_shows(player, 17)
    notebook.page.keyboard.press("End")
    assert_shows(player, notebook.python("", "view.last_step"))
    press(player, "First")
    press(player, "Next change")
    assert_shows(player, 1)


def test_play_stops_at_breakpoints_set_by_clicking(notebook, player):
    player.get_by_label("Speed").select_option("64")
    player.get_by_text("Breakpoints").click()
    player.get_by_label("path lost").check()
    player.get_by_role("button", name="if one colour").click()
    click_vertex(player, 12)
    press(player, "Break on 12")
    click_edge(player, 1, 9)
    press(player, "Break on 1–9")
    touching = {i for i, e in enumerate(RUN.sequence, 1) if 12 in e.edge or e.edge == (1, 9)}
    for stop in sorted(touching | {6, 19})[:6]:
        notebook.page.keyboard.press("Space")
        at_step(player, stop)
        expect(player.get_by_role("button", name="Play")).to_be_visible()
    notebook.eventually("view.step", stop)
    notebook.python("view.clear_breakpoints(); view.step = 0; view.break_on(lambda s: s.paths)")
    at_step(player, 0)
    expect(player.locator("summary")).to_have_attribute("data-count", "1")
    press(player, "Play")
    at_step(player, 15)


def test_folding_skips_the_repeats(notebook, player):
    press(player, "Fold repeats")
    for step in [i for i, e in enumerate(RUN.sequence, 1) if not e.repeat][:30]:
        notebook.page.keyboard.press("ArrowRight")
        assert step_of(player) == step
    expect(player.locator(".bg-repeat")).to_have_count(0)


def test_controls_rerun_in_place_and_show_errors(notebook, player):
    player.get_by_label("Graph", exact=True).select_option("karate")
    expect(player.locator("[data-vertex]")).to_have_count(34)
    player.locator("[name=K]").fill("")
    player.locator("[name=K]").press_sequentially("1add")
    notebook.page.keyboard.press("Enter")
    expect(player.get_by_role("alert")).to_contain_text("K must be")
    expect(player.locator("[name=K]")).to_have_value("3")
    press(player, "Last")
    assert drawn(player, "M") == sorted(mc.run(mc.gallery.karate(), "classroom", seed=6444).M)


def test_hover_drag_and_zoom(notebook, player):
    mouse = notebook.page.mouse
    press(player, "Last")
    frozen = min(RUN.frozen)
    x, y = centre(player, frozen)
    mouse.move(x, y)
    expect(player.locator(".bg-tip")).to_contain_text("frozen since step 6")
    mouse.down()
    mouse.move(x + 25, y + 20, steps=3)
    mouse.up()
    notebook.eventually("[v for v in view.pos if view.pos[v] != view.run.pos[v]]", [frozen])
    assert centre(player, frozen) == pytest.approx((x + 25, y + 20), abs=2)
    width = centre(player, 10)[0] - centre(player, 14)[0]
    press(player, "Zoom out")
    assert centre(player, 10)[0] - centre(player, 14)[0] == pytest.approx(width / 1.5, abs=2)
    assert_shows(player, step_of(player))


def test_a_vertex_goes_to_the_debugger_and_back(notebook, player):
    click_vertex(player, 9)
    press(player, "Ask the oracle about 9")
    expect(player.locator(".bg-narration")).to_contain_text("Is 9 matched?")
    notebook.page.get_by_role("button", name="← Back").click()
    expect(player.locator(".bg-narration")).to_contain_text("T holds 144 elements")


def test_two_widgets_are_apart_and_one_shown_twice_is_together(notebook):
    players = notebook.show(f"a, b = {TOUR}, {TOUR}\ndisplay(a, b, a)", players=3)
    press(players.nth(2), "Next")
    press(players.nth(0), "Next")
    for i, step in enumerate((2, 0, 2)):
        assert_shows(players.nth(i), step)


def test_nothing_is_clipped_at_any_step_or_width(notebook):
    player = notebook.show("viz.Stepper('les_miserables', seed=1)")
    overflow = """async (root) => {
        const found = new Set();
        const stage = () => root.querySelector(".bg-viewport").clientHeight;
        const height = stage();
        for (let i = 0; i < 60; i++) {
            root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", shiftKey: true }));
            const boxes = root.querySelectorAll(".bg-side, .bg-code button, .bg-say");
            for (const box of [root, ...boxes]) {
                if (box.scrollWidth > box.clientWidth + 2) found.add(`wide: ${box.className}`);
                if (box.scrollHeight > box.clientHeight + 2) found.add(`tall: ${box.className}`);
            }
            if (stage() !== height) found.add("the graph moved");
        }
        return [...found];
    }"""
    assert player.bounding_box()["height"] < 600
    assert player.evaluate(overflow) == []
    player.evaluate("root => { root.parentElement.style.width = '420px'; }")
    press(player, "First")
    assert player.evaluate(overflow) == []


@pytest.mark.slow
def test_200_reruns_leak_no_timer_listener_or_widget(notebook, player):
    page, devtools = notebook.page, notebook.page.context.new_cdp_session(notebook.page)
    page.evaluate("""() => {
        const [set, clear] = [setTimeout, clearTimeout];
        window.ours = new Set();
        window.setTimeout = (run, ...rest) => {
            const id = set(() => { ours.delete(id); run(); }, ...rest);
            if (new Error().stack.includes("blob:")) ours.add(id);
            return id;
        };
        window.clearTimeout = (id) => { ours.delete(id); clear(id); };
    }""")

    def rerun(times):
        for seed in range(times):
            notebook.python(f"view.run = mc.run(view.run.graph, 'classroom', seed={seed})")
            page.wait_for_selector(f".bg-player[aria-label*='seed {seed} ']")
            if seed < times - 1:
                player.press("Space")
        page.wait_for_timeout(500)
        for _ in range(2):
            devtools.send("HeapProfiler.collectGarbage")
        widgets = "len(__import__('ipywidgets').widgets.widget._instances)"
        return devtools.send("Memory.getDOMCounters"), notebook.python("", widgets)

    (before, widgets_before), (after, widgets_after) = rerun(20), rerun(200)
    assert widgets_after == widgets_before
    assert page.evaluate("ours.size") == 0
    # A leak adds at least one for each rerun. JupyterLab's own late start-up can add about 130.
    assert after["jsEventListeners"] - before["jsEventListeners"] < 180
    assert after["nodes"] - before["nodes"] < 1000
