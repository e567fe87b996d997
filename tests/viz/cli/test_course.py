import nbformat
import pytest

from tests.released.history import FIRST_RELEASE, notebooks_of
from tests.viz.cli import lecture
from viz._cli import course


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Return a function that installs a one-cell release, copies it, and gives the news."""
    source = tmp_path / "package" / "a.ipynb"
    monkeypatch.setattr(course, "course_notebooks", lambda: [source])

    def start(code):
        lecture.write(source, lecture.code(code))
        return " ".join(course.copy_course(tmp_path))

    return start


def sources(folder):
    return {path.stem: course.read(path)["cells"][0]["source"] for path in folder.glob("*.ipynb")}


def run_by_student(path, code=None):
    notebook = nbformat.read(path, as_version=4)
    cell = next(cell for cell in notebook.cells if cell.cell_type == "code")
    cell.source = code or cell.source
    cell.outputs, cell.execution_count = [nbformat.v4.new_output("stream", text="out")], 7
    notebook.cells.append(lecture.code(""))
    nbformat.write(notebook, path)


def test_a_copy_that_was_only_run_follows_the_releases(release, tmp_path):
    assert release("one") == ""
    run_by_student(tmp_path / "a.ipynb")
    ran = (tmp_path / "a.ipynb").read_bytes()
    assert (release("one"), (tmp_path / "a.ipynb").read_bytes()) == ("", ran)
    assert release("two") == "Updated the notebooks that you had not edited: a.ipynb."
    assert (release("two"), sources(tmp_path)) == ("", {"a": ["two"]})


def test_an_edited_copy_is_kept_and_each_new_version_is_offered_once(release, tmp_path):
    release("one")
    run_by_student(tmp_path / "a.ipynb", "mine")
    assert (release("one"), sources(tmp_path)) == ("", {"a": ["mine"]})
    assert release("two") == "Kept your edited a.ipynb. Its new version is a-new.ipynb."
    assert (release("two"), sources(tmp_path)) == ("", {"a": ["mine"], "a-new": ["two"]})
    assert "a-new.ipynb" in release("three")
    run_by_student(tmp_path / "a-new.ipynb", "mine too")
    assert "a-new-2.ipynb" in release("four")
    assert sources(tmp_path) == {"a": ["mine"], "a-new": ["mine too"], "a-new-2": ["four"]}
    (tmp_path / "a-new-2.ipynb").unlink()
    assert (release("four"), len(sources(tmp_path))) == ("", 2)


@pytest.mark.parametrize("content", ["my notes", "", "[]", '{"cells": 3, "metadata": 1}'])
def test_a_damaged_copy_is_kept(release, tmp_path, content):
    (tmp_path / "a.ipynb").write_text(content)
    assert "a-new.ipynb" in release("one")
    assert (tmp_path / "a.ipynb").read_text() == content
    assert not course.may_run_ahead(tmp_path / "a.ipynb")


def test_the_first_releases_copies_are_known(tmp_path, monkeypatch):
    released = notebooks_of(FIRST_RELEASE)
    assert released.keys() <= {path.name for path in course.course_notebooks()}
    for name, content in released.items():
        lecture.write(tmp_path / "package" / name, lecture.code("new"))
        (tmp_path / name).write_bytes(content)
        run_by_student(tmp_path / name, "mine" if name.startswith("05") else None)
    monkeypatch.setattr(course, "course_notebooks", lambda: sorted(tmp_path.glob("package/*")))
    course.copy_course(tmp_path)
    found = sources(tmp_path)
    assert [name for name in found if found[name] != ["new"]] == ["05_asking_locally"]
    assert len(found) == 10


def test_only_outputs_that_lab_made_are_renewed(release, tmp_path):
    path = tmp_path / "a.ipynb"

    def with_view(model_id):
        notebook = nbformat.read(path, as_version=4)
        data = {"application/vnd.jupyter.widget-view+json": {"model_id": model_id}}
        notebook.cells[0].outputs = [nbformat.v4.new_output("display_data", data)]
        return notebook

    release("one")
    assert course.may_run_ahead(path)
    course.keep_run(path, with_view("ours"))
    assert course.may_run_ahead(path)
    nbformat.write(with_view("theirs"), path)
    assert not course.may_run_ahead(path)
    lecture.write(path, lecture.code("edited, and never run"))
    assert not course.may_run_ahead(path)


def test_an_edited_dashboard_is_never_overwritten(tmp_path):
    dashboard = course.dashboard_notebook(tmp_path, "g.csv", "code")
    assert course.dashboard_notebook(tmp_path, "g.csv", "code") == dashboard
    run_by_student(dashboard, "mine")
    course.dashboard_notebook(tmp_path, "g.csv", "code")
    assert sources(tmp_path) == {"explore-g-csv": ["mine"], "explore-g-csv-2": "code"}
