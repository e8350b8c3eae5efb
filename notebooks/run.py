"""Run the notebooks from top to bottom, each in a new kernel of this Python. Any error fails the run."""

from __future__ import annotations

import argparse
import json
import os
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

FOLDER = Path(__file__).resolve().parent
_SECONDS_FOR_A_CELL = 300


class LocalPathError(Exception):
    """An output names a folder of this machine, so it must not be stored."""


def main(arguments: Sequence[str] | None = None, folder: Path = FOLDER) -> int:
    notebooks = {path.stem: path for path in sorted(folder.glob("*.ipynb"))}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(notebooks)}; by default, all")
    parser.add_argument("--save", action="store_true", help="store the outputs of each notebook that passes")
    options = parser.parse_args(arguments)
    names = [Path(name).stem for name in options.names] or list(notebooks)
    if not names or not set(names) <= set(notebooks):
        parser.error(f"name some of: {', '.join(notebooks)}")
    passed = [_check(notebooks[name], options.save) for name in names]
    return 0 if all(passed) else 1


def _check(path: Path, save: bool) -> bool:
    notebook, start = nbformat.read(path, as_version=4), time.perf_counter()
    try:
        _execute(notebook)
        if save:
            _save(notebook, path)
    except (CellExecutionError, CellTimeoutError, DeadKernelError, LocalPathError) as error:
        print(f"{error}\n{path.stem}: FAILED", file=sys.stderr)
        return False
    print(f"{path.stem}: ok, {time.perf_counter() - start:.0f} s", flush=True)
    return True


def _execute(notebook: nbformat.NotebookNode) -> None:
    """With no folders to search, Jupyter's only kernel is that of the running interpreter."""
    with tempfile.TemporaryDirectory() as scratch:
        manager = AsyncKernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), transport="ipc", ip=f"{scratch}/kernel"
        )
        client = NotebookClient(
            notebook, manager, timeout=_SECONDS_FOR_A_CELL, record_timing=False, coalesce_streams=True
        )
        client.store_widget_state = False
        client.execute(cleanup_kc=True, cwd=scratch, env=os.environ | {"IPYTHONDIR": scratch})


def _save(notebook: nbformat.NotebookNode, path: Path) -> None:
    shown = [
        json.dumps([output.get("text"), *(v for k, v in output.get("data", {}).items() if k != "image/png")])
        for cell in notebook.cells
        for output in cell.get("outputs", [])
    ]
    for folder in (sys.prefix, sys.base_prefix, Path.home(), FOLDER.parent, tempfile.gettempdir()):
        if any(f"{folder}/" in text for text in shown):
            raise LocalPathError(f"an output names {folder}, so nothing was stored")
    partial = path.with_suffix(".partial")
    nbformat.write(notebook, partial)
    partial.replace(path)


if __name__ == "__main__":
    sys.exit(main())
