"""The stepper in real JupyterLab, against ``interact`` and ``nx.draw``."""

import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.benchmarks.report import target
from tests.browser import chromium, lab

SETUP = """
import matplotlib.pyplot as plt
from ipywidgets import interact
G = nx.gnm_random_graph({m} * 2 // 5, {m}, seed=0)
pos = viz.Stepper(G).pos
"""
BASELINE = """
M = list(nx.maximal_matching(G))
@interact(step=(0, 60))
def draw(step=0):
    taken = set(M[: step % len(M)])
    nx.draw(G, pos, with_labels=True, width=[3 if e in taken else 1 for e in G.edges])
    plt.show()
"""
STEPPER = "viz.Stepper(mc.run(G, 'classroom', seed=0), pos=pos)"

# Both sides are timed alike, inside the page: from the action, until the new content is in place
# and the browser has drawn the next frame. The second figure waits for one frame more, by when
# rasterising has certainly finished.
TIMER = """async ([action, argument]) => {
    const area = jupyterapp.shell.currentWidget.node;
    const find = (selector) => area.querySelector(selector);
    const frame = () => new Promise((done) => requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = done;
        channel.port2.postMessage(0);
    }));
    const content = () => find(".jp-OutputArea img")?.src
        ?? (find("[data-vertex][d]") && find(".bg-player").dataset.step);
    const before = content();
    const changed = new Promise((done) => {
        const observer = new MutationObserver(() => {
            if (content() && content() !== before) done(observer.disconnect());
        });
        observer.observe(area, { subtree: true, childList: true, attributes: true });
    });
    await new Promise((done) => setTimeout(done, 450 + 17 * Math.random()));
    const start = performance.now();
    if (action === "run") jupyterapp.commands.execute("notebook:run-all-cells");
    if (action === "click") find(`button[title^="${argument}"]`).click();
    if (action === "slide") find(".noUi-handle").dispatchEvent(
        new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    if (action === "jump") {
        const slider = find(".bg-player [type=range]");
        slider.value = Math.round(argument * slider.max);
        slider.dispatchEvent(new Event("input"));
    }
    await changed;
    await find(".jp-OutputArea img")?.decode();
    await frame();
    const drawn = performance.now() - start;
    await frame();
    return [drawn, performance.now() - start];
}"""


def timed(notebook, actions):
    times = [notebook.page.evaluate(TIMER, action) for action in actions]
    return [median(column) for column in zip(*times, strict=True)]


def first_picture(notebook, code, rounds=1):
    times = []
    for _ in range(rounds):
        notebook.command("notebook:clear-all-cell-outputs")
        notebook.set_cell(code)
        times.append(timed(notebook, [["run", None]])[0])
    notebook.page.locator(".jp-OutputArea").first.scroll_into_view_if_needed()
    return median(times)


def compared(ours, theirs):
    later = f"a frame later {ours[1]:.0f} ms, {theirs[1]:.0f} ms"
    return f"{ours[0]:.1f} ms, {theirs[0]:.1f} ms ({later})"


def measure():
    with (
        tempfile.TemporaryDirectory() as home,
        lab.server(Path(home), "lab", *lab.LAB_OPTIONS) as address,
        sync_playwright() as playwright,
    ):
        page = chromium.launch(playwright).new_page(viewport=lab.PROJECTOR)
        notebook = lab.Notebook(page, address, Path(home))
        for m in (50, 500, 2000):
            notebook.python(SETUP.format(m=m))
            rounds = 7 if m == 500 else 1
            their_first = first_picture(notebook, BASELINE, rounds)
            theirs = timed(notebook, [["slide", None]] * 11)
            our_first = first_picture(notebook, STEPPER, rounds)
            ours = timed(notebook, [["click", "Next change"]] * 11)
            target(
                f"click to picture, {m} edges",
                compared(ours, theirs),
                theirs[0] / ours[0],
                at_least=10,
            )
            if m == 500:
                figures = f"{our_first:.0f} ms, {their_first:.0f} ms"
                target("first picture, 500 edges", figures, our_first / their_first, at_most=1)

        notebook.python(SETUP.format(m=20_000))
        print(f"       first picture, 20,000 edges: {first_picture(notebook, STEPPER):.0f} ms")
        timed(notebook, [["jump", 0.1]])
        step = timed(notebook, [["click", "Next ("]] * 15)
        for name, shares in {
            "jump at random": [i * 0.618 % 1 for i in range(1, 16)],
            "jump from first step to last, and back": [0, 1] * 8,
        }.items():
            jump = timed(notebook, [["jump", share] for share in shares])
            target(f"{name}, over one step", compared(jump, step), jump[0] / step[0], at_most=3)
