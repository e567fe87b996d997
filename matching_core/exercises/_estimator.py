"""Judging an estimator, whose answers are random.

A right one is unbiased, and a mean of independent samples that each lie between 0 and n. So by
Hoeffding's inequality, the mean of k samples, or of k whole estimates, is within `_tolerance` of
|M|, except with a chance that all the tests together keep under `FALSE_ALARM`.
"""

import math
import random
from dataclasses import dataclass, replace
from functools import cache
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


@dataclass(frozen=True)
class Bias:
    """A failed test: one of its attempts, and what they showed together, if that is the fault."""

    attempt: Attempt
    finding: str = ""


def bias(student: Student) -> Bias | None:
    """Return the first test that the estimator fails."""
    rng = random.Random(0)
    for n, edges, samples in _TINY:
        case = ordered(ESTIMATOR.params, dict.fromkeys(range(n), False), [(e, True) for e in edges])
        if found := _bias_on_tiny(student, case, samples, rng):
            return found
    return _error_on_large(student)


def estimator_cost(student: Student) -> Cost:
    # A million vertices, not a billion, so that list(range(g.n)) does not take all the memory.
    question = lazy_question(stars(_STARS, 999), ESTIMATOR.params, "stars")
    asked = [(replace(question, samples=_COST_SAMPLES, truth=_STARS), _STARS)]
    return spent(student, ESTIMATOR, asked, _PROBES_A_SAMPLE * _COST_SAMPLES)


def graphs_tried() -> int:
    return len({(n, *edges) for n, edges, _ in _TINY}) + 1


def _tolerance(n: int, k: int) -> float:
    return n * math.sqrt(math.log(2 * (len(_TINY) + 2) / FALSE_ALARM) / (2 * k))


def _bias_on_tiny(student: Student, case: Case, samples: int, rng: random.Random) -> Bias | None:
    # Each call has the vertices renamed at random, so that fixing a seed of one's own is no fault.
    namings = [case.renamed(names).question for names in permutations(case.red)]
    n, size = len(case.red), len(case.run.M)
    for _ in range(2):
        attempts = []
        for _ in range(_CALLS):
            question = replace(rng.choice(namings), samples=samples, seed=rng.getrandbits(32))
            attempts.append(student.ask(ESTIMATOR, question, size))
            if attempts[-1].fault:
                return Bias(attempts[-1])
        mean = float(sum(attempt.got for attempt in attempts) / _CALLS)
        if abs(mean - size) <= _tolerance(n, _CALLS):
            return None
        if student.forgetful or not student.code.has_memos:
            break
        student.forgetful = True  # A memo may have held answers about another graph.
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
    student.forgetful |= student.code.has_memos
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
