import datetime
import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import matching_core as mc
from tests.truth import misprint_run, small_graphs

VERSION_1 = Path(__file__).parents[2] / "released" / "run-version-1.json"


def whole(run):
    return run.sequence, run.colors, run.coins, run.j_star, run.params, run.seed, run.pos, run.S


def test_round_trips(tmp_path):
    runs = [mc.run(G, params, seed=seed) for seed, G, params in small_graphs(60)]
    runs += [mc.run([]), misprint_run(), mc.run(mc.gallery.karate(), "paper")]
    runs.append(mc.lazy_oracle(mc.gallery.implicit.corona(4), "classroom").complete())
    for run in runs:
        run.save(tmp_path / "run.json")
        assert whole(mc.load(tmp_path / "run.json")) == whole(run)


def test_labels_keep_their_types(tmp_path):
    labels = [2, "2", True, 3.0, 10**30, (1, ("a", None)), frozenset({1, "b"}), b"\xff", "\ud800"]
    labels += [np.int32(7), np.str_("n"), Fraction(1, 3), datetime.date(2020, 1, 2), float("inf")]
    mc.run(nx.path_graph(labels)).save(tmp_path / "run.json")
    loaded = mc.load(tmp_path / "run.json").graph
    assert {(type(v), v) for v in loaded} == {(type(v), v) for v in labels}


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "run.json"
    path.write_text("precious")
    with pytest.raises(mc.GraphError, match="Relabel"):
        mc.run([(object(), 1)]).save(path)

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(mc.InputError, match="No space left"):
        mc.run([(0, 1)]).save(path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [
        ("run.json", "precious")
    ]


def test_a_version_1_file_opens_whole_without_any_generator(monkeypatch):
    monkeypatch.delattr(np.random, "PCG64")
    run = mc.load(VERSION_1)
    assert run.augmenting_paths == [(2.5, "Zoë", (1, "a"), 3)]
    assert (run.seed, run.j_star, run.graph.name) == (4, 2, "comb(2)")
    assert run.params.given == mc.Params(K=2, p=0.8, D=4, bands=2, j_star="random")
    assert "".join(e.kind[0] for e in run.sequence) == "sssesssee"
    assert run.pos["Zoë"] == (0.25, -0.0)


def test_a_version_2_file_opens_whole_without_any_generator(monkeypatch):
    monkeypatch.delattr(np.random, "PCG64")
    run = mc.load(VERSION_1.with_name("run-version-2.json"))
    assert run.augmenting_paths == [(4, 1, 2, 5)]
    assert (run.seed, run.graph.name) == (4, "corona(3)")
    assert run.params.given == mc.Params.preset("bare", K=2)
    assert "".join(e.kind[0] for e in run.sequence) == "sessssessessessese"


@pytest.mark.parametrize(
    "key", sorted(set(json.loads(VERSION_1.read_text())) - {"name", "scripted"})
)
@pytest.mark.parametrize("damage", ["missing", "x", [[]], [-1], {}, -1.5])
def test_damage_to_any_field_is_refused(tmp_path, key, damage):
    document = json.loads(VERSION_1.read_text()) | {key: damage}
    if damage == "missing":
        del document[key]
    (tmp_path / "bad.json").write_text(json.dumps(document))
    with pytest.raises(mc.FileFormatError, match=r"bad\.json"):
        mc.load(tmp_path / "bad.json")


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda text: text[:200], "damaged"),
        (lambda text: text.replace('"version": 1', '"version": 3'), "newer.*Upgrade"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: '{"nodes": []}', "read_graph"),
    ],
)
def test_other_files_are_refused(tmp_path, edit, message):
    (tmp_path / "bad.json").write_text(edit(VERSION_1.read_text()))
    with pytest.raises(mc.FileFormatError, match=message):
        mc.load(tmp_path / "bad.json")
