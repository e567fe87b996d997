"""Published files, which are not part of the project, read to their known sizes."""

import json
from pathlib import Path

import pytest

import matching_core as mc

FOLDER = Path(__file__).resolve().parents[5] / "shared" / "graphs"
if not FOLDER.is_dir():
    pytest.skip("the public graph files are absent", allow_module_level=True)


def listed(name):
    return json.loads((FOLDER / name).read_text(encoding="utf-8"))


def sizes(G):
    return {"n": len(G), "m": G.number_of_edges(), "mu": mc.mu(G)}


@pytest.mark.parametrize("entry", listed("manifest.json"), ids=lambda entry: entry["file"])
def test_public_file(read, entry):
    data = (FOLDER / entry["file"]).read_bytes()
    G = read(data, entry["file"]).G
    assert sizes(G).items() <= entry.items()
    assert read(data).G.adj == G.adj


@pytest.mark.parametrize("entry", listed("small-inputs.json"), ids=lambda entry: entry["name"])
def test_small_input(read, entry):
    G = read(entry["text"].encode(entry["encoding"]), entry["name"]).G
    assert sizes(G).items() <= entry.items()


@pytest.mark.parametrize("entry", listed("misread-inputs.json"), ids=lambda entry: entry["name"])
def test_input_that_was_once_misread(read, entry):
    data, options = entry["text"].encode(entry["encoding"]), entry.get("options", {})
    result = read(data, entry["name"], **options)
    is_right = sizes(result.G).items() <= entry.items()
    assert is_right or entry["or_says"] in result.warning
