"""``beating-greedy lab`` and ``serve``, from the printed address to a working view."""

import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

from tests.browser import lab
from tests.browser.player import at_step, press


def assert_needs_its_token(address):
    with pytest.raises(urllib.error.HTTPError) as refusal:
        urllib.request.urlopen("/".join(address.split("/")[:3]) + "/api/kernels/00000000-0-0-0-0")
    with refusal.value as response:
        assert response.code == 403


def test_lab_opens_on_the_tour(page, tmp_path):
    with lab.server(tmp_path, "lab", *lab.LAB_OPTIONS) as address:
        assert_needs_its_token(address)
        page.goto(address)
        expect(page.get_by_role("heading", name="The five-minute tour")).to_be_visible(
            timeout=60_000
        )


@pytest.mark.parametrize("command", [["lab", *lab.LAB_OPTIONS], ["serve"]], ids=lambda c: c[0])
def test_a_file_opens_on_a_live_dashboard(page, tmp_path, command):
    file = tmp_path / "Zoë's {graph}.csv"
    file.write_text("source,target\na,b\nb,c\nc,d\n")
    with lab.server(tmp_path, command[0], str(file), *command[1:]) as address:
        assert_needs_its_token(address)
        page.goto(address)
        player = page.locator(".bg-player:visible")
        expect(player.locator("[data-vertex]")).to_have_count(4, timeout=90_000)
        press(player, "Next")
        at_step(player, 1)
        press(page, "Query")
        expect(player).to_contain_text("Is a matched?")
        assert page.get_by_text("viz.explore").count() == (command[0] == "lab")
