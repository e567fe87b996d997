"""Recording one local query, up to a length that can be shown."""

from dataclasses import dataclass, field

from matching_core import events
from matching_core._internal import Vertex
from matching_core.events import Path, QueryEvent

MAX_EVENTS = 3_000


@dataclass
class Trace:
    """A hook that keeps a query's first events, and counts all of them."""

    vertex: Vertex
    is_sample: bool = False
    as_printed: bool = False
    shown: list[QueryEvent] = field(default_factory=list)
    answers: list[events.VertexAnswered] = field(default_factory=list)
    read: set[frozenset[Vertex]] = field(default_factory=set)
    is_cut: bool = False
    calls: int = 0
    probes: int = 0
    path: Path | None = None
    outcome: str = ""

    def __call__(self, event: QueryEvent) -> None:
        if isinstance(event, events.VertexAnswered):
            self.answers.append(event)
        elif isinstance(event, events.Probed):
            self.read.add(frozenset(mentioned(event)))
        if len(self.shown) < MAX_EVENTS:
            self.shown.append(event)
        else:
            self.is_cut = True


def mentioned(event: QueryEvent) -> tuple[Vertex, ...]:
    """Return the vertex or the edge that an event is about."""
    match event:
        case events.Probed():
            return event.vertex, event.neighbor
        case events.VertexAsked() | events.VertexAnswered():
            return (event.vertex,)
    element: events.Element = event.element  # type: ignore[attr-defined]
    return element.edge
