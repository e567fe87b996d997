import hashlib
import json

import nbformat
import pytest

from tests.released.history import FIRST_RELEASE, SECOND_RELEASE, notebooks_of
from tests.viz.cli import lecture
from viz._cli import course
from viz._cli.earlier_releases import RENAMED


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


def set_metadata(path, of_cell=(), of_notebook=()):
    notebook = course.read(path)
    notebook["cells"][0]["metadata"].update(of_cell)
    notebook["metadata"].update(of_notebook)
    course.write(path, notebook)


def saved_by_jupyter(path):
    inspected = {"editable": True, "slideshow": {"slide_type": ""}, "tags": []}
    timed = {"trusted": True, "execution": {"iopub.status.busy": "2026-01-01T00:00:00Z"}}
    kernel = {"name": "python3", "display_name": "Python 3 (ipykernel)"}
    described = {"kernelspec": kernel, "language_info": {"name": "python", "version": "3.13.0"}}
    set_metadata(path, inspected | timed, described)


@pytest.mark.parametrize(
    "edit",
    [
        {"of_cell": {"tags": ["needs-python"]}},
        {"of_cell": {"slideshow": {"slide_type": "slide"}}},
        {"of_cell": {"editable": False}},
        {"of_cell": {"jupyter": {"source_hidden": True}}},
        {"of_notebook": {"rise": {"scroll": False}}},
        {"of_notebook": {"kernelspec": {"name": "ours", "display_name": "Ours"}}},
    ],
    ids=str,
)
def test_metadata_is_an_edit_only_when_a_person_set_it(release, tmp_path, edit):
    path = tmp_path / "a.ipynb"
    release("one")
    saved_by_jupyter(path)
    assert release("two").startswith("Updated")
    set_metadata(path, **edit)
    edited = path.read_bytes()
    assert not course.may_run_ahead(path)
    assert release("three").startswith("Kept")
    assert path.read_bytes() == edited


def test_a_release_that_changes_only_a_tag_reaches_the_student(release, tmp_path):
    release("one")
    set_metadata(tmp_path / "package" / "a.ipynb", {"tags": ["exercise"]})
    course.copy_course(tmp_path)
    assert course.read(tmp_path / "a.ipynb")["cells"][0]["metadata"] == {"tags": ["exercise"]}


def hand_out(release, folder, suffix=""):
    """Fill `folder` as that release did, and return the copies."""
    paths = []
    for name, content in notebooks_of(release).items():
        notebook = json.loads(content)
        if release == SECOND_RELEASE:
            cells = [(cell["cell_type"], "".join(cell["source"])) for cell in notebook["cells"]]
            digest = hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]
            notebook["metadata"]["beating_greedy"] = {"cells": digest}
        paths.append(folder / name.replace(".ipynb", f"{suffix}.ipynb"))
        course.write(paths[-1], notebook)
    return paths


def notebooks_in(folder):
    return {path.name: course.read(path) for path in folder.glob("*.ipynb")}


def todays_course():
    return {path.name: course.stamped(path) for path in course.course_notebooks()}


@pytest.mark.parametrize("earlier", [FIRST_RELEASE, SECOND_RELEASE])
def test_an_unedited_folder_becomes_todays_course_and_nothing_else(tmp_path, earlier):
    for path in hand_out(earlier, tmp_path) + hand_out(SECOND_RELEASE, tmp_path, "-new-2"):
        run_by_student(path)
        saved_by_jupyter(path)
    course.copy_course(tmp_path)
    assert notebooks_in(tmp_path) == todays_course()
    assert course.copy_course(tmp_path) == []


@pytest.mark.parametrize("earlier", [FIRST_RELEASE, SECOND_RELEASE])
@pytest.mark.parametrize("is_spare_edited", [False, True])
def test_edits_follow_their_lessons_to_the_new_names(tmp_path, earlier, is_spare_edited):
    expected, today = {}, todays_course()
    for path in hand_out(earlier, tmp_path):
        set_metadata(path, {"slideshow": {"slide_type": "slide"}})
        stem = RENAMED.get(path.stem, path.stem)
        expected[f"{stem}.ipynb"] = course.read(path)
        expected[f"{stem}-new{'-2' * is_spare_edited}.ipynb"] = today[f"{stem}.ipynb"]
    for path in hand_out(SECOND_RELEASE, tmp_path, "-new"):
        if is_spare_edited:
            run_by_student(path, "mine")
            old = path.stem.removesuffix("-new")
            expected[f"{RENAMED.get(old, old)}-new.ipynb"] = course.read(path)
    course.copy_course(tmp_path)
    assert notebooks_in(tmp_path) == today | expected
    assert course.copy_course(tmp_path) == []


def test_taking_the_second_releases_tags_off_is_an_edit(tmp_path):
    tour = hand_out(SECOND_RELEASE, tmp_path)[0]
    notebook = course.read(tour)
    assert notebook["cells"][1]["metadata"].pop("tags")
    course.write(tour, notebook)
    course.copy_course(tmp_path)
    assert course.read(tmp_path / f"{RENAMED[tour.stem]}.ipynb") == notebook


def test_renaming_overwrites_nothing_and_leaves_a_students_own_names(tmp_path):
    names = ["03_algorithm_1", "05_algorithm_1", "03_algorithm_1-newer"]
    for name in names:
        lecture.write(tmp_path / f"{name}.ipynb", lecture.code(name))
    news = course.copy_course(tmp_path)
    assert "Your edited 03_algorithm_1.ipynb is now called 05_algorithm_1-2.ipynb." in news
    found = sources(tmp_path)
    assert [found[name] for name in ("05_algorithm_1-2", *names[1:])] == [[n] for n in names]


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
