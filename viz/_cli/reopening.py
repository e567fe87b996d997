"""Reopening a notebook whose views have lost their kernel.

JupyterLab shows "model not found" for such a view, and never tries the still that was saved with
it. So the server takes the dead widget out as it hands the notebook over.
"""

from typing import Any

import nbformat
from jupyter_core.utils import ensure_async
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

_VIEW = "application/vnd.jupyter.widget-view+json"
_STATE = "application/vnd.jupyter.widget-state+json"
_PATIENCE = 3
"""Seconds to wait for a kernel to list its widgets. A busy one cannot."""
INSTRUCTION = "Run the cell again to bring this view to life (Run → Run All Cells)."


class ReopeningContents(AsyncLargeFileManager):
    """Serves files as usual, but dead views as their stills. The file itself is not touched."""

    async def get(self, path: str, *args: Any, **options: Any) -> Any:
        model = await super().get(path, *args, **options)  # type: ignore[no-untyped-call]
        notebook = model["type"] == "notebook" and model["content"]
        has_views = notebook and any(map(_widget_id, _outputs(notebook)))
        if has_views and (live := await self._live_widgets(model["path"])) is not None:
            show_stills(notebook, live)
        return model

    async def _live_widgets(self, path: str) -> set[str] | None:
        """Return the widgets in the notebook's kernel, or None if it does not say."""
        server: Any = self.parent
        sessions = await ensure_async(server.session_manager.list_sessions())
        kernels = [session["kernel"]["id"] for session in sessions if session["path"] == path]
        if not kernels:
            return set()
        client = server.kernel_manager.get_kernel(kernels[0]).client()
        client.start_channels(iopub=False, stdin=False, hb=False, control=False)
        try:
            reply = await client.comm_info(reply=True, timeout=_PATIENCE)
        except TimeoutError:
            return None
        finally:
            client.stop_channels()
        return set(reply["content"]["comms"])


def show_stills(notebook: Any, live: set[str]) -> None:
    """Replace each widget that is neither `live` nor saved whole by its still, and say so."""
    saved = notebook.metadata.get("widgets", {}).get(_STATE, {}).get("state", {})
    for cell in notebook.cells:
        outputs = cell.get("outputs", [])
        dead = [i for i, out in enumerate(outputs) if _widget_id(out) not in {None, *live, *saved}]
        for i in dead:
            del outputs[i].data[_VIEW]
        if dead:
            note = {"text/plain": INSTRUCTION, "text/markdown": f"**{INSTRUCTION}**"}
            outputs.insert(dead[0], nbformat.v4.new_output("display_data", note))


def _outputs(notebook: Any) -> list[Any]:
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def _widget_id(output: Any) -> str | None:
    view = output.get("data", {}).get(_VIEW)
    return view.get("model_id") if isinstance(view, dict) else None
