from functools import cache

import networkx as nx
import pytest

import matching_core as mc
import viz
from tests.truth import small_graphs

NAMES = ["short paths", "bands", "wings", "rotation", "halving"]
example = cache(viz.Proof)


def failures(view):
    return [
        (text, view._film.frames[step]["say"])
        for step, text, holds in view._film.data["proof"]["ledger"]
        if holds is False
    ]


def lines(name):
    return " | ".join(text for _, text, _ in example(name)._film.data["proof"]["ledger"]).replace(
        "\xa0", " "
    )


def test_the_examples_show_what_the_course_says_of_them():
    assert "3 ≥ 2" in lines("short paths")
    assert "cross bands:  4 of 4" in lines("bands")
    assert "2 ≥ 3 + 3 − 4" in lines("wings")
    assert "720 orders" in lines("rotation")
    assert "arrivals at one order:  3" in lines("rotation")
    assert "within its bound:  4 of 4" in lines("halving")
    assert [len(failures(example(name))) for name in NAMES] == [0, 0, 1, 0, 0]
    assert "promises nothing" in failures(example("wings"))[0][1]


@pytest.mark.parametrize("name", NAMES)
def test_a_proof_exports_like_any_view(name, tmp_path):
    view = example(name)
    assert "sketch" in viz.export_html(view, tmp_path / "proof.html").read_text(encoding="utf-8")
    still = viz.export_image(view, tmp_path / "proof.svg", step=-1).read_text(encoding="utf-8")
    assert view._film.data["proof"]["heading"] in still


def test_the_state_is_what_is_drawn():
    view = example("wings")
    view.step = view.last_step
    assert (view.state.S, len(view.state.paths)) == (view.run.S, len(view.run.augmenting_paths))


@pytest.mark.parametrize("name", ["short paths", "bands", "wings", "halving"])
def test_on_any_run_a_step_holds_or_says_why_not(name):
    excuses = (
        "none",
        "no edges",
        "needs",
        "empty band",
        "promises nothing",
        "fails",
        "missed",
        "no band",
        "exceptions",
        "not matter",
    )
    for seed, G, params in small_graphs(55):
        view = viz.Proof(name, mc.run(G, params, seed=seed))
        assert all(any(word in say for word in excuses) for _, say in failures(view))
        for picture in view._film.data["proof"]["pictures"]:
            assert all(0 <= dot.x <= 1 and 0 <= dot.y <= 1 for dot in picture.dots)
            assert {end for link in picture.links for end in link.ends} <= {
                d.key for d in picture.dots
            }


def test_the_rotation_takes_a_tiny_run_of_ones_own():
    assert not failures(viz.Proof("rotation", mc.run(nx.cycle_graph(4), "greedy")))
    assert (
        "equally likely"
        in viz.Proof("rotation", mc.run(nx.path_graph(3), "two-stage")).state.narration
    )
    for name, run in (
        ("rotation", mc.run(mc.gallery.karate())),
        ("wings", "karate"),
        ("lemma", None),
    ):
        with pytest.raises(mc.InputError):
            viz.Proof(name, run)
