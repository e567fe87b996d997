"""Putting one question to a student's function, and surviving whatever it does."""

import io
import math
import random
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from typing import Any, Literal

from matching_core._graphs.indexed import Vertex
from matching_core._support.errors import ParameterError
from matching_core.events import Kind
from matching_core.exercises._graph import Meter
from matching_core.exercises._source import Place, StudentCode
from matching_core.exercises._tasks import Question, Task
from matching_core.exercises._watchdog import Stopped, Watchdog

Fault = Literal["wrong", "type", "raised", "lines", "depth", "probes"]
_MOST_PRINTED = 600


@dataclass(frozen=True)
class Attempt:
    """What came of one call. `got` is the answer, or the exception, or None if it was stopped."""

    question: Question
    expected: Any
    got: Any
    fault: Fault | None
    place: Place | None
    probes: int
    printed: str


class Student:
    """A function under test. Ask it questions inside `sitting`."""

    def __init__(self, function: Callable[..., Any]) -> None:
        if not callable(function):
            raise ParameterError(
                f"Pass your function itself, without calling it. This is {function!r}."
            )
        self.code = StudentCode(function)
        self.watchdog = Watchdog(self.code.owns)
        self.forgetful = False
        """Whether its memos are emptied before each question. They are left alone until it errs."""
        self.lines = 0
        self._output = _Output()

    @contextmanager
    def sitting(self) -> Iterator[None]:
        """Hold back what it prints, and afterwards leave the process as it was found."""
        state = random.getstate()
        try:
            with self.watchdog.on_duty(), redirect_stdout(self._output):
                yield
        except BaseException:
            self.forgetful = True
            raise
        finally:
            random.setstate(state)
            if self.forgetful:
                self.code.forget()

    def ask(
        self,
        task: Task,
        question: Question,
        expected: Any,
        patience: float = 1,
        most_probes: float = math.inf,
    ) -> Attempt:
        """Return the attempt, giving a second chance to a function that a stale memo misled."""
        while True:
            meter = _CappedMeter(self.watchdog, most_probes)
            attempt = self.ask_once(task, question, expected, patience, meter)
            if attempt.fault in (None, "probes") or self.forgetful or not self.code.has_memos:
                return attempt
            self.forgetful = True

    def ask_once(
        self, task: Task, question: Question, expected: Any, patience: float, meter: Meter
    ) -> Attempt:
        if self.forgetful:
            self.code.forget()
        random.seed(question.seed)
        self._output.text = ""
        watchdog, function = self.watchdog, self.code.function
        got, raised = watchdog.run(lambda: task.call(function, question, meter), patience)
        self.lines += watchdog.lines
        fault: Fault | None
        place = watchdog.place
        if watchdog.reason is not None and watchdog.reason != "interrupt":
            got, fault = None, watchdog.reason
        elif raised is not None:
            got, place = raised, self._blamed(raised)
            fault = "depth" if isinstance(raised, RecursionError) else "raised"
        else:
            fault = task.fault_in(got, expected, question)
        return Attempt(question, expected, got, fault, place, meter.probes, self._output.text)

    def _blamed(self, error: BaseException) -> Place | None:
        """Return the last of the student's lines in the traceback, or else their ``def``."""
        frames = list(traceback.walk_tb(error.__traceback__))
        places = [Place(code, code.co_firstlineno) for code in self.code.codes[:1]]
        places += [Place(f.f_code, line) for f, line in frames if self.code.owns(f.f_code)]
        return places[-1] if places else None


class _CappedMeter(Meter):
    def __init__(self, watchdog: Watchdog, most: float) -> None:
        super().__init__()
        self._watchdog, self._most = watchdog, most

    def take(self, cursor: object, kind: Kind, rank: float, near: Vertex, far: Vertex) -> None:
        if self.probes >= self._most:
            self._watchdog.stop("probes")
            raise Stopped
        self.probes += 1


class _Output(io.TextIOBase):
    """Keeps the start of what one call prints. Thousands of calls would flood a notebook."""

    text = ""

    def write(self, text: str) -> int:
        if len(self.text) < _MOST_PRINTED:
            self.text += text
            if len(self.text) >= _MOST_PRINTED:
                self.text = self.text[:_MOST_PRINTED] + "…"
        return len(text)
