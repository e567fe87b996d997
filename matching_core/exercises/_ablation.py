"""What the greedy oracle costs without its rank order, or without its early stop."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from matching_core.exercises._attempts import Student
from matching_core.exercises._costs import tree_questions
from matching_core.exercises._graph import Meter
from matching_core.exercises._tasks import GREEDY_ORACLE, Question, Task
from matching_core.exercises._wording import defined, solution

_DEGREES = (2, 4, 6, 8, 10, 12)
_DEAR = 60
"""Once a question costs this many probes on average, no higher degree is tried."""
_MOST_PROBES = 20_000
_PATIENCE = 3

_SOLUTION = solution(GREEDY_ORACLE.name)
OUR_VARIANTS = {
    "mate": _SOLUTION,
    "any_order": _SOLUTION.replace("below=below)", "below=below, by_rank=False)"),
    "no_early_stop": _SOLUTION[: _SOLUTION.index("    for ")]
    + "    free = [u for rank, u in g.starts(v, below) if mate(g, u, rank) is None]\n"
    + "    return free[0] if free else None\n",
}


class _IsMatched(Task):
    """In any order, the oracle still tells whether v is matched, though not always to whom."""

    def agrees(self, answer: Any, truth: Any) -> bool:
        return (answer is None) == (truth is None)


_IS_MATCHED = _IsMatched(*(getattr(GREEDY_ORACLE, each.name) for each in fields(Task)))


@dataclass(frozen=True)
class Curve:
    """The probes of each question, by degree. They are our own unless `is_yours`."""

    probes: dict[int, list[int]]
    is_yours: bool


def cost_curves(
    functions: Mapping[str, Callable[..., Any] | None], questions: int
) -> dict[str, Curve]:
    """Measure each variant on the same draws. Ours stands in for one that is missing or wrong."""

    @cache
    def asked(degree: int) -> list[tuple[Question, Any]]:
        chosen = tree_questions(_IS_MATCHED, degree, questions)
        return [(q, _IS_MATCHED.call(_IS_MATCHED.model, q, Meter())) for q in chosen]

    curves = {}
    for variant, function in functions.items():
        yours = {} if function is None else _measured(function, asked)
        ours = defined(OUR_VARIANTS[variant], "mate")
        curves[variant] = Curve(yours or _measured(ours, asked), bool(yours))
    return curves


def _measured(
    function: Callable[..., Any], asked: Callable[[int], list[tuple[Question, Any]]]
) -> dict[int, list[int]]:
    """Return each question's probes by degree, or nothing if the function makes a mistake."""
    student, probes = Student(function), dict[int, list[int]]()
    # A memo that outlived its question, or was shared with another variant, would hide the cost.
    student.start = "as found"
    with student.sitting():
        for degree in _DEGREES:
            counts = []
            for question, expected in asked(degree):
                attempt = student.ask(_IS_MATCHED, question, expected, _PATIENCE, _MOST_PROBES)
                if attempt.fault:
                    return probes if attempt.fault in ("probes", "lines") else {}
                counts.append(attempt.probes)
            probes[degree] = counts
            if sum(counts) >= _DEAR * len(counts):
                break
    return probes
