"""In the kernel: a displayed widget gives pages that need no Python, and says what they lack."""

from collections.abc import Iterator
from typing import Any

import ipywidgets

from viz._export.page import page_text
from viz._views.dashboard import Dashboard
from viz._views.estimate_view import EstimateView
from viz._views.player import Player

VIEWS = "application/vnd.beating-greedy.views+json"
ASSETS = "_static"
_ON_PAGES = ("hint", "solution")


def begin(shell: Any) -> None:
    """Have `shell` display every widget as `VIEWS`."""
    shell.display_formatter.mimebundle_formatter.for_type(ipywidgets.Widget, _bundle)


def _bundle(widget: ipywidgets.Widget) -> dict[str, Any]:
    views, actions, controls = [], [], []
    for part in _parts(widget):
        if isinstance(part, Player | Dashboard):
            player = part if isinstance(part, Player) else part.view
            page = page_text(player, assets_at=ASSETS)
            views.append({"title": player._film.title, "page": page})
            actions += _lost_actions(player)
            listed = (*part._controls, *player._controls)
            controls += [item["label"] for item in listed if item["name"] not in _ON_PAGES]
        elif label := getattr(part, "description", ""):
            controls.append(label)
        else:
            actions.append(f"the {type(part).__name__} widget")
    if controls := list(dict.fromkeys(controls)):
        actions.append(f"the control{'s' * (len(controls) > 1)} {', '.join(controls)}")
    return {VIEWS: {"views": views, "lost": "; ".join(dict.fromkeys(actions))}}


def _parts(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    if isinstance(widget, ipywidgets.Box):
        for child in widget.children:
            yield from _parts(child)
    else:
        yield widget


def _lost_actions(player: Player) -> list[str]:
    """Name what a click does in a notebook, and not on a page."""
    actions = {
        "editing": player._film.data.get("tools"),
        "asking about a vertex": player._film.data.get("vertexAction"),
        "changing the layout": player._film.data.get("layouts"),
        "opening a sample": isinstance(player, EstimateView),
    }
    return [name for name, is_offered in actions.items() if is_offered]
