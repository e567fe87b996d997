import nbformat

from viz._cli.reopening import INSTRUCTION, show_stills

VIEW = "application/vnd.jupyter.widget-view+json"


def test_only_dead_widgets_become_stills_with_one_instruction_a_cell():
    outputs = [
        nbformat.v4.new_output("display_data", {VIEW: {"model_id": name}, "image/png": name})
        for name in ("live", "dead", "saved", "gone")
    ]
    cells = [nbformat.v4.new_markdown_cell(), nbformat.v4.new_code_cell(outputs=outputs)]
    saved = {"application/vnd.jupyter.widget-state+json": {"state": {"saved": {}}}}
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"widgets": saved})
    for _ in range(2):
        show_stills(notebook, {"live"})
        shown = [output.data for output in notebook.cells[1].outputs]
        assert [data.get("image/png") or data["text/plain"] for data in shown] == [
            *("live", INSTRUCTION, "dead", "saved", "gone")
        ]
        assert [VIEW in data for data in shown] == [True, False, False, True, False]
    nbformat.validate(notebook)
