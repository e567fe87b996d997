"""The examples in the manual and in docstrings are run."""

import doctest
import importlib
import pkgutil
import re
import shlex
from pathlib import Path

import pytest

import matching_core
from viz._cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_examples_run_and_its_links_lead_somewhere(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {}
    for block in re.findall(r"^```python\n(.*?)^```", text, re.S | re.M):
        exec(block, names)
    for command in re.findall(r"^beating-greedy (.*)", text, re.M):
        assert main(shlex.split(command)) == 0
    if page.name == "lecturing.md":
        for row in re.findall(r"^\| \d+–\d+ \|(.*?)\|", text, re.M):
            for expression in re.findall("`(.*?)`", row):
                eval(expression, names)
    for link in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / link).exists()


def test_docstring_examples():
    modules = pkgutil.walk_packages(matching_core.__path__, "matching_core.")
    results = [doctest.testmod(importlib.import_module(module.name)) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 10
