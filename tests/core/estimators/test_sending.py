"""``python -c`` is like a notebook: a spawned worker cannot import what it defines."""

import multiprocessing
import subprocess
import sys

import pytest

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

EDITED_NOTEBOOK = """
import functools, multiprocessing, sys, warnings
from concurrent.futures import ProcessPoolExecutor
import matching_core as mc
import locking, mine

def matched_edges(degree):
    G = mc.AdjacencyList(1000, degree, mine.neighbor, 1)
    options = {"samples": 40, "seed": 1, "progress": False}
    there = mc.estimate(G, executor=pool, **options)
    assert there == mc.estimate(G, **options)
    return there.value

def degree(v):
    return int(v < limit)

@functools.cache
def cached(v):
    return cached(v - 1) if v % 2 else degree(v)

class Pairs:
    def degree(self, v):
        return degree(v)

with ProcessPoolExecutor(1, multiprocessing.get_context(sys.argv[1])) as pool:
    for limit in (1000, 0):
        mine.limit = limit
        cached.cache_clear()
        for function in (degree, cached, Pairs().degree, mine.degree, lambda v: mine.degree(v)):
            assert matched_edges(function) == limit / 2

    def degree(v):
        return 1

    assert matched_edges(degree) == 500
    with warnings.catch_warnings(record=True) as caught:
        mc.estimate(mc.AdjacencyList(2, locking.degree, mine.neighbor), samples=2, executor=pool)
    print(*(warning.message for warning in caught))
"""
MODULE = """
limit = 1000

def degree(v):
    return int(v < limit)

def neighbor(v, i):
    return v ^ 1
"""
LOCKING_MODULE = """
import threading

lock = threading.Lock()

def degree(v):
    with lock:
        return 1
"""


@pytest.mark.parametrize("start", ["fork", pytest.param("spawn", marks=pytest.mark.slow)])
def test_a_reused_pool_estimates_the_graph_as_it_is_now_or_warns(start, tmp_path):
    if start not in multiprocessing.get_all_start_methods():
        pytest.skip(f"This system cannot {start}.")
    (tmp_path / "mine.py").write_text(MODULE)
    (tmp_path / "locking.py").write_text(LOCKING_MODULE)
    code = f"import sys; sys.path.append({str(tmp_path)!r})\n{EDITED_NOTEBOOK}"
    done = subprocess.run([sys.executable, "-c", code, start], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "lock" in done.stdout
    assert "make a new pool" in done.stdout


@pytest.mark.slow
def test_a_notebooks_functions_reach_spawned_workers_or_are_refused_with_the_pool_intact():
    done = subprocess.run([sys.executable, "-c", NOTEBOOK], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "lock" in done.stdout
    assert "top level of a module" in done.stdout
