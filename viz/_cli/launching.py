"""The commands that start a server, always on loopback and behind a token."""

import os
import tempfile
import warnings
from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import matching_core as mc
from matching_core._internal import checks
from viz._cli.commands import reading_options
from viz._cli.course import copy_course, dashboard_notebook
from viz._sources import open_source

_LOOPBACK = "127.0.0.1"


def lab(arguments: Namespace) -> None:
    """Start JupyterLab in the working folder, on the first notebook or on FILE's dashboard."""
    from jupyterlab.labapp import LabApp

    code = arguments.file and _dashboard_code(arguments)
    folder = Path(arguments.dir).expanduser().resolve()
    notebook = copy_course(folder)
    if code:
        notebook = dashboard_notebook(folder, Path(arguments.file).name, code)
    options = [
        f"--ServerApp.ip={_LOOPBACK}",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{notebook.name}",
        # Browsers in a sandbox cannot read Jupyter's redirect file.
        "--ServerApp.use_redirect_file=False",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    server = LabApp.initialize_server(argv=options + _server_options(arguments))  # type: ignore[no-untyped-call]
    if code:
        server.init_ioloop()
        server.io_loop.run_sync(lambda: _run_ahead(server, notebook))
    server.start()


def serve(arguments: Namespace) -> None:
    """Serve the dashboard through Voila, with no code cells."""
    if find_spec("voila") is None:
        raise mc.InputError('serve needs Voila. In the checkout, run: pip install ".[voila]"')
    from voila.app import Voila

    arguments.file = arguments.file or "karate"
    code = _dashboard_code(arguments)
    with tempfile.TemporaryDirectory() as folder:
        notebook = dashboard_notebook(Path(folder), "lecture", code)
        options = [str(notebook), f"--Voila.ip={_LOOPBACK}", "--token"]
        Voila.launch_instance(options + _server_options(arguments))


def _server_options(arguments: Namespace) -> list[str]:
    options = ["--no-browser"] if arguments.no_browser else []
    if arguments.port is not None:
        options.append(f"--port={checks.whole('--port', arguments.port, 0, 65535)}")
    return [*options, *arguments.passed_on]


def _dashboard_code(arguments: Namespace) -> str:
    """Return the cell that opens FILE, having checked here that it will. Names go in by repr."""
    options = reading_options(arguments)
    with warnings.catch_warnings(action="ignore", category=mc.GraphWarning):
        source = open_source(arguments.file, **options)
    settings = {"params": arguments.preset, "seed": arguments.seed}
    settings = {name: value for name, value in settings.items() if value is not None}
    checks.seed_or_new(arguments.seed)
    path = Path(arguments.file).expanduser()
    if isinstance(source, mc.Run):
        opened = f"mc.load({str(path.resolve())!r}){'.graph' if settings else ''}"
    elif path.exists():
        opened = f"mc.read_graph({str(path.resolve())!r}{_keywords(options)})"
    else:
        opened = f"mc.gallery.load({arguments.file!r})"
    return f"import matching_core as mc, viz\nviz.explore({opened}{_keywords(settings)})"


def _keywords(options: dict[str, Any]) -> str:
    return "".join(f", {name}={value!r}" for name, value in options.items())


async def _run_ahead(server: Any, path: Path) -> None:
    """Run the notebook's cell in its own kernel, so that JupyterLab opens on a live dashboard."""
    import nbformat
    from nbformat.sign import NotebookNotary

    notebook = nbformat.read(path, as_version=4)
    [cell] = notebook.cells

    def keep(message: dict[str, Any]) -> None:
        if message["msg_type"] in ("execute_result", "stream", "error"):
            cell.outputs.append(nbformat.v4.output_from_msg(message))

    session = await server.session_manager.create_session(
        path=path.name, name=path.name, type="notebook", kernel_name="python3"
    )
    client = server.kernel_manager.get_kernel(session["kernel"]["id"]).client()
    client.start_channels()
    try:
        await client.wait_for_ready(timeout=60)
        await client.execute_interactive(cell.source, output_hook=keep)
    finally:
        client.stop_channels()
    cell.execution_count = 1
    nbformat.write(notebook, path)
    notary = NotebookNotary(parent=server)
    notary.sign(nbformat.read(path, as_version=4))  # JupyterLab shows no widget that it distrusts.
