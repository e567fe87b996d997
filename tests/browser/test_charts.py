"""A chart in JupyterLab: in both themes, at three sizes, and in a notebook that is not trusted."""

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser import lab
from viz import charts

CELL = "viz.charts.greedy_ratio((4, 8), runs=2)"
SMALLEST_LETTERS = """svg => Math.min(...[...svg.querySelectorAll("text")].map(
    text => parseFloat(getComputedStyle(text).fontSize) * svg.getScreenCTM().a))"""

pytestmark = pytest.mark.slow


def test_a_chart_follows_the_theme_and_the_width_or_falls_back_to_a_picture(notebook, jupyter):
    page = notebook.page
    notebook.set_cell(f"import viz.charts\n{CELL}")
    notebook.command("notebook:run-all-cells")
    drawing, picture = (
        page.locator(".bg-figure svg:visible"),
        page.locator(".bg-figure img:visible"),
    )
    for theme, ink in (("Dark", "rgb(255, 255, 255)"), ("Light", "rgba(0, 0, 0, 0.87)")):
        notebook.theme(theme)
        expect(drawing.locator("text").first).to_have_css("fill", ink)
    expect(picture).to_have_count(0)

    notebook.command("application:toggle-left-area")
    for width, height, least_pixels in ((390, 844, 11), (1920, 1080, 24)):
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_function(
            f"() => [...document.querySelectorAll('.bg-figure svg')].some(svg => "
            f"svg.clientWidth > {0.6 * width} && svg.clientWidth < {width})"
        )
        assert drawing.evaluate(SMALLEST_LETTERS) >= least_pixels
    page.set_viewport_size(lab.PROJECTOR)

    data, _ = charts.greedy_ratio((4, 8), runs=2)._repr_mimebundle_()
    cell = nbformat.v4.new_code_cell(CELL, outputs=[nbformat.v4.new_output("display_data", data)])
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    untrusted = nbformat.v4.new_notebook(cells=[cell], metadata=kernel)
    nbformat.write(untrusted, jupyter[1] / lab.FOLDER / "untrusted.ipynb")
    notebook.command("docmanager:open", path="untrusted.ipynb")
    expect(drawing).to_have_count(0)
    expect(picture).to_have_count(1)
    assert picture.evaluate("img => img.naturalWidth") > 1000
    assert not picture.locator("..").inner_text().strip()
