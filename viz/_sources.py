"""What a user may name as a graph: a file, a saved run, or a graph of the gallery."""

import io
import os
from pathlib import Path
from typing import Any

import matching_core as mc
from matching_core._internal import GraphLike, is_gallery_name, looks_like_run, run_from_bytes

_HEAD = 4096


def open_source(name: str | os.PathLike[str], **read_options: Any) -> "mc.Run | GraphLike":
    """Return the run or graph that `name` stands for. A file wins over a gallery name."""
    path = Path(name).expanduser()
    if not os.path.exists(path):  # noqa: PTH110 (unlike Path.exists, it accepts any text)
        if is_gallery_name(os.fspath(name)):
            return mc.gallery.load(os.fspath(name))
        raise mc.FileFormatError(
            f"{os.fspath(name)} is neither a file nor in the gallery: "
            f"{', '.join(mc.gallery.names())}."
        )
    if path.is_file() and os.access(path, os.R_OK):
        with path.open("rb") as file:
            if looks_like_run(file.read(_HEAD)):
                return mc.load(path)
    return mc.read_graph(path, **read_options)


def open_upload(name: str, content: bytes, **read_options: Any) -> "mc.Run | GraphLike":
    """Return the run or graph in an uploaded file."""
    if looks_like_run(content[:_HEAD]):
        return run_from_bytes(content, name)
    file = io.BytesIO(content)
    file.name = name
    return mc.read_graph(file, **read_options)
