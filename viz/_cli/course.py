"""The working folder: a copy of the course, and notebooks that open the dashboard.

Each copy carries a digest of the cells that it came with. So any later release can tell whether
it was edited, and no table of releases has to be kept.
"""

import hashlib
import json
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from matching_core._internal import replacing

Notebook = dict[str, Any]

_PACKAGE = Path(__file__).parents[1]
_STAMP = "beating_greedy"
_OFFERED = ".beating-greedy-offered"
"""Lists the new versions that were put beside edited copies, so that a deleted one stays away."""

_FIRST_RELEASE = {
    "01_five_minute_tour.ipynb": "3ab289b55f913eee",
    "02_matchings_and_greedy.ipynb": "fa5df1722c2c3b46",
    "03_algorithm_1.ipynb": "6441662e47d88a28",
    "04_why_it_beats_one_half.ipynb": "edeacbca595869c3",
    "05_asking_locally.ipynb": "fe1fddcebf93c02d",
    "06_why_queries_are_cheap.ipynb": "898f6c89f1ed98fc",
    "07_a_billion_vertices.ipynb": "ec7ff1a59c957d09",
    "08_the_matrix_model.ipynb": "0151d9f14cd2f477",
    "09_your_own_graph.ipynb": "2cc213db892b9192",
}
"""The only release whose copies carry no digest."""


def course_notebooks() -> list[Path]:
    """Return the notebooks in order: from the wheel, or from the checkout in development."""
    folder = _PACKAGE / "course"
    return sorted((folder if folder.is_dir() else _PACKAGE.parent / "notebooks").glob("*.ipynb"))


def manual_folder() -> Path:
    """Return the folder that holds README.md and docs/."""
    folder = _PACKAGE / "manual"
    return folder if folder.is_dir() else _PACKAGE.parent


def stamped(source: Path) -> Notebook:
    """Return a notebook of the course as it is handed out."""
    notebook: Notebook = json.loads(source.read_bytes())
    notebook["metadata"][_STAMP] = {"cells": _digest(notebook)}
    return notebook


def copy_course(folder: Path) -> list[str]:
    """Bring the course in `folder` up to date, losing no edit. Return news for the student."""
    folder.mkdir(parents=True, exist_ok=True)
    record = folder / _OFFERED
    offered = record.read_bytes().split() if record.exists() else []
    refreshed, news = [], []
    for source in course_notebooks():
        path, latest = folder / source.name, stamped(source)
        copy, version = read(path), _stamp(latest)["cells"]
        if not path.exists():
            write(path, latest)
        elif version in (_digest(copy), _origin(copy, source.name)):
            continue
        elif _is_unedited(copy, source.name):
            write(path, latest)
            refreshed.append(path.name)
        elif version.encode() not in offered:
            beside = next(
                other
                for other in _numbered(folder, f"{path.stem}-new")
                if not other.exists() or _is_unedited(read(other), source.name)
            )
            write(beside, latest)
            with record.open("a", encoding="ascii") as lines:
                print(version, file=lines)
            news.append(f"Kept your edited {path.name}. Its new version is {beside.name}.")
    if refreshed:
        news.insert(0, f"Updated the notebooks that you had not edited: {', '.join(refreshed)}.")
    return news


def may_run_ahead(path: Path) -> bool:
    """Tell whether `path` has this release's cells, and no outputs but those of `keep_run`."""
    copy = read(path)
    [source] = (source for source in course_notebooks() if source.name == path.name)
    if _digest(copy) != _digest(read(source)):
        return False
    has_outputs = any(cell.get("outputs") for cell in copy["cells"])
    return not has_outputs or _stamp(copy).get("run") == _run_digest(copy)


def keep_run(path: Path, notebook: Notebook) -> None:
    """Save a notebook that was run for the student, and mark the outputs as not theirs."""
    stamp = {"cells": _digest(notebook), "run": _run_digest(notebook)}
    notebook["metadata"][_STAMP] = stamp
    write(path, notebook)


def dashboard_notebook(folder: Path, name: str, code: str) -> Path:
    """Return a notebook whose only cell is `code`. One that was edited is left as it is."""
    stem = "explore-" + (re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-")[:40] or "graph")
    cell: dict[str, Any] = {"cell_type": "code", "id": "dashboard", "source": code, "metadata": {}}
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {"kernelspec": kernel, "title": "Beating greedy"},
        "cells": [cell | {"outputs": [], "execution_count": None}],
    }
    paths = _numbered(folder, stem)
    path = next(p for p in paths if not p.exists() or _digest(read(p)) == _digest(notebook))
    write(path, notebook)
    return path


def read(path: Path) -> Notebook:
    """Return the notebook as plain data, which is empty if the file is missing or damaged."""
    try:
        notebook = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return notebook if isinstance(notebook, dict) else {}


def write(path: Path, notebook: Notebook) -> None:
    """Write the notebook whole, or not at all."""
    with replacing(path) as scratch:
        scratch.write_text(json.dumps(notebook, indent=1, ensure_ascii=False), encoding="utf-8")


def _numbered(folder: Path, stem: str) -> Iterator[Path]:
    return (folder / f"{stem}{f'-{i}' if i > 1 else ''}.ipynb" for i in count(1))


def _is_unedited(copy: Notebook, name: str) -> bool:
    return (digest := _digest(copy)) is not None and digest == _origin(copy, name)


def _origin(copy: Notebook, name: str) -> str | None:
    return _stamp(copy).get("cells", _FIRST_RELEASE.get(name))


def _stamp(copy: Notebook) -> dict[str, str]:
    try:
        return dict(copy["metadata"][_STAMP])
    except (KeyError, TypeError, ValueError):
        return {}


def _digest(notebook: Notebook) -> str | None:
    """Empty cells do not count: running the last cell adds one."""
    try:
        cells = [(cell["cell_type"], "".join(cell["source"])) for cell in notebook["cells"]]
    except (KeyError, TypeError):
        return None
    return _hashed([cell for cell in cells if cell[1]])


def _run_digest(notebook: Notebook) -> str:
    """Widgets get new ids in every run, and saving a notebook changes neither ids nor counts."""
    cells = [cell for cell in notebook["cells"] if cell.get("outputs")]
    widgets = re.findall(r'"model_id": "(\w+)"', json.dumps(cells))
    return _hashed([widgets, [cell.get("execution_count") for cell in cells]])


def _hashed(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]
