import networkx as nx

import matching_core as mc
import viz
from tests.truth import small_graphs
from viz._frames.rules import rules_of
from viz._frames.run_words import RunWords


def test_an_echo_says_what_the_words_would_say_about_its_own_step():
    echoes, large = 0, nx.barabasi_albert_graph(450, 3, seed=1)
    mixed = mc.Params(K=3, p=0.6, D=3, j_star=2)
    for seed, G, params in [*small_graphs(30), (1, large, mixed)]:
        run = mc.run(nx.relabel_nodes(G, lambda v: f"{{{v}}}"), params, seed=seed)
        film = viz.Stepper(run)._film
        assert [event for told in film.events for event in told] == list(run.events())
        words = RunWords(run, rules_of(run), film.scene, int)
        for element, frame, told in zip(
            run.sequence, film.frames[1:], film.events[1:], strict=False
        ):
            if not frame.get("change"):
                echoes += 1
                assert frame["say"] == words.sentence(element, told[1:], None)
                assert frame["checks"] == words.checks(told[1], None)
                assert frame["at"] == film.scene.numbers(element.edge)
                assert frame.get("repeat", False) == element.repeat
                rank, band = float(f"{element.rank:.3g}"), run.params.band(element.rank)
                assert frame["element"] == (element.kind, rank, band, "")
        for state, frame in zip(film.states(), film.frames, strict=True):
            sizes = len(state.M), len(state.S), len(state.paths)
            assert frame["counts"] == sizes[: len(film.counters)]
    assert echoes > 1000


def test_a_change_to_an_echo_lasts():
    film = viz.Stepper("karate", seed=1)._film
    assert isinstance(film.frames.rows[200], tuple)
    film.frames[200]["say"] = "{0} changed"
    assert next(film.states(200)).narration == "{0} changed"
