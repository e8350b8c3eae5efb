"""Where GAP is installed. Nothing here imports or starts a GAP."""

from __future__ import annotations

import os
import shutil
from importlib import metadata
from pathlib import Path

from gap_bridge.errors import GapUnavailableError

GAP_VARIABLE = "CANIMAGE_GAP"
INSTALL_GAP = "pip install 'canimage[gap]'"


def installed_path(distribution: str, relative: str) -> Path | None:
    """A file or folder that pip installed with ``distribution``, if both exist."""
    try:
        path = Path(str(metadata.distribution(distribution).locate_file(relative)))
    except metadata.PackageNotFoundError:
        return None
    return path if path.exists() else None


def bundled_root() -> Path | None:
    """The root folder of the GAP in passagemath-gap, if that is installed."""
    program = installed_path("passagemath-gap", "gap/gap")
    return program.parent if program else None


def gap_command() -> list[str]:
    """The command that starts GAP: ``$CANIMAGE_GAP``, else passagemath-gap's, else ``gap`` on the path."""
    if chosen := os.environ.get(GAP_VARIABLE):
        if program := shutil.which(os.path.expanduser(chosen)):
            return [program]
        raise GapUnavailableError(f"{GAP_VARIABLE} is {chosen!r}, which is not a program that can be run")
    if root := bundled_root():
        return [str(root / "gap"), "-l", str(root), "-r"]
    if program := shutil.which("gap"):
        return [program]
    raise GapUnavailableError(
        f"GAP was not found. Install it with: {INSTALL_GAP}\n"
        f"To use a GAP of your own, put `gap` on the path or name the program in {GAP_VARIABLE}."
    )
