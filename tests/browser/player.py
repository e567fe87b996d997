"""Reading and working a player as a user would."""

import uuid

from playwright.sync_api import expect

import viz

TOUR = "viz.Stepper(mc.gallery.corona(8), seed=6444)"


def exported(page, folder, view, **options):
    """Open `view` as a page of its own, and return its player."""
    page.goto(viz.export_html(view, folder / f"{uuid.uuid4().hex}.html", **options).as_uri())
    page.wait_for_selector("[data-step]")
    return page.locator(".bg-player")


def keys(player, *names):
    for name in names:
        player.page.keyboard.press(name)


def tab_to(player, target):
    """Press Tab until `target` has the focus, and return how often that took."""
    for presses in range(1, 30):
        keys(player, "Tab")
        if target.evaluate("element => element === document.activeElement"):
            return presses
    raise AssertionError("Tab does not get there.")


def press(player, name):
    player.get_by_role("button", name=name, exact=True).click()


def at_step(player, step):
    expect(player).to_have_attribute("data-step", str(step))


def step_of(player):
    return int(player.get_attribute("data-step"))


def centre(player, vertex):
    shape = player.locator(f"[data-vertex='{vertex}']")
    shape.scroll_into_view_if_needed()
    box = shape.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def click_vertex(player, vertex):
    player.page.mouse.click(*centre(player, vertex))


def click_edge(player, u, v):
    (x0, y0), (x1, y1) = centre(player, u), centre(player, v)
    player.page.mouse.click((x0 + x1) / 2, (y0 + y1) / 2)


def drawn(player, mark):
    """Return the whole-number vertices under each mark, found from its geometry on screen."""
    script = """(root, mark) => {
        const vertices = [...root.querySelectorAll("[data-vertex]")].map((shape) => {
            const { x, y, width, height } = shape.getBBox();
            return [Number(shape.dataset.vertex), x + width / 2, y + height / 2];
        });
        const nearest = (px, py) => vertices.reduce((a, b) =>
            Math.hypot(a[1] - px, a[2] - py) <= Math.hypot(b[1] - px, b[2] - py) ? a : b)[0];
        return [...root.querySelectorAll(`[data-mark="${mark}"]`)].map((element) => {
            const { x, y, width, height } = element.getBBox();
            if (mark === "frozen") return [nearest(x + width / 2, y + height / 2)];
            const d = (element.firstElementChild ?? element).getAttribute("d");
            return d.slice(1).split("L").map((point) => nearest(...point.split(" ").map(Number)));
        });
    }"""
    return sorted(map(tuple, player.evaluate(script, mark)))
