"""Judging an estimator, whose answers are random.

A right one is unbiased, and a mean of independent samples that each lie between 0 and n. So by
Hoeffding's inequality, the mean of k samples, or of k whole estimates, is within `_tolerance` of
|M|, except with a chance that all the tests together keep under `FALSE_ALARM`.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import permutations

from matching_core._support.words import counted
from matching_core.exercises._attempts import Attempt, Student
from matching_core.exercises._cases import Case, Link, Pair, ordered
from matching_core.exercises._costs import Cost, lazy_question, spent, stars
from matching_core.exercises._graph import Meter
from matching_core.exercises._tasks import ESTIMATOR
from matching_core.exercises._values import brief

FALSE_ALARM = 1e-9
_TINY: tuple[tuple[int, list[Pair], int], ...] = (
    (2, [], 1),
    (2, [(0, 1)], 1),
    (2, [(0, 1)], 2),
    (3, [(0, 1)], 1),
    (3, [(0, 1), (1, 2)], 2),
    (4, [(0, 1), (2, 3)], 1),
    (4, [(1, 2), (0, 1), (2, 3)], 1),
)
"""(n, the edges in order, samples). Taking an edge from one leaves an earlier one, or as good."""
_CALLS = 400
_LARGE_SAMPLES = 1000
_COST_SAMPLES = 200
_STARS = 1000
_PROBES_A_SAMPLE = 12
"""On stars a sample needs two probes at most, whatever is drawn, so luck plays no part."""
_MOST_ASKED = 12
_DRAWS = 100
"""So many uniform draws all miss one of three vertices with a chance under 10^-17."""


@dataclass(frozen=True)
class Bias:
    """A failed test: one of its attempts, and what they showed together, if that is the fault."""

    attempt: Attempt
    finding: str = ""
    headline: str = ""


_Test = Callable[[Student], Bias | None]


def bias(student: Student) -> Bias | None:
    """Return the first test that the estimator fails."""
    tiny = (partial(_bias_on_tiny, *row, seed) for seed, row in enumerate(_TINY))
    tests: list[_Test] = [_too_many_samples, *tiny, _error_on_large, _vertex_left_out]
    for test in tests:
        if found := test(student):
            if found.finding and student.start == "as left":
                leaks = student.leaks(lambda: test(student) is None)  # noqa: B023
                return replace(found, attempt=replace(found.attempt, leaks=leaks))
            return found
    return None


def estimator_cost(student: Student) -> Cost:
    # A million vertices, not a billion, so that list(range(g.n)) does not take all the memory.
    question = lazy_question(stars(_STARS, 999), ESTIMATOR.params, "stars")
    asked = [(replace(question, samples=_COST_SAMPLES, truth=_STARS), _STARS)]
    return spent(student, ESTIMATOR, asked, _PROBES_A_SAMPLE * _COST_SAMPLES)


def graphs_tried() -> int:
    return len({(n, *edges) for n, edges, _ in _TINY}) + 1


def _tolerance(n: int, k: int) -> float:
    return n * math.sqrt(math.log(2 * (len(_TINY) + 2) / FALSE_ALARM) / (2 * k))


def _case(n: int, edges: list[Pair]) -> Case:
    return ordered(ESTIMATOR.params, dict.fromkeys(range(n), False), [(e, True) for e in edges])


def _too_many_samples(student: Student) -> Bias | None:
    """With no edge to follow, every list that is opened belongs to a sampled vertex."""
    question = replace(replace(_lopsided(), links=[]).question, samples=1)
    attempt = student.ask_once(ESTIMATOR, question, 0, 1, meter := Meter())
    times = meter.opened.total()
    counts_exactly = len(meter.opened) == question.n  # That is right, and for the cost to judge.
    if times <= _MOST_ASKED or counts_exactly or attempt.fault:
        return None
    return Bias(
        replace(attempt, fault="wrong"),
        f"asked about a vertex {times:,} times, on a graph with no edges. Its second argument is "
        "the number of samples to take, so once would do. Does your loop use that argument?",
        "too many samples",
    )


def _vertex_left_out(student: Student) -> Bias | None:
    """Missing one vertex biases an estimate too little to measure, so watch the samples instead."""
    n = 3
    no_edges, never_asked = _case(n, []).question, set(range(n))
    # The first call suits a fixed seed. The others suit sampling without replacement.
    for seed, samples in enumerate([_DRAWS] + [n] * _DRAWS):
        question = replace(no_edges, samples=samples, seed=seed)
        student.ask_once(ESTIMATOR, question, 0, 1, meter := Meter())
        never_asked -= {vertex for _, vertex in meter.opened}
        if not never_asked:
            return None
    missed = min(never_asked)
    u, v = (x for x in range(n) if x != missed)
    question = replace(_case(n, [(u, v)]).question, samples=n)
    attempt = student.ask(ESTIMATOR, question, 1)
    if attempt.fault:
        return Bias(attempt)
    return Bias(
        replace(attempt, fault="wrong"),
        f"never samples vertex {missed}: on {n} vertices, {_DRAWS} calls did not ask about it "
        "once. The vertices are 0 to g.n - 1, and random.randrange(g.n) can give any of them.",
        "a vertex is never sampled",
    )


def _bias_on_tiny(
    n: int, edges: list[Pair], samples: int, seed: int, student: Student
) -> Bias | None:
    case, rng = _case(n, edges), random.Random(seed)
    # Each call has the vertices renamed at random, so that fixing a seed of one's own is no fault.
    namings = [case.renamed(names).question for names in permutations(case.red)]
    size, attempts = len(case.run.M), []
    for _ in range(_CALLS):
        question = replace(rng.choice(namings), samples=samples, seed=rng.getrandbits(32))
        attempts.append(student.ask(ESTIMATOR, question, size))
        if attempts[-1].fault:
            return Bias(attempts[-1])
    mean = float(sum(attempt.got for attempt in attempts) / _CALLS)
    if abs(mean - size) <= _tolerance(n, _CALLS):
        return None
    worst = (max if mean > size else min)(attempts, key=lambda attempt: attempt.got)
    return Bias(
        replace(worst, got=mean, fault="wrong"),
        f"averages {brief(mean)} over {_CALLS} calls, but |M| = {size}: "
        f"{2 * size} of the {n} vertices are matched. "
        f"Chance explains a gap of {brief(_tolerance(n, _CALLS))} at most.",
    )


def _error_on_large(student: Student) -> Bias | None:
    case = _lopsided()
    question, size = replace(case.question, samples=_LARGE_SAMPLES), len(case.run.M)
    attempt = student.ask_once(ESTIMATOR, question, size, 5, meter := Meter())
    if attempt.fault:  # Slowness is for the cost to judge.
        return None if attempt.fault == "lines" else Bias(attempt)
    tolerance, failed = _tolerance(question.n, _LARGE_SAMPLES), replace(attempt, fault="wrong")
    if len(meter.opened) < _LARGE_SAMPLES / 2:
        asked = counted(len(meter.opened), "vertex", "vertices")
        return Bias(failed, f"asked about only {asked}. Each sample needs a new random vertex.")
    if abs(attempt.got - size) > tolerance:
        return Bias(
            failed,
            f"returned {float(attempt.got):,.0f}, but |M| = {size:,}, and chance explains a gap of "
            f"{tolerance:,.0f} at most. Is every vertex equally likely to be sampled, and is "
            "nothing rounded on the way?",
        )
    return None


@cache
def _lopsided() -> Case:
    """Return single edges on the first half of the vertices, and stars of ten on the second."""
    n, row, rng = 4000, 100, random.Random(0)
    pairs = [(x, x + 1) for x in range(0, n // 2, 2)]
    pairs += [(x - x % 10, x) for x in range(n // 2, n) if x % 10]
    links = [Link(u, v, rng.random()) for u, v in pairs]
    pos = {x: (float(x % row), -1.5 * (x // row)) for x in range(n)}
    return Case(ESTIMATOR.params, dict.fromkeys(range(n), False), links, pos)
