import io
import json
import sys
import tomllib
from contextlib import suppress
from pathlib import Path

import pytest

import matching_core as mc
from viz._cli import main


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        try:
            code = main(arguments)
        except SystemExit as exit_:
            code = exit_.code
        return code, *capsys.readouterr()

    return call


def test_the_version_is_the_packages(cli):
    project = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text("utf-8"))
    assert cli("--version") == (0, f"beating-greedy {project['project']['version']}\n", "")


def test_run_reports_the_run(cli):
    code, out, _ = cli("run", "karate", "--seed", "17", "--json")
    facts = json.loads(out)
    assert (code, facts["preset"], facts["M"], facts["matching"], facts["mu"]) == (
        0,
        "practical",
        9,
        12,
        13,
    )
    assert "0.923 of μ" in cli("run", "karate", "--seed", "17")[1]


def test_estimate_reports_the_estimate(cli):
    facts = json.loads(
        cli("estimate", "corona(9)", "--seed", "2", "--preset", "paper", "--json")[1]
    )
    est = mc.estimate(mc.gallery.corona(9), "paper", seed=2)
    assert (facts["value"], facts["interval"], facts["probes"]) == (
        est.value,
        [*est.interval],
        est.probes,
    )


def test_notes_go_to_stderr_and_reading_options_apply(cli, tmp_path):
    (tmp_path / "g.csv").write_text("n,one,two\nx,a,b\ny,b,a\nz,b,c\n")
    code, out, err = cli("run", "g.csv", "--columns", "one", "two", "--json")
    assert (code, json.loads(out)["m"]) == (0, 2)
    assert err.startswith("beating-greedy: note:")


def test_two_sides_may_be_numbered_alike(cli, tmp_path):
    (tmp_path / "g.csv").write_text("student_id,project_id\n1,2\n2,3\n3,1\n")
    _, out, err = cli("run", "g.csv", "--json")
    assert (json.loads(out)["mu"], "bipartite" in err) == (1, True)
    assert json.loads(cli("run", "g.csv", "--json", "--bipartite")[1])["mu"] == 3


def test_a_saved_run_is_a_file_like_any_other(cli, tmp_path):
    assert cli("export", "comb", "-o", "saved.json")[0] == 0
    assert json.loads(cli("run", "saved.json", "--json")[1])["seed"] == mc.load("saved.json").seed
    for name, *options in (["a.html"], ["b.svg", "--query", "3"], ["c.gif", "--around", "0"]):
        assert cli("export", "saved.json", "-o", name, *options)[0] == 0
        assert (tmp_path / name).stat().st_size > 5000
    assert cli("export", "saved.json", "-o", "saved.json", "--seed", "1")[0] == 2


@pytest.mark.parametrize(
    ("arguments", "expected", "message"),
    [
        (["run", "missing.csv"], 1, "neither a file nor in the gallery"),
        (["run", "."], 1, "directory"),
        (["lab", "missing.csv"], 1, "neither a file"),
        (["run", "karate", "--seed", "-1"], 2, "seed"),
        (["run", "karate", "--fast"], 2, "unrecognized"),
        (["estimate", "karate", "--samples", "0"], 2, "samples"),
        (["export", "karate", "-o", "a.doc"], 2, "'.html'"),
        (["export", "karate", "-o", "no/a.html"], 1, "Cannot write"),
        (["export", "corona(210)", "-o", "a.html"], 1, "--around"),
        ([], 2, "usage"),
    ],
)
def test_bad_input_gets_a_message_and_an_exit_code(cli, arguments, expected, message):
    code, out, err = cli(*arguments)
    assert (code, out) == (expected, "")
    assert message in err


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_a_console_without_greek_reads_properly(monkeypatch, encoding):
    def printed(action):
        console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
        monkeypatch.setattr(sys, "stdout", console)
        with suppress(SystemExit):
            action()
        text = console.buffer.getvalue().decode(encoding)
        assert "\\" not in text
        return text

    assert "find mu even" in printed(lambda: main(["run", "--help"]))
    for command in ("lab", "serve", "estimate", "export", "site"):
        assert "usage" in printed(lambda command=command: main([command, "--help"]))
    assert printed(lambda: main(["run", "karate", "--seed", "17"])).splitlines()[-2:] == [
        "maximum matching of M union S          12   0.923 of mu",
        "mu                                     13",
    ]
    assert "M union S = 12" in printed(lambda: print(mc.run(mc.gallery.karate(), seed=17)))
    estimate = mc.estimate(mc.gallery.karate(), samples=5, seed=1)
    assert "\n  so mu lies within     " in printed(lambda: print(estimate))
