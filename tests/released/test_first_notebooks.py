"""A student who edited a notebook keeps the first release's code, so it must go on running."""

import json
import subprocess
import sys

import pytest

from tests.released.history import first_notebooks

RUN = """
import json, sys
for name, cells in json.load(sys.stdin).items():
    names = {}
    for number, cell in enumerate(cells, 1):
        if cell["cell_type"] == "code":
            exec(compile("".join(cell["source"]), f"{name}, cell {number}", "exec"), names)
    print("ran", name)
"""


@pytest.mark.slow
def test_the_first_releases_code_cells_still_run(tmp_path):
    cells = {name: json.loads(content)["cells"] for name, content in first_notebooks().items()}
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", RUN],
        input=json.dumps(cells),
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    assert "Warning" not in done.stderr
    assert sum(line.startswith("ran ") for line in done.stdout.splitlines()) == 9
