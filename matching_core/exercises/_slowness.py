"""Finding the line that makes a function slow."""

import tracemalloc
from collections import Counter, defaultdict
from contextlib import ExitStack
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

_VERTICES = 5_000


class Profile:
    """What each line costs in one call. The lines are in the order in which they first ran."""

    def __init__(self, student: Student, task: Task, question: Question) -> None:
        self.runs: Counter[Place] = Counter()
        self.bytes: Counter[Place] = Counter()
        self.seconds: defaultdict[Place, float] = defaultdict(float)
        self._running: Place | None = None
        with ExitStack() as undo:
            if not tracemalloc.is_tracing():
                tracemalloc.start()
                undo.callback(tracemalloc.stop)
            student.ask_once(task, question, UNKNOWN, 1, Meter(), self._on_event)

    def _on_event(self, frame: FrameType, event: str, _: Any) -> None:
        held, most_held = tracemalloc.get_traced_memory()
        if self._running:
            self.seconds[self._running] += monotonic() - self._since
            self.bytes[self._running] += most_held - self._held
        if event == "line":
            self._running = place_of(frame.f_code, frame.f_lineno)
            self.runs[self._running] += 1
        tracemalloc.reset_peak()
        self._held: int = held
        self._since: float = monotonic()


def line_over_all_vertices(student: Student, task: Task) -> Place | None:
    """Return the first line that runs once more, or takes a byte more, for each added vertex."""

    def profile(n: int) -> Profile:
        no_edges = AdjacencyList(n, lambda v: 0, lambda v, i: v, 0)
        question = lazy_question(no_edges, task.params, "no edges", 0)
        return Profile(student, task, replace(question, samples=1))

    small, large = profile(_VERTICES), profile(2 * _VERTICES)
    for before, after in ((small.runs, large.runs), (small.bytes, large.bytes)):
        for place, cost in before.items():
            if cost >= _VERTICES and after[place] - cost >= 0.9 * _VERTICES:
                return place
    return None
