import dataclasses
from itertools import groupby

import networkx as nx
import pytest

import matching_core as mc
from matching_core import events
from tests.truth import colors_that_count, length_3_paths, mates, small_graphs, unordered


def expected_failures(element, M, S, frozen, colors):
    """Return {condition: steps to blame}, from maps of vertex to the step that marked it."""
    u, v = element.edge
    in_M, in_S, cold = ([when[x] for x in (u, v) if x in when] for when in (M, S, frozen))
    if element.kind == "start":
        return {"free_in_M": in_M} if in_M else {}
    failures = {
        "free_in_S": in_S,
        "one_end_in_M": in_M if len(in_M) == 2 else [],
        "not_frozen": cold,
    }
    same = {"colors_differ": []} if colors[u] == colors[v] else {}
    return {name: steps for name, steps in failures.items() if steps} | same


def test_events_rebuild_the_run_and_blame_the_right_steps():
    seen = set()
    for seed, G, params in small_graphs(600, most=12):
        log = []
        run = mc.run(G, params, seed=seed, on_event=log.append)
        *log, finished = log
        M, S, paths, m_step, s_step, frozen = set(), set(), set(), {}, {}, {}
        for step, (processed, *rest) in groupby(log, lambda event: event.step):
            element = processed.element
            assert element == run.sequence[step - 1]
            failures = {f.condition: list(f.steps) for f in getattr(rest[0], "failures", ())}
            assert failures == expected_failures(
                element, m_step, s_step, frozen, colors_that_count(run)
            )
            for event in rest:
                seen.add(getattr(event, "cause", type(event)))
                marked = dict.fromkeys(element.edge, step)
                match event:
                    case events.StartAccepted(band=band):
                        M.add(event.edge)
                        m_step |= marked
                        assert run.params.alpha(band + 1) < element.rank <= run.params.alpha(band)
                    case events.ExtendAccepted():
                        S.add(event.edge)
                        s_step |= marked
                    case events.Frozen():
                        frozen |= marked
                    case events.PathFound():
                        paths.add(event.path)
                    case events.PathLost():
                        paths.remove(event.path)
                        assert event.vertex in mates([element.edge])
            assert unordered(paths) == length_3_paths(M, S)
        assert (M, S, set(frozen), paths) == (run.M, run.S, run.frozen, set(run.augmenting_paths))
        assert (finished.matching, finished.step) == (run.matching, len(run.sequence))
    assert {"color", "band", "coin", events.PathLost, events.PathFound} <= seen


def test_any_callable_is_a_hook_even_a_falsy_one():
    class Log(list):
        __call__ = list.append

    log = Log()
    run = mc.run(nx.path_graph(3), seed=1, on_event=log)
    assert log == list(run.events())
    with pytest.raises(dataclasses.FrozenInstanceError):
        log[0].step = 5


def test_events_are_built_only_as_they_are_asked_for(monkeypatch):
    built = []
    monkeypatch.setattr(events, "ElementProcessed", lambda *fields: built.append(fields))
    replay = mc.run(nx.path_graph(50), seed=1).events()
    assert not built
    next(replay)
    assert len(built) == 1


def test_events_near_a_vertex_are_a_faithful_subset():
    run = mc.run(nx.gnm_random_graph(500, 4000, seed=1), "classroom", seed=1)
    everything, near = list(run.events()), list(run.events(near=[7]))
    assert len(near) < len(everything) / 2
    assert set(near) <= set(everything)
    assert {e for e in everything if 7 in getattr(e, "edge", ())} <= set(near)
