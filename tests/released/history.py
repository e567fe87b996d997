"""The first release's notebooks, from git."""

import subprocess
from pathlib import Path

import pytest

FIRST_RELEASE = "8acfeff"


def first_notebooks():
    """Map each notebook's name to its bytes, or skip the test."""

    def git(*arguments):
        root = Path(__file__).parents[2]
        return subprocess.run(["git", *arguments], cwd=root, check=True, capture_output=True).stdout

    try:
        names = git("ls-tree", "--name-only", f"{FIRST_RELEASE}:notebooks").decode().split()
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"Commit {FIRST_RELEASE} is not in this checkout.")
    return {name: git("show", f"{FIRST_RELEASE}:notebooks/{name}") for name in names}
