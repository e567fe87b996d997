"""What docs/platforms.md says of other CPUs, and of Python in a browser."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[1]

# Jupyter's and matplotlib's own dependencies are loaded first, and so are not held against us.
LOADED = """
import importlib, json, pkgutil, sys
from importlib.machinery import EXTENSION_SUFFIXES
sys.modules["concurrent.futures.process"] = sys.modules["multiprocessing.pool"] = None
sys.modules["charset_normalizer"] = None  # numpy takes it if it is there.
import anywidget, ipywidgets, matplotlib.figure, matplotlib.backends.backend_agg
before = set(sys.modules)
import matching_core as mc, networkx as nx, viz
for package in (mc, viz):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if not module.name.startswith(("viz._cli.", "viz.__main__")):
            importlib.import_module(module.name)
exec(sys.stdin.read())
dashboard = viz.explore(nx.petersen_graph())
dashboard._repr_mimebundle_()
dashboard.tab = "Query"
dashboard.tab = "Estimate"
files = {name: getattr(sys.modules[name], "__file__", "") for name in set(sys.modules) - before}
compiled = [file for file in files.values() if str(file).endswith(tuple(EXTENSION_SUFFIXES))]
print(json.dumps([file.split("site-packages")[1] for file in compiled if "site-packages" in file]))
"""

RUNS = """
import json, matching_core as mc
runs = [mc.run(mc.gallery.corona(30), p, seed=1) for p in ("classroom", "practical", "paper")]
print(json.dumps({
    "ranks": [e.rank for run in runs for e in run.sequence],
    "rest": [([(e.edge, e.kind) for e in r.sequence], sorted(r.M), sorted(r.S)) for r in runs],
}))
"""


def python(code, text="", **env):
    command, env = [sys.executable, "-c", code], os.environ | env
    done = subprocess.run(command, input=text, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_the_course_needs_no_process_pool_and_few_compiled_libraries():
    imports = {
        line.strip()
        for path in (ROOT / "notebooks").glob("*.ipynb")
        for cell in json.loads(path.read_bytes())["cells"]
        if cell["cell_type"] == "code"
        for line in "".join(cell["source"]).splitlines()
        if re.match(r"\s*(from \S+ )?import ", line)
    }
    libraries = {Path(file).parts[1] for file in python(LOADED, "\n".join(imports))}
    assert "scipy" in libraries
    assert libraries <= {"numpy", "scipy", "matplotlib", "PIL"}


def test_a_plainer_cpu_changes_only_the_last_bits_of_ranks():
    features = np.show_config("dicts")["SIMD Extensions"].get("found")
    if not features:
        pytest.skip("numpy uses no optional feature of this CPU.")
    here, plainer = python(RUNS), python(RUNS, NPY_DISABLE_CPU_FEATURES=" ".join(features))
    assert here["rest"] == plainer["rest"]
    np.testing.assert_allclose(here["ranks"], plainer["ranks"], rtol=2e-15)
