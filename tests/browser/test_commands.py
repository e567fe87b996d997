"""``beating-greedy lab`` and ``serve``, from the printed address to a working view."""

import urllib.error
import urllib.request
from functools import partial
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser import lab
from tests.browser.chromium import watched_page
from tests.browser.player import at_step, press, step_of
from viz._cli import course
from viz._cli.reopening import INSTRUCTION


def assert_needs_its_token(address):
    with pytest.raises(urllib.error.HTTPError) as refusal:
        urllib.request.urlopen("/".join(address.split("/")[:3]) + "/api/kernels/00000000-0-0-0-0")
    with refusal.value as response:
        assert response.code == 403


def open_until_live(page, address):
    page.goto(address)
    player = page.locator(".bg-player[data-step]").first
    failure = page.get_by_text("Error displaying widget")
    player.or_(failure).first.wait_for(state="attached", timeout=120_000)
    assert failure.all_inner_texts() == []
    return player


def assert_opens_on_the_live_tour(page, address):
    player = open_until_live(page, address)
    page.wait_for_timeout(1500)  # Whatever scrolls the page does so after the views appear.
    expect(page.locator(".jp-Notebook:visible h1").first).to_be_in_viewport()
    expect(player.locator(".bg-transport")).to_be_in_viewport(ratio=1)
    step = step_of(player)
    press(player, "Back" if step else "Next")
    at_step(player, step - 1 if step else 1)


@pytest.fixture
def late_page(browser):
    """A page on which the kernel's widgets arrive at the worst moment."""
    with watched_page(browser, viewport=lab.PROJECTOR) as page:
        page.add_init_script(path=Path(__file__).with_name("late_kernel.js"))
        yield page


def test_lab_opens_live_though_the_kernel_is_late_and_prints_little(late_page, tmp_path):
    page = late_page
    with lab.server(tmp_path, "lab", *lab.LAB_OPTIONS, tour=True) as address:
        assert_needs_its_token(address)
        assert_opens_on_the_live_tour(page, address)
        assert page.evaluate("window.replyWasHeld")
        printed = [line for line in (tmp_path / "server.log").read_text().splitlines() if line]
        opened = lab.Notebook(page, address, tmp_path, course.course_notebooks()[0].name)
        opened.command("docmanager:save")
    assert [line.split()[0] for line in printed] == ["Your", "Starting", "In", address, "Leave"]
    tour = tmp_path / lab.FOLDER / course.course_notebooks()[0].name
    outputs = [output for cell in course.read(tour)["cells"] for output in cell.get("outputs", [])]
    assert outputs
    assert [out for out in outputs if "traceback" in out or out.get("name") == "stderr"] == []
    # Saved by JupyterLab, the outputs are still not the student's, so the next start renews them.
    assert course.may_run_ahead(tour)


@pytest.mark.slow
def test_the_tour_is_run_afresh_until_the_student_saves_a_run_of_their_own(page, tmp_path):
    tour = tmp_path / lab.FOLDER / course.course_notebooks()[0].name
    start = partial(lab.server, tmp_path, "lab", *lab.LAB_OPTIONS, tour=True)
    with start():
        pass
    with start() as address:
        assert_opens_on_the_live_tour(page, address)
        opened = lab.Notebook(page, address, tmp_path, tour.name)
        opened.command("notebook:run-all-cells")
        opened.command("docmanager:save")
        page.goto("about:blank")
    theirs = tour.read_bytes()
    with start() as address:
        page.goto(address)
        expect(page.get_by_text(INSTRUCTION).first).to_be_attached()
        expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
        assert tour.read_bytes() == theirs


@pytest.mark.slow
@pytest.mark.parametrize("command", [["lab", *lab.LAB_OPTIONS], ["serve"]], ids=lambda c: c[0])
def test_a_file_opens_on_a_live_dashboard(late_page, tmp_path, command):
    page = late_page
    file = tmp_path / "Zoë's {graph}.csv"
    file.write_text("source,target\na,b\nb,c\nc,d\n")
    with lab.server(tmp_path, command[0], str(file), *command[1:]) as address:
        assert_needs_its_token(address)
        open_until_live(page, address)
        assert page.evaluate("window.replyWasHeld")
        player = page.locator(".bg-player:visible")
        expect(player.locator("[data-vertex]")).to_have_count(4, timeout=90_000)
        press(player, "Next")
        at_step(player, 1)
        press(page, "Query")
        expect(player).to_contain_text("Is a matched?")
        assert page.get_by_text("viz.explore").count() == (command[0] == "lab")
