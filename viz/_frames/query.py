"""The film of one local query, or of one estimator sample."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import matching_core as mc
from matching_core import events
from matching_core._internal import (
    IndexedGraph,
    Point,
    Vertex,
    elements_at,
    graph_of,
    mates_of,
)
from matching_core.events import Element, QueryEvent
from viz._frames import listings
from viz._frames.explored import Explored
from viz._frames.film import Film, Frame, Mark
from viz._frames.payloads import OracleCall
from viz._frames.query_words import QueryWords
from viz._frames.questions import ask_about_query
from viz._frames.rules import Rules
from viz._frames.shortening import shortened
from viz._frames.text import rank_text
from viz._frames.trace import Trace, mentioned

_TAGS = {
    events.VertexAsked: "vertex asked",
    events.Called: "call",
    events.Returned: "return",
    events.CacheHit: "cache hit",
    events.Skipped: "skip",
    events.Probed: "probe",
    events.RankRevealed: "rank revealed",
    events.VertexAnswered: "vertex answered",
}
_EXIT_LINES = {
    "clear": "return",
    "taken_in_M": "start",
    "frozen": "blocked",
    "both_in_M": "blocked",
    "taken_in_S": "extend",
}
_MOST_UNREAD_ELEMENTS = 24
_ANSWER_NAME_WIDTH = 11


@dataclass(frozen=True)
class Backdrop:
    """What is known of the graph behind a query. Without `graph`, only the explored is drawn."""

    title: str
    rules: Rules
    color: Callable[[Vertex], str]
    m: int | None
    graph: IndexedGraph | None
    pos: Mapping[Vertex, Point]
    run: mc.Run | None
    is_matrix: bool = False


def query_film(trace: Trace, backdrop: Backdrop, earlier: Sequence[QueryEvent] = ()) -> Film:
    """Return the film of `trace`. What the `earlier` events found is known from step 0."""
    return _QueryFilm(trace, backdrop, earlier).film


class _QueryFilm:
    def __init__(self, trace: Trace, backdrop: Backdrop, earlier: Sequence[QueryEvent]) -> None:
        self._trace, self._backdrop = trace, backdrop
        self._calls: list[OracleCall] = []
        rules = backdrop.rules
        self._listings = listings.oracles(rules, trace.as_printed)
        steps = list(_steps(trace.shown))
        subjects = [(trace.vertex,), *(mentioned(told[-1]) for told in steps), trace.path or ()]
        explored = Explored(subjects, backdrop.graph)
        self.film = film = Film(
            title=backdrop.title,
            panels={
                "stage": ["graph"],
                "side": ["code", "tree", "say"],
                "strip": ["stack", "elements"],
            },
            counters=("calls", "probes"),
            scene=explored.scene(backdrop.pos),
            legend=rules.marks("read", "query start", "query extend", "M", "S", "frozen"),
            listings={name: list(lines.values()) for name, lines in self._listings.items()},
            tags=rules.tags(_TAGS),
            data={"captions": listings.CAPTIONS, "knownVertices": 0},
        )
        if rules.colors:
            film.scene.set_colors(backdrop.color)
        self._words = QueryWords(trace, rules, film.scene, backdrop.run is None, backdrop.is_matrix)
        self._stack: list[tuple[int, str, Mark]] = []
        self._marked: dict[str, set[frozenset[Vertex]]] = defaultdict(set)
        self._revealed: dict[tuple[str, frozenset[Vertex]], tuple[float, int]] = {}
        self._call_count = self._probe_count = 0
        if backdrop.m and not backdrop.is_matrix:
            film.data["gauge"] = {"most": backdrop.m, "half": False}
        self._mark_whole_run()
        for event in earlier if backdrop.graph else ():
            self._learn(event)

        film.add(self._frame(self._words.opening(), "VO", []))
        film.frames[0]["at"] = film.scene.numbers([trace.vertex])
        for told in steps:
            self._add(told)
        self._add_closing()
        is_lazy = backdrop.run is None
        film.data["query"] = {"calls": self._calls, "elements": self._elements(), "isLazy": is_lazy}
        explored.offer(film)
        ask_about_query(film, rules)

    def _add(self, told: Sequence[QueryEvent]) -> None:
        film, event = self.film, told[-1]
        for each in told:
            self._learn(each)
        if isinstance(told[0], events.Probed):
            self._probe_count += told[0].cell is not None or not self._backdrop.is_matrix
        listing = self._stack[-1][1] if self._stack else "VO"
        lines = ["loop"]
        match event:
            case events.VertexAsked():
                self._push(event, "VO", film.mark("asked", [event.vertex]))
            case events.Called(element=element):
                self._call_count += 1
                lines = [element.kind]
                mark = film.mark(f"query {element.kind}", element.edge, rank_text(element.rank))
                self._push(event, "EOS" if element.kind == "start" else "EOE", mark)
            case events.Skipped():
                lines = ["skip"]
            case events.Returned(reason=reason):
                is_cached = len(told) > 1
                self._pop("true" if event.answer else "false", event.answer, is_cached)
                lines = ["cached" if is_cached else _EXIT_LINES[reason]]
            case events.VertexAnswered():
                mates = (("M", event.m_mate), ("S", event.s_mate))
                found = [f"{name} {self._brief(v)}" for name, v in mates if v is not None]
                self._pop(", ".join(found) or "free")
                lines = ["M mate", "return"] if event.frozen else ["return"]

        frame = self._frame(self._words.sentence(told), listing, lines)
        frame["at"] = film.scene.numbers(mentioned(event))
        frame["tags"] = [_TAGS[type(each)] for each in told]
        if not isinstance(event, events.Probed | events.RankRevealed | events.Skipped):
            frame["change"] = True
        film.add(frame, told)

    def _brief(self, vertex: Vertex) -> str:
        return shortened([self.film.scene.name(vertex)], _ANSWER_NAME_WIDTH)[0]

    def _push(self, event: events.VertexAsked | events.Called, listing: str, mark: Mark) -> None:
        element = event.element if isinstance(event, events.Called) else None
        names = [self.film.scene.names[x] for x in mark.vertices]
        self._calls.append(
            {
                "name": f"{listing}({'→'.join(names)})",
                "oracle": listing,
                "about": mark.vertices,
                "parent": self._stack[-1][0] if self._stack else None,
                "depth": len(self._stack),
                "vertex": mark.vertices[-1],
                "kind": element.kind if element else None,
                "rank": element.rank if element else None,
                "begins": len(self.film.frames),
                "ends": 0,
                "answer": "",
                "accepted": None,
                "cached": False,
            }
        )
        self._stack.append((len(self._calls) - 1, listing, mark))

    def _pop(self, answer: str, accepted: bool | None = None, is_cached: bool = False) -> None:
        index, _, mark = self._stack.pop()
        call = self._calls[index]
        call["ends"], call["answer"] = len(self.film.frames), answer
        call["accepted"], call["cached"] = accepted, is_cached
        self.film.end(mark)

    def _learn(self, event: QueryEvent) -> None:
        """Mark what an event shows about the graph and the run."""
        about = mentioned(event)
        if len(about) == 2:
            self._mark_once("read", about)
        element: Element | None = getattr(event, "element", None)
        if element:
            key = element.kind, frozenset(about)
            self._revealed.setdefault(key, (element.rank, len(self.film.frames)))
        if isinstance(event, events.Returned) and event.answer:
            self._mark_once("M" if event.element.kind == "start" else "S", about)
            for end in about if event.frozen else ():
                self._mark_once("frozen", [end])

    def _mark_once(self, kind: str, vertices: Sequence[Vertex]) -> None:
        if (key := frozenset(vertices)) not in self._marked[kind]:
            self._marked[kind].add(key)
            self.film.mark(kind, sorted(vertices, key=self.film.scene.number.__getitem__))

    def _mark_whole_run(self) -> None:
        run, film = self._backdrop.run, self.film
        if run and self._backdrop.graph:
            film.toggles["overlay"] = "Whole run"
            film.legend += self._backdrop.rules.marks("run M", "run S")
            for kind, matching in (("run M", run.M), ("run S", run.S)):
                for edge in sorted(matching, key=film.scene.numbers):
                    film.mark(kind, edge)

    def _add_closing(self) -> None:
        trace, film, run = self._trace, self.film, self._backdrop.run
        while self._stack:
            self._pop("cut")
        if trace.path:
            x, u, v, y = trace.path
            for kind, edge in (("S", (x, u)), ("M", (u, v)), ("S", (v, y))):
                self._mark_once(kind, edge)
            film.mark("path", trace.path)
            film.legend.append("path")
        truth = None
        if run and not trace.is_sample:
            x, labels = graph_of(run).index(trace.vertex), graph_of(run).labels
            in_M, in_S = (None if y is None else labels[y] for y in mates_of(run, x))
            truth = events.VertexAnswered(trace.vertex, in_M, in_S, frozen=False)
        self._call_count, self._probe_count = trace.calls, trace.probes
        self._marked["read"] |= trace.read
        film.mark("asked", [trace.vertex])
        frame = self._frame(self._words.closing(truth), "VO", [])
        frame["change"] = True
        frame["named"] = film.scene.numbers(trace.path or [trace.vertex])
        film.add(frame)

    def _frame(self, say: str, listing: str, lines: Sequence[str]) -> Frame:
        counts = (self._call_count, self._probe_count)
        frame: Frame = {"say": say, "counts": counts, "listing": listing}
        frame["lines"] = listings.line_numbers(self._listings[listing], *lines)
        if self._stack:
            frame["call"] = self._stack[-1][0]
        if not self._backdrop.is_matrix:
            m, read = self._backdrop.m, len(self._marked["read"])
            frame["gauge"] = (0, read, f"read {read:,}{f' of {m:,}' if m else ''} edges")
        return frame

    def _elements(self) -> dict[int, list[tuple[float, str, int, int | None]]]:
        """Return (rank, kind, other end, step revealed) at each vertex that a call looks at."""
        scene, run = self.film.scene, self._backdrop.run
        at: dict[int, list[Any]] = {call["vertex"]: [] for call in self._calls}
        for (kind, ends), (rank, step) in self._revealed.items():
            x, y = scene.numbers(ends)
            for here, there in ((x, y), (y, x)):
                if here in at:
                    at[here].append((rank, kind, there, step))
        if run and self._backdrop.graph:
            for x, listed in at.items():
                known = {(kind, y) for _, kind, y, _ in listed}
                unread = [(*row, None) for row in elements_at(run, x) if row[1:] not in known]
                listed += unread[:_MOST_UNREAD_ELEMENTS]
        return {x: sorted(listed, key=lambda row: row[0]) for x, listed in at.items()}


def _steps(shown: Sequence[QueryEvent]) -> Iterator[list[QueryEvent]]:
    """Group events into steps: a probe with the rank it reveals, a cache hit with its return."""
    step: list[QueryEvent] = []
    for event in shown:
        match step, event:
            case [events.CacheHit()], _:
                pass
            case [events.Probed() as probe], events.RankRevealed() if mentioned(probe) == mentioned(
                event
            ):
                pass
            case [_, *_], _:
                yield step
                step = []
        step.append(event)
    if step and not isinstance(step[-1], events.CacheHit):
        yield step
