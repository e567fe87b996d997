"""The sentence for each step of a local query."""

from collections.abc import Sequence

from matching_core import events
from matching_core._internal import Vertex, counted
from matching_core.events import Element, QueryEvent
from viz._frames.film import Scene
from viz._frames.rules import Rules
from viz._frames.text import plain_text, rank_text
from viz._frames.trace import MAX_EVENTS, Trace

_SAMPLE_STAGES = (
    "The sample is u = {}. Is it matched in M?",
    "u = {} is free in M. Could it end a path? Ask for its mate w in S.",
    "S takes u to w = {}. Ask for its mate x in M.",
    "M takes w to x = {}. Ask for its mate y in S.",
    "S takes x to y = {}. The path is real only if y is free in M.",
)


class QueryWords:
    """Words for one trace."""

    def __init__(
        self, trace: Trace, rules: Rules, scene: Scene, is_lazy: bool, is_matrix: bool
    ) -> None:
        self._trace, self._has_S, self._scene = trace, rules.extends, scene
        self._is_lazy, self._is_matrix = is_lazy, is_matrix
        self._asked = 0

    def opening(self) -> str:
        vertex = self._name(self._trace.vertex)
        goal = (
            f"Does the sample {vertex} count?" if self._trace.is_sample else f"Is {vertex} matched?"
        )
        text = f"{goal} The oracle will read only the edges that decide it."
        if self._trace.is_cut:
            text += f" This query is long: only its first {MAX_EVENTS:,} events are shown."
        return text

    def sentence(self, told: Sequence[QueryEvent]) -> str:
        match told:
            case [events.VertexAsked(vertex=vertex)] if self._trace.is_sample:
                self._asked += 1
                return _SAMPLE_STAGES[self._asked - 1].format(self._name(vertex))
            case [events.VertexAsked(vertex=vertex)]:
                return f"VO goes through the elements at {self._name(vertex)}, lowest rank first."
            case [events.Probed() as probe, events.RankRevealed(element=element)]:
                return f"{self._probe(probe)} {self._reveal(element)}"
            case [events.Probed() as probe]:
                return f"{self._probe(probe)} It gives no new rank."
            case [events.RankRevealed(element=element)]:
                return self._reveal(element)
            case [events.Skipped(element=element)]:
                return f"{self._element(element)} is skipped: its ends share a colour."
            case [events.Called(element=element)]:
                goal, far = "M" if element.kind == "start" else "S", self._name(element.edge[1])
                return (
                    f"Is {self._element(element)} in {goal}? That depends on what came to {far} "
                    f"before rank {rank_text(element.rank)}."
                )
            case [events.CacheHit(element=element), events.Returned(answer=answer)]:
                verdict = "true" if answer else "false"
                return f"{self._element(element)} was asked before. The cache says {verdict}."
            case [events.Returned() as returned]:
                return self._returned(returned)
            case [events.VertexAnswered() as answer]:
                why = " It froze, so no later Extend matters." if answer.frozen else ""
                only_M = self._trace.is_sample and self._asked % 2 == 1
                return f"VO answers: {self.mates(answer, only_M)}.{why}"
        raise AssertionError(told)

    def closing(self, truth: events.VertexAnswered | None) -> str:
        trace = self._trace
        text = "The rest is not shown, but this answer is exact. " if trace.is_cut else ""
        if trace.outcome == "cut_off":
            text = "The sample reached its probe cap and was cut off, so it is unknown."
        elif trace.path:
            text += (
                f"{'–'.join(map(self._name, trace.path))} is a length-3 path: the sample counts."
            )
        elif trace.is_sample:
            counts = "is matched in M: the sample counts"
            no_path = ", and ends no path" if self._has_S else ""
            fails = f"is not matched in M{no_path}: the sample does not count"
            if self._is_matrix and trace.answers[0].m_mate is not None:
                fails = "is matched into V2, which is outside G: the sample does not count"
            text += f"{self._name(trace.vertex)} {counts if trace.outcome == 'matched' else fails}."
        else:
            answer = trace.answers[0]
            text += f"So {self.mates(answer)}."
            if truth and (truth.m_mate, truth.s_mate) != (answer.m_mate, answer.s_mate):
                return f"{text} That is wrong: in the whole run, {self.mates(truth)}."
            if truth:
                text += " The whole run agrees."
        return (
            f"{text} It took {counted(trace.calls, 'call')} and {counted(trace.probes, 'probe')}."
        )

    def mates(self, answer: events.VertexAnswered, only_M: bool = False) -> str:
        in_M, in_S = (
            f"free in {name}" if mate is None else f"matched to {self._name(mate)} in {name}"
            for name, mate in (("M", answer.m_mate), ("S", answer.s_mate))
        )
        return f"{self._name(answer.vertex)} is {in_M}" + (
            "" if only_M or not self._has_S else f", and {in_S}"
        )

    def _name(self, vertex: Vertex) -> str:
        return self._scene.name(vertex) if vertex in self._scene.number else plain_text(vertex)

    def _element(self, element: Element) -> str:
        return f"{element.kind.title()} {self._scene.name(*element.edge)}"

    def _reveal(self, element: Element) -> str:
        verb = "draws" if self._is_lazy else "has"
        return f"{self._element(element)} {verb} rank {rank_text(element.rank)}."

    def _probe(self, probe: events.Probed) -> str:
        vertex, neighbor = self._name(probe.vertex), self._name(probe.neighbor)
        if not self._is_matrix:
            return f"Probe: the list of {vertex} gives {neighbor}."
        if probe.cell is None:
            return f"In H, {vertex} lists {neighbor}; no cell is read."
        same_side = isinstance(probe.vertex, events.Twin) == isinstance(probe.neighbor, events.Twin)
        row, column = map(plain_text, probe.cell)
        return f"Cell ({row}, {column}) is {same_side:d}, so in H, {vertex} lists {neighbor}."

    def _returned(self, returned: events.Returned) -> str:
        element, far = returned.element, self._name(returned.element.edge[1])
        goal = "M" if element.kind == "start" else "S"
        if returned.answer:
            frozen = " It freezes its ends." if returned.frozen else ""
            blocked = self._element(element)
            return f"Nothing earlier at {far} blocks {blocked}: it is in {goal}.{frozen}"
        why = {
            "taken_in_M": f"{far} was already matched in M",
            "taken_in_S": f"{far} was already matched in S",
            "frozen": f"{far} was already frozen",
            "both_in_M": "both its ends were already in M",
        }
        return f"{self._element(element)} is not in {goal}: {why[returned.reason]}."
