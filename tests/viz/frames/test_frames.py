import networkx as nx

import matching_core as mc
import viz
from tests.truth import small_graphs
from viz._frames.rules import rules_of
from viz._frames.run_words import RunWords


def test_a_short_frame_says_what_the_words_would_say_about_its_own_step():
    rejections, large = 0, nx.barabasi_albert_graph(450, 3, seed=1)
    mixed = mc.Params(K=3, p=0.6, D=3, j_star=2)
    for seed, G, params in [*small_graphs(30), (1, large, mixed)]:
        run = mc.run(nx.relabel_nodes(G, lambda v: f"{{{v}}}"), params, seed=seed)
        film = viz.Stepper(run)._film
        assert [event for told in film.events for event in told] == list(run.events())
        words = RunWords(run, rules_of(run), film.scene, "{:,}".format)
        for element, frame, told in zip(
            run.sequence, film.frames[1:], film.events[1:], strict=False
        ):
            if not frame.get("change"):
                rejections += 1
                assert frame["say"] == words.sentence(element, told[1:], None)
                assert frame["checks"] == words.checks(told[1], None)
                assert frame["at"] == film.scene.numbers(element.edge)
                assert frame.get("repeat", False) == element.repeat
                rank, band = float(f"{element.rank:.3g}"), run.params.band(element.rank)
                assert frame["element"] == (element.kind, rank, band, False)
        for state, frame in zip(film.states(), film.frames, strict=True):
            sizes = len(state.M), len(state.S), len(state.paths)
            assert frame["counts"] == sizes[: len(film.counters)]
    assert rejections > 1000
