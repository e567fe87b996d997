"""The stepper in real JupyterLab, against ``interact`` and ``nx.draw``."""

import tempfile
from collections import defaultdict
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
    plt.title(f"step {step}")
    plt.show()
"""
STEPPER = "viz.Stepper(mc.run(G, 'classroom', seed=0), pos=pos)"
OPENING_SETUP = """
import matplotlib.pyplot as plt
G = nx.gnm_random_graph(5242, 14484, seed=0)  # The size of CA-GrQc.
with __import__("contextlib").closing(viz.Stepper(G)) as view:
    pos = view.pos
del view
"""
DRAWING = "nx.draw(G, pos)\nplt.show()"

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
    const changed = new Promise((done, fail) => {
        setTimeout(fail, 60_000, new Error(`${action} drew nothing`));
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
    return [notebook.page.evaluate(TIMER, action) for action in actions]


def medians(times):
    return [median(column) for column in zip(*times, strict=True)]


def first_picture(notebook, code):
    notebook.command("notebook:clear-all-cell-outputs")
    notebook.set_cell(code)
    [[drawn, _]] = timed(notebook, [["run", None]])
    notebook.page.locator(".jp-OutputArea").first.scroll_into_view_if_needed()
    return drawn


def compared(ours, theirs):
    later = f"a frame later {ours[1]:.0f} ms, {theirs[1]:.0f} ms"
    return f"{ours[0]:.1f} ms, {theirs[0]:.1f} ms ({later})"


def opening(notebook):
    """From running the cell to the picture: the run, its film, its still and the page's work."""
    notebook.python(OPENING_SETUP)
    turns = [[first_picture(notebook, code) for code in (STEPPER, DRAWING)] for _ in range(5)]
    ours, theirs = medians(turns)
    target("opening 14,484 edges", f"{ours:.0f} ms, {theirs:.0f} ms", ours / theirs, at_most=5)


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
            # The two sides take turns, so that drift in the machine's speed hits both alike.
            sides = {BASELINE: ["slide", None], STEPPER: ["click", "Next change"]}
            firsts, clicks = defaultdict(list), defaultdict(list)
            for _ in range(5):
                for code, action in sides.items():
                    firsts[code] += [first_picture(notebook, code)]
                    clicks[code] += timed(notebook, [action] * 4)
            theirs, ours = (medians(clicks[code]) for code in sides)
            their_first, our_first = (median(firsts[code]) for code in sides)
            target(
                f"click to picture, {m} edges",
                compared(ours, theirs),
                theirs[0] / ours[0],
                at_least=10,
            )
            if m == 500:
                figures = f"{our_first:.0f} ms, {their_first:.0f} ms"
                target("first picture, 500 edges", figures, our_first / their_first, at_most=1)

        opening(notebook)
        notebook.python(SETUP.format(m=20_000))
        print(f"       first picture, 20,000 edges: {first_picture(notebook, STEPPER):.0f} ms")
        for name, shares in {
            "jump at random": [i * 0.618 % 1 for i in range(1, 17)],
            "jump between the ends": [1, 0] * 8,
        }.items():
            turns = [
                [["jump", share], ["click", "Back" if share else "Next ("]] for share in shares
            ]
            jump, step = map(medians, zip(*(timed(notebook, turn) for turn in turns), strict=True))
            target(f"{name}, over one step", compared(jump, step), jump[0] / step[0], at_most=3)
