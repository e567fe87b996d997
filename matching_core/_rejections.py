"""A summary of a run that spares narrating each of its rejections.

Nine elements in ten of a large run are rejected. What Algorithm 1 says about an element depends
only on the element and on the state of its two ends. So the rejections are put in groups that agree
on those facts, and the narrator tells just one example from each group.
"""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from matching_core import events
from matching_core._algorithm.parameters import Constants
from matching_core._algorithm.sequence import sorted_elements
from matching_core._graphs.indexed import Bools, Floats, Ints
from matching_core._run import Run
from matching_core.events import RunEvent

Told = tuple[RunEvent, ...]
"""The events of one step."""


@dataclass(frozen=True)
class Summary:
    """A run, step by step. Row i of each array is about step i + 1, in vertex numbers."""

    u: Ints
    v: Ints
    rank: Floats
    band: Ints
    matched_since: Ints
    """Four steps in each row: when u and v joined M, and when they joined S. 0 is not yet."""
    group: Ints
    """For a rejection, its group, as an index into `examples`."""
    examples: list[Told]
    accepted: dict[int, Told]
    """Every step that is not a rejection."""
    finished: events.Finished


def summarize(run: Run) -> Summary:
    """Narrate the accepted elements of `run`, and one rejection from each group."""
    graph, draw = run._graph, run._draw
    edges, is_start, rank = sorted_elements(draw, run.params)
    u, v = graph.u[edges], graph.v[edges]
    M, S, frozen = run._state.as_numpy()
    is_repeat = is_start & (rank != draw.start[edges])
    joins_M = is_start & ~is_repeat & (M[u] == v)
    joins_S = ~is_start & (S[u] == v)
    m_u, m_v = _matched_since(run.n, u, v, joins_M)
    s_u, s_v = _matched_since(run.n, u, v, joins_S)

    about_M = [is_start, is_repeat, m_u > 0, m_v > 0, m_u == m_v]
    about_S = [s_u > 0, s_v > 0, s_u == s_v]
    about_colors = [draw.red[u] & draw.red[v], ~draw.red[u] & ~draw.red[v]]
    about_freezing = [frozen[u] & (m_u > 0), frozen[v] & (m_v > 0)]
    for_extends = [fact & ~is_start for fact in about_S + about_colors + about_freezing]
    facts = about_M + for_extends
    situation = np.asarray(np.ravel_multi_index(facts, [2] * len(facts)))

    # The narrator tells all that happens at a watched vertex, so examples at quiet ones are best.
    quieter_end = np.where(graph.degrees[u] < graph.degrees[v], u, v)
    rejected = np.flatnonzero(~joins_M & ~joins_S)
    rejected = rejected[np.argsort(graph.degrees[quieter_end[rejected]], kind="stable")]
    _, firsts, groups = np.unique(situation[rejected], return_index=True, return_inverse=True)
    group = np.zeros(len(rank), dtype=np.intp)
    group[rejected] = groups
    example_rows = rejected[firsts]

    watched = [graph.labels[x] for x in quieter_end[example_rows].tolist()]
    *heard, finished = run.events(near=watched)
    assert isinstance(finished, events.Finished)
    told = {step: tuple(each) for step, each in groupby(heard, lambda event: event.step)}
    return Summary(
        u,
        v,
        rank,
        _bands(run.params, rank),
        np.stack([m_u, m_v, s_u, s_v], axis=1),
        group,
        examples=[told[row + 1] for row in example_rows.tolist()],
        accepted={row + 1: told[row + 1] for row in np.flatnonzero(joins_M | joins_S).tolist()},
        finished=finished,
    )


def _matched_since(n: int, u: Ints, v: Ints, joins: Bools) -> tuple[Ints, Ints]:
    """Return the earlier step, or 0, at which each element's u and v entered one matching."""
    steps = np.arange(1, len(joins) + 1)
    entered = np.zeros(n, dtype=np.intp)
    entered[u[joins]] = entered[v[joins]] = steps[joins]
    at_u, at_v = entered[u], entered[v]
    return np.where(at_u < steps, at_u, 0), np.where(at_v < steps, at_v, 0)


def _bands(constants: Constants, rising_ranks: Floats) -> Ints:
    bands = np.zeros(len(rising_ranks), dtype=np.int64)
    first = 0
    while first < len(bands):
        band = constants.band(rising_ranks[first])
        beyond = int(rising_ranks.searchsorted(constants.alpha(band), "right"))
        bands[first:beyond] = band
        first = beyond
    return bands
