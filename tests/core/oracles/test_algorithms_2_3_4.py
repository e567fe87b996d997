import random
from collections import Counter

import networkx as nx
import pytest

import matching_core as mc
from matching_core import events
from tests.truth import mates, misprint_run, small_graphs


def test_explicit_oracles_equal_the_run_in_any_order_with_any_cache():
    rng = random.Random(0)
    for seed, G, params in small_graphs(2400):
        run = mc.run(G, params, seed=seed)
        M, S, shared = mates(run.M), mates(run.S), run.oracle()
        for v in rng.sample(list(G), len(G)):
            for oracle in (shared, run.oracle()):
                answer = oracle.vertex(v)
                assert (answer.m_mate, answer.s_mate) == (M.get(v), S.get(v))


def test_lazy_oracles_equal_their_completed_run():
    rng = random.Random(0)
    for seed, G, params in small_graphs(2400, seed=1):
        oracle, answers = mc.lazy_oracle(G, params, seed=seed), []
        for v in rng.sample(list(G), rng.randint(1, len(G))):
            if seed % 5 < 2:
                oracle.clear_cache()
            answers.append(oracle.vertex(v))
        run = oracle.complete()
        M, S = mates(run.M), mates(run.S)
        for answer in answers + [oracle.vertex(v) for v in G]:
            assert (answer.m_mate, answer.s_mate) == (M.get(answer.vertex), S.get(answer.vertex))


def test_edge_and_path_queries_are_safe_on_their_own():
    paths = 0
    for seed, G, params in small_graphs(900, seed=2, most=14):
        run = mc.run(G, params, seed=seed)
        for u, v in G.edges:
            answer = run.oracle().edge(v, u)
            assert (answer.in_M, answer.in_S) == ((u, v) in run.M, (u, v) in run.S)
        through = {v: path for path in run.augmenting_paths for v in path}
        paths += len(run.augmenting_paths)
        for v in G:
            answer = run.oracle().path(v)
            assert (answer.path, bool(answer)) == (through.get(v), v in through)
    assert paths > 10


def test_the_oracle_as_printed_lets_a_frozen_vertex_into_S():
    run = misprint_run()
    assert not run.S
    assert run.oracle().vertex("b").s_mate is None
    assert run.oracle().vertex("b", as_printed=True).s_mate == "c"


@pytest.mark.slow
def test_a_query_path_of_100_000_vertices():
    n = 100_000
    order = [((v, v + 1), "start") for v in range(n - 1)]
    run = mc.run(nx.path_graph(n), mc.Params(K=1), seed=0, order=order)
    answer = run.oracle().vertex(n - 1)
    assert (answer.m_mate, answer.longest_path) == (n - 2, n - 1)


@pytest.mark.parametrize("lazy", [False, True])
def test_events_account_for_the_costs_and_ranks_fall(lazy):
    kinds = Counter()
    for seed, G, params in small_graphs(300, seed=3):
        log = []
        if lazy:
            oracle = mc.lazy_oracle(G, params, seed=seed, on_event=log.append)
        else:
            oracle = mc.run(G, params, seed=seed).oracle(on_event=log.append)
        answer, stack, deepest = oracle.vertex(0), [], 0
        for event in log:
            if isinstance(event, events.Called):
                if stack:
                    assert event.element.rank < stack[-1].rank
                    assert event.element.edge[0] == stack[-1].edge[1]
                    assert (stack[-1].kind, event.element.kind) != ("start", "extend")
                stack.append(event.element)
                deepest = max(deepest, len(stack))
            elif isinstance(event, events.Returned):
                assert stack.pop() == event.element
        count = Counter(map(type, log))
        assert (count[events.Called], count[events.Probed]) == (answer.calls, answer.probes)
        assert (stack, deepest) == ([], answer.longest_path)
        kinds += count
    assert len(kinds) == 8


def test_the_cache_saves_work_until_it_is_cleared():
    oracle = mc.run(mc.gallery.corona(20), seed=1).oracle()
    first, again = oracle.vertex(25), oracle.vertex(25)
    assert again.probes == 0
    assert again.calls < first.calls
    oracle.clear_cache()
    assert oracle.vertex(25) == first


def test_an_unknown_vertex_is_named():
    with pytest.raises(mc.GraphError, match="'z' is not a vertex"):
        misprint_run().oracle().vertex("z")
    with pytest.raises(mc.GraphError, match="-1 is not a vertex"):
        mc.lazy_oracle(mc.gallery.implicit.clique(5)).vertex(-1)
