"""How long the checker takes over right answers."""

import time

import matching_core as mc
from matching_core.exercises._cases import cases_for
from matching_core.exercises._tasks import TASKS
from tests.benchmarks.report import target
from tests.core.exercises.right_answers import RIGHT


def first_check(exercise, function):
    """Return the CPU seconds of a check that has to build its graphs, as a kernel's first does."""
    cases_for.cache_clear()
    start = time.process_time()
    assert mc.exercises.check(exercise, function)
    return time.process_time() - start


def measure():
    for exercise, styles in RIGHT.items():
        ours, *others = (first_check(exercise, f) for f in (TASKS[exercise].model, *styles))
        target(
            f"CPU seconds to check the slowest right {exercise}",
            f"{len(styles) + 1} styles, ours in {ours:.2f} s",
            max(ours, *others),
            at_most=3,
        )
