from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import matching_core as mc
import viz

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_clean_and_runs_from_top_to_bottom(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert "widgets" not in notebook.metadata
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    assert max(len(cell.source.splitlines()) for cell in cells) <= 6

    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in cells for output in cell.outputs]
    assert any("application/vnd.jupyter.widget-view+json" in o.get("data", {}) for o in outputs)
    assert not any("Warning" in output.get("text", "") for output in outputs)
    assert not list(tmp_path.iterdir())


def steps_of(run, kind):
    return [event.step for event in run.events() if isinstance(event, kind)]


def test_the_prepared_seeds_tell_the_stories_written_about_them():
    tour = mc.run(mc.gallery.corona(8), "classroom", seed=6444)
    assert steps_of(tour, mc.events.Frozen) == [6]
    assert steps_of(tour, mc.events.PathFound) == [15, 41]
    assert steps_of(tour, mc.events.PathLost) == [19]
    assert (len(tour.M), len(tour.matching)) == (4, 6)

    karate = mc.run(mc.gallery.karate(), "practical", seed=17)
    assert (len(karate.M), len(karate.augmenting_paths), karate.mu) == (9, 3, 13)

    causes = mc.run(mc.gallery.corona(8), mc.Params(K=2, p=0.6, D=3, bands=3, j_star=3), seed=11)
    assert len({e.cause for e in causes.events() if isinstance(e, mc.events.Frozen)}) == 3

    estimate = mc.estimate(mc.gallery.corona(12), samples=400, seed=1)
    assert viz.QueryDebugger(estimate, sample=30, step=-1).state.paths
