"""What a notebook is given for a chart."""

import io
import re

import networkx as nx
import pytest
from IPython.core.formatters import DisplayFormatter
from PIL import Image

import matching_core as mc
import viz
from viz import charts

NAME = "</svg><b>$x$#000000"


@pytest.fixture(scope="module")
def chart():
    return charts.freezing(nx.Graph([(0, 1), (1, 2)], name=NAME), runs=2)


@pytest.fixture(scope="module")
def shown(chart):
    return DisplayFormatter().format(chart)[0]


def test_a_users_text_stays_text_and_nothing_is_fetched(shown):
    page = shown["text/html"]
    assert page.count("&lt;/svg&gt;&lt;b&gt;$x$#000000") == page.count("</svg>") == 2
    assert "<b>" not in page
    assert set(re.findall(r'(?:href="|src="|url\()(#|\w+:)', page)) == {"#", "data:"}
    assert f'src="data:image/png;base64,{shown["image/png"]}"' in page


def test_showing_a_chart_leaves_it_an_ordinary_figure(chart, shown):
    chart.savefig(saved := io.BytesIO(), dpi=100)
    with Image.open(saved) as picture:
        assert (picture.size, picture.getpixel((0, 0))) == ((860, 350), (255, 255, 255, 255))
    assert chart.get_constrained_layout()


def test_a_still_is_only_a_picture():
    still = viz.figure(viz.Stepper(mc.run([(0, 1)], seed=1)))
    assert DisplayFormatter().format(still)[0].keys() == {"image/png", "text/plain"}
