"""Timing, and printing a result against its target."""

import gc
import time
import tracemalloc
from statistics import median

MISSES = []


def target(work, figures, value, *, at_least=None, at_most=None):
    is_met = value >= at_least if at_most is None else value <= at_most
    goal = f"≥ {at_least}" if at_most is None else f"≤ {at_most}"
    print(
        f"{'met   ' if is_met else 'MISSED'} {work}: {value:.3g} (target {goal}); {figures}",
        flush=True,
    )
    if not is_met:
        MISSES.append(work)


def seconds(work):
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def side_by_side(*works, rounds):
    """Return each work's median time. They take turns, so that drift hits all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]


def peak_megabytes(work):
    gc.collect()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
