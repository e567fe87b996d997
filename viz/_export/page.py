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

_TRAITS = ("fold", "overlay", "as_tree", "predict", "_breaks", "_stops", "_moved")
_SCRIPT, _STYLE = "player.js", "player.css"


def export_html(view: Viewable, path: str | os.PathLike[str], *, step: int | None = None) -> Path:
    """Write `view` as a self-contained page, and return its path.

    It opens at `step` (by default where the view is; -1 is the last), or at the step in an address
    that ends like ``demo.html#step=12``. Controls that need Python are left out.
    """
    page = page_text(view, step=step)
    with replacing(path) as scratch:
        scratch.write_text(page, encoding="utf-8")
    return Path(path)


def page_text(view: Viewable, *, step: int | None = None, assets_at: str | None = None) -> str:
    """Return the page. It holds `page_assets`, or loads them from the folder `assets_at`."""
    with viewing(view) as player:
        film = player._film
        state = {name: getattr(player, name) for name in _TRAITS if player.has_trait(name)} | {
            "step": player.step if step is None else checked_step(film, step),
            "score": (0, 0),
            "_packed": base64.b64encode(player._packed).decode(),
        }
    if assets_at is None:
        assets = page_assets()
        style, script = f"<style>{assets[_STYLE]}</style>", f"<script>{assets[_SCRIPT]}</script>"
    else:
        folder = html.escape(assets_at.rstrip("/") or ".")
        style = f'<link rel="stylesheet" href="{folder}/{_STYLE}">'
        script = f'<script src="{folder}/{_SCRIPT}"></script>'
    return Template(_static("page.html")).substitute(
        title=html.escape(film.title),
        style=style,
        # Without a "<", no label can close the script element that holds it.
        state=json.dumps(state).replace("<", "\\u003c"),
        script=script,
    )


def page_assets() -> dict[str, str]:
    """Return the script and the style sheet that every page needs, by file name."""
    return {
        # Not a module, which a browser refuses to load from a file:// address.
        _SCRIPT: f'"use strict";\n{{\n{_bundle.script("page.js")}}}\n',
        _STYLE: _bundle.style_sheet() + _static("page.css"),
    }


def _static(name: str) -> str:
    return (files("viz") / "static" / "player" / name).read_text(encoding="utf-8")
