"""``python -c`` is like a notebook: a spawned worker cannot import what it defines."""

import subprocess
import sys

NOTEBOOK = """
import multiprocessing, threading
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
import matching_core as mc

n, lock = 1000, threading.Lock()

def neighbor(v, i):
    return (v + (-1, 1)[i]) % n

def locked(v, i):
    with lock:
        return neighbor(v, i)

@dataclass(frozen=True, order=True)
class Town:
    number: int

ring = mc.AdjacencyList(n, lambda v: 2, neighbor, 2)
named_only = mc.AdjacencyList(n, {v: 2 for v in range(n)}.get, neighbor, 2)
towns = [(Town(i), Town(i + 1)) for i in range(9)]
with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
    try:
        mc.estimate(mc.AdjacencyList(n, ring.degree, locked, 2), executor=pool, progress=False)
    except mc.ParameterError as error:
        print(error)
    for G in (ring, named_only, towns):
        for race in (1, 2):
            options = {"samples": 20, "seed": 1, "race": race, "progress": False}
            assert mc.estimate(G, executor=pool, **options) == mc.estimate(G, **options)
"""


def test_a_notebooks_functions_reach_spawned_workers_or_are_refused_with_the_pool_intact():
    done = subprocess.run([sys.executable, "-c", NOTEBOOK], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "lock" in done.stdout
    assert "top level of a module" in done.stdout
