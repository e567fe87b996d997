"""A view as one page that needs no kernel and no network."""

import base64
import html
import json
import os
from importlib.resources import files
from pathlib import Path
from string import Template

from matching_core._internal import replacing
from viz import _bundle
from viz._export.viewing import Viewable, viewing
from viz._views.player import checked_step

_TRAITS = ("fold", "overlay", "predict", "_breaks", "_stops", "_moved")


def export_html(view: Viewable, path: str | os.PathLike[str], *, step: int | None = None) -> Path:
    """Write `view` as a self-contained page, and return its path.

    It opens at `step` (by default where the view is; -1 is the last), or at the step in an address
    that ends like ``demo.html#step=12``. Controls that need Python are left out.
    """
    with viewing(view) as player:
        film = player._film
        state = {name: getattr(player, name) for name in _TRAITS if player.has_trait(name)} | {
            "step": player.step if step is None else checked_step(film, step),
            "score": (0, 0),
            "_packed": base64.b64encode(player._packed).decode(),
        }
    template = (files("viz") / "static" / "player" / "page.html").read_text(encoding="utf-8")
    page = Template(template).substitute(
        title=html.escape(film.title),
        style=_bundle.style_sheet(),
        # Without a "<", no label can close the script element that holds it.
        state=json.dumps(state).replace("<", "\\u003c"),
        script=_bundle.script("page.js"),
    )
    with replacing(path) as scratch:
        scratch.write_text(page, encoding="utf-8")
    return Path(path)
