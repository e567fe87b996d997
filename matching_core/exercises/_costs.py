"""What an oracle costs on graphs too large to build."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from matching_core._algorithm.parameters import Params, constants_for
from matching_core._graphs.indexed import Vertex
from matching_core._graphs.query_models import Access, AdjacencyList
from matching_core._oracles.lazy_ranks import LazyRanks
from matching_core._oracles.probing import ListReader
from matching_core.events import Kind
from matching_core.exercises._attempts import Attempt, Student
from matching_core.exercises._cases import Case, Link
from matching_core.exercises._graph import Meter
from matching_core.exercises._source import Place
from matching_core.exercises._tasks import Question, Task
from matching_core.gallery.implicit import tree_like

BILLION = 10**9
_WORKLOADS = {
    "greedy oracle": (16, 40, 8),
    "extend oracle": (10, 12, 5),
    "vertex oracle": (10, 20, 12),
}
"""(degree, questions, the budget as a multiple of what our solution takes on the same draws).

Each multiple leaves room for the dearest sound style. For the vertex oracle that is one which
goes on reading after its vertex has frozen, as the paper's does.
"""
_HUBS = 3
_CUT_OFF = 3
"""A function is stopped at this multiple of the budget."""
_PATIENCE = 3


@dataclass(frozen=True)
class Cost:
    """Probes over all the questions. If `is_cut`, the function would have taken more."""

    probes: int
    budget: int
    is_cut: bool
    failure: Attempt | None = None
    loop: Place | None = None
    """Where it was stopped, if that was for running too long."""

    @property
    def is_within_budget(self) -> bool:
        return not self.is_cut and self.probes <= self.budget


def lazy_question(access: Access, params: Params, key: str, vertex: int | None = None) -> Question:
    assert isinstance(access, AdjacencyList)
    ranks = LazyRanks(ListReader(access), constants_for(params, access.n, access.max_degree), key)
    return Question(ranks, access.n, None, vertex)


def stars(count: int, leaves: int) -> AdjacencyList:
    """Return disjoint stars, each numbered from its centre on."""
    size = leaves + 1
    return AdjacencyList(
        count * size,
        lambda v: 1 if v % size else leaves,
        lambda v, i: v - v % size if v % size else v + 1 + i,
        leaves,
    )


def oracle_cost(student: Student, task: Task) -> Cost:
    """Return the student's cost, against a budget that is the same for everybody."""
    # Our solution goes first, which fixes the part of each lazy draw that decides the answer.
    degree, questions, allowance = _WORKLOADS[task.name]
    ours, model = Meter(), task.model
    asked = [(q, task.call(model, q, ours)) for q in tree_questions(task, degree, questions)]
    budget = int(round(allowance * ours.probes, -2))
    hubs = ((q, task.call(model, q, Meter())) for q in _hub_questions(task, budget // 2))
    # A frozen hub has no mate in S, and reading on to be sure is within the paper's bound.
    asked += islice((pair for pair in hubs if None not in task.mates_in(pair[1])), _HUBS)
    return spent(student, task, asked, budget)


def spent(student: Student, task: Task, asked: list[tuple[Question, Any]], budget: int) -> Cost:
    """Ask each question, which comes with its answer, until one fails or the cost is clear."""
    probes = 0
    for question, expected in asked:
        attempt = student.ask(task, question, expected, _PATIENCE, _CUT_OFF * budget - probes)
        probes += attempt.probes
        if attempt.fault in ("probes", "lines"):
            return Cost(probes, budget, True, loop=attempt.place)
        if attempt.fault:
            return Cost(probes, budget, False, attempt)
    return Cost(probes, budget, False)


def tree_questions(task: Task, degree: int, questions: int) -> Iterator[Question]:
    """On a graph that is locally a tree, no memo can hide a question that need not be asked."""
    graph = tree_like(BILLION, degree)
    for i in range(questions):
        yield lazy_question(
            graph, task.params, f"tree {degree} {i}", i * (BILLION // questions) + i
        )


def _hub_questions(task: Task, leaves: int) -> Iterator[Question]:
    """A hub's answer is near the head of a huge list, so reading whole lists shows."""
    graph = stars(1000, leaves)
    for i in range(1000):
        yield lazy_question(graph, task.params, f"hub {i}", i * (leaves + 1))


def explored(student: Student, task: Task, question: Question) -> Case:
    """Return the part of a large graph that the student's function and ours read."""
    seen = _Seen()
    expected = task.call(task.model, question, seen) if task.kinds else question.truth
    student.ask_once(task, question, expected, _PATIENCE, seen)
    ranks, links = question.ranks, []
    for i, ((u, v), found) in enumerate(seen.ranks.items()):
        # An element that nobody read comes after all those that were.
        start, extend = (
            found.get(kind, 1 - (2 * i + j) * 1e-12)
            for j, kind in enumerate(("start", "extend"), 1)
        )
        links.append(Link(u, v, start, extend, ranks.coin(u, v)))
    vertices = {end for edge in seen.ranks for end in edge} | {question.vertex}
    return Case(task.params, {x: ranks.is_red(x) for x in vertices if x is not None}, links)


class _Seen(Meter):
    def __init__(self) -> None:
        super().__init__()
        self.ranks: dict[tuple[int, int], dict[str, float]] = {}

    def take(self, cursor: object, kind: Kind, rank: float, near: Vertex, far: Vertex) -> None:
        self.ranks.setdefault((min(near, far), max(near, far)), {})[kind] = rank
