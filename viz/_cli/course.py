"""The working folder: a copy of the course, and notebooks that open the dashboard."""

import json
import re
import shutil
from itertools import count
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parents[1]


def course_notebooks() -> list[Path]:
    """Return the notebooks in order: from the wheel, or from the checkout in development."""
    folder = _PACKAGE / "course"
    return sorted((folder if folder.is_dir() else _PACKAGE.parent / "notebooks").glob("*.ipynb"))


def copy_course(folder: Path) -> Path:
    """Copy the notebooks that `folder` lacks, never touching one it has. Return the first."""
    folder.mkdir(parents=True, exist_ok=True)
    notebooks = course_notebooks()
    for notebook in notebooks:
        if not (folder / notebook.name).exists():
            shutil.copyfile(notebook, folder / notebook.name)
    return folder / notebooks[0].name


def dashboard_notebook(folder: Path, name: str, code: str) -> Path:
    """Return a notebook whose only cell is `code`. One that was edited is left as it is."""
    stem = "explore-" + (re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-")[:40] or "graph")
    paths = (folder / f"{stem}{f'-{i}' if i > 1 else ''}.ipynb" for i in count(1))
    path = next(path for path in paths if not path.exists() or _sources(path) == [code])
    cell: dict[str, Any] = {"cell_type": "code", "id": "dashboard", "source": code, "metadata": {}}
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {"kernelspec": kernel, "title": "Beating greedy"},
        "cells": [cell | {"outputs": [], "execution_count": None}],
    }
    path.write_text(json.dumps(notebook), encoding="utf-8")
    return path


def _sources(path: Path) -> list[str] | None:
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return [source for cell in cells if (source := "".join(cell["source"]))]
    except (OSError, ValueError, KeyError, TypeError):
        return None
