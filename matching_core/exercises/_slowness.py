"""Finding the line that makes a function slow."""

from collections import Counter, defaultdict
from dataclasses import replace
from time import monotonic
from types import FrameType
from typing import Any

from matching_core._graphs.query_models import AdjacencyList
from matching_core.exercises._attempts import UNKNOWN, Student
from matching_core.exercises._costs import lazy_question
from matching_core.exercises._graph import Meter
from matching_core.exercises._source import Place, place_of
from matching_core.exercises._tasks import Question, Task

_VERTICES = 2_000


class Profile:
    """How often each line runs in one call, and for how long, in the order of their first runs."""

    def __init__(self, student: Student, task: Task, question: Question) -> None:
        self.runs: Counter[Place] = Counter()
        self.seconds: defaultdict[Place, float] = defaultdict(float)
        self._running: Place | None = None
        student.ask_once(task, question, UNKNOWN, 1, Meter(), self._on_event)

    def _on_event(self, frame: FrameType, event: str, _: Any) -> None:
        if self._running:
            self.seconds[self._running] += monotonic() - self._since
        if event == "line":
            self._running = place_of(frame.f_code, frame.f_lineno)
            self.runs[self._running] += 1
        self._since: float = monotonic()


def line_over_all_vertices(student: Student, task: Task) -> Place | None:
    """Return the first line that runs once more for each isolated vertex added to a graph."""

    def runs(n: int) -> Counter[Place]:
        no_edges = AdjacencyList(n, lambda v: 0, lambda v, i: v, 0)
        question = lazy_question(no_edges, task.params, "no edges", 0)
        return Profile(student, task, replace(question, samples=1)).runs

    extra = runs(2 * _VERTICES) - runs(_VERTICES)
    return next((place for place, times in extra.items() if times >= _VERTICES), None)
