"""The checker: first whether a function is right, and then what it costs."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from matching_core._support import checks
from matching_core._support.words import counted
from matching_core.exercises import _estimator
from matching_core.exercises._attempts import Attempt, Student
from matching_core.exercises._cases import Case, cases_for, example
from matching_core.exercises._costs import Cost, explored, oracle_cost
from matching_core.exercises._explaining import what_happened
from matching_core.exercises._shrinking import Vertices, shrunk
from matching_core.exercises._tasks import ESTIMATOR, TASKS, Task
from matching_core.exercises._verdict import NOT_SOLVED, Counterexample, Verdict
from matching_core.exercises._wording import NAMES

EXAMPLE_SAMPLES = 4
_SHORT_PATIENCE = 1 / 20
_MOST_LINES_IN_ALL = 2_000_000
_HEADLINES = {
    "wrong": "wrong answer",
    "type": "wrong kind of answer",
    "raised": "an error",
    "depth": "endless recursion",
    "lines": "an endless loop",
}


def check(exercise: str, function: Callable[..., Any]) -> Verdict:
    """Run `function` on many graphs, and return a `Verdict`.

    A failure is shrunk until no edge can be removed. An exception, an endless loop or endless
    recursion gives a verdict too. The code runs in this process: this is no sandbox.

    Parameters
    ----------
    exercise : str
        "greedy", "greedy oracle", "extend oracle", "vertex oracle" or "estimator".
    function : callable
        What the exercise's `statement` asks for.

    Examples
    --------
    >>> def first_neighbor(g, v):
    ...     return next((u for rank, u in g.starts(v)), None)
    >>> verdict = check("greedy oracle", first_neighbor)
    >>> verdict.correct, verdict.counterexample.run.m, verdict.counterexample.expected
    (False, 2, None)
    """
    checks.one_of("exercise", exercise, NAMES)
    exam = _Exam(TASKS[exercise], Student(function))
    with exam.student.sitting():
        return exam.of_estimator() if exam.task is ESTIMATOR else exam.of_exact_answers()


class _Exam:
    def __init__(self, task: Task, student: Student) -> None:
        self.task, self.student = task, student
        self._finished = 0
        self._slowness = ""

    def of_exact_answers(self) -> Verdict:
        if failure := self._first_failure():
            return self._failed(failure)
        right = f"Right on all {self._finished:,} graphs"
        right += " that it finished." if self._slowness else " tried."
        if not self.task.kinds:
            return self._correct(right, None)
        cost = oracle_cost(self.student, self.task)
        if cost.failure:
            return self._failed(self._stored(cost.failure))
        return self._correct(right, cost)

    def of_estimator(self) -> Verdict:
        if found := _estimator.bias(self.student):
            return self._failed(found.attempt, found.finding)
        cost = _estimator.estimator_cost(self.student)
        if cost.failure:
            return self._failed(self._stored(cost.failure))
        return self._correct(f"No bias was found on {_estimator.graphs_tried()} graphs.", cost)

    def _first_failure(self) -> Attempt | None:
        for case, vertices in cases_for(self.task.params):
            if self.student.lines > _MOST_LINES_IN_ALL:
                self._slowness = self._slowness or "It is too slow to try on every small graph."
                break
            failure = self._failure(case, vertices, _SHORT_PATIENCE if self._slowness else 1)
            if failure is None:
                self._finished += 1
            elif failure.fault != "lines":
                return shrunk(case, failure, self._fails)
            elif not self._slowness and (endless := self._endless(case, failure)):
                return endless
        return None

    def _failure(self, case: Case, vertices: Vertices, patience: float) -> Attempt | None:
        for vertex in vertices if self.task.kinds else [None]:
            question = replace(case.question, vertex=vertex)
            attempt = self.student.ask(
                self.task, question, self.task.truth(case.run, vertex), patience
            )
            if attempt.fault:
                return attempt
        return None

    def _fails(self, case: Case, vertices: Vertices) -> Attempt | None:
        failure = self._failure(case, vertices, 1)
        return failure if failure and failure.fault != "lines" else None

    def _overruns(self, case: Case, vertices: Vertices) -> Attempt | None:
        failure = self._failure(case, vertices[:1], _SHORT_PATIENCE)
        return failure if failure and failure.fault == "lines" else None

    def _endless(self, case: Case, overrun: Attempt) -> Attempt | None:
        """Tell an endless loop from code that is merely exponential, and note the latter.

        With any one edge fewer than in the shrunk graph, the code finishes in a short time. If it
        is only slow, it finishes the shrunk graph itself in twenty times as long.
        """
        lines = self.student.lines
        smallest = shrunk(case, overrun, self._overruns)
        again = self.student.ask(self.task, smallest.question, smallest.expected)
        if again.fault:
            return again
        self.student.lines = lines
        if smallest is not overrun:  # Otherwise it was the machine that stalled.
            size = counted(case.run.m, "edge")
            self._slowness = f"On one graph of {size} it took so long that it was stopped."
        return None

    def _stored(self, failure: Attempt) -> Attempt:
        """Move a failure from a graph that is never built to the part of it that was read."""
        case = explored(self.student, self.task, failure.question)
        vertex = failure.question.vertex
        if self.task.kinds and (again := self._failure(case, [vertex], 1)):
            return shrunk(case, again, self._overruns if again.fault == "lines" else self._fails)
        return replace(failure, question=replace(failure.question, run=case.run))

    def _failed(self, attempt: Attempt, finding: str = "") -> Verdict:
        code, question, place = self.student.code, attempt.question, attempt.place
        assert question.run is not None
        assert attempt.fault is not None
        headline = _HEADLINES[attempt.fault]
        if finding:
            message = f"{code.name}({self.task.arguments(question)}) {finding}"
        else:
            message = what_happened(self.task, code.name, attempt)
        blank = code.blank() if attempt.fault in ("wrong", "type") else None
        if blank or isinstance(attempt.got, NotImplementedError):
            headline, place = NOT_SOLVED, blank or place
            message = (
                "Write your code at the line below, and check again. For a nudge, run "
                f'mc.exercises.hint("{self.task.name}"). So far, {message}'
            )
        quotes = [("It printed", attempt.printed.rstrip())]
        if place:
            returns = headline != NOT_SOLVED and attempt.fault in ("wrong", "type")
            label = f"{'It returned from line' if returns else 'Line'} {place.line}"
            quotes.insert(0, (f"{label}, in {place.code.co_name}", place.text or "(not kept)"))
        return Verdict(
            self.task.name,
            correct=False,
            passed=False,
            message=message,
            counterexample=Counterexample(
                question.run, question.vertex, attempt.expected, attempt.got
            ),
            line=place.line if place else None,
            _headline=headline,
            _function=code.function,
            _question=question,
            _quotes=tuple(quotes),
        )

    def _correct(self, right: str, cost: Cost | None) -> Verdict:
        passed = not self._slowness and (cost is None or cost.is_within_budget)
        sentences = [right, self._slowness]
        if cost:
            probes = counted(cost.probes, "probe")
            took = f"took {probes}"
            if cost.is_cut:
                why = "unfinished" if cost.probes > cost.budget else "for running too long"
                took = f"was stopped, {why}, after {probes}"
            sentences.append(f"On the large graphs it {took}; the budget is {cost.budget:,}.")
        if not passed and cost:
            sentences.append(
                "Take items one at a time, lowest rank first, ask each question once, and stop as "
                "soon as you know the answer."
            )
            if "extend" in self.task.kinds:
                sentences.append("Ask about S only once an Extend has passed every other test.")
        if self.task is ESTIMATOR:
            sentences.append("A right estimator fails less than once in a billion checks.")
        case, vertex = example(self.task.params)
        return Verdict(
            self.task.name,
            correct=True,
            passed=passed,
            message=" ".join(filter(None, sentences)),
            probes=cost.probes if cost else None,
            budget=cost.budget if cost else None,
            _headline="passed" if passed else "correct, but too costly",
            _function=self.student.code.function,
            _question=replace(
                case.question, vertex=vertex if self.task.kinds else None, samples=EXAMPLE_SAMPLES
            ),
        )
