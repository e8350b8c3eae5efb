"""Files that survive a kill: atomic replacement, a lock, and an output file that can be cut back."""

from __future__ import annotations

import errno
import fcntl
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from canimage.actions.parts import brief
from canimage.engine.budget import Budget
from canimage.errors import InvalidTypeError, InvalidValueError

_READ_BYTES = 1 << 22
_locked: set[Path] = set()  # the system's locks tell processes apart, but not two runs in one


class Written(NamedTuple):
    """The length and the CRC-32 of what an output file holds."""

    length: int = 0
    crc: int = 0

    def after(self, data: bytes) -> Written:
        return Written(self.length + len(data), zlib.crc32(data, self.crc))


def read_path(value: object, name: str) -> Path | None:
    """Check an argument that names a file to be written."""
    if value is None:
        return None
    if not isinstance(value, str | os.PathLike):
        raise InvalidTypeError(f"{name}= must be the name of a file, and not {brief(value)}")
    path = Path(value).expanduser().resolve()
    if path.exists() and not path.is_file():
        raise InvalidValueError(f"{name}= must name an ordinary file, and {path} is none")
    if not path.parent.is_dir():
        raise InvalidValueError(f"{name}= names a file in {path.parent}, and there is no such folder")
    return path


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of ``path`` if the block ends well. The caller holds the path's lock."""
    temporary = path.with_name(path.name + ".canimage-draft")  # no name that a user would choose
    try:
        with temporary.open("wb") as file:
            yield file
            sync(file)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def sync(file: BinaryIO) -> None:
    """Wait until what was written is on the disk."""
    file.flush()
    os.fsync(file.fileno())


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other runs from this path. The lock dies with the process."""
    busy = InvalidValueError(f"another run is using {path}; close it, or give each run its own files")
    if path in _locked:
        raise busy
    marker = path.with_name(path.name + ".lock")
    with marker.open("ab") as file:
        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:  # any other error says that this file system has no locks
            if error.errno in (errno.EACCES, errno.EAGAIN):
                raise busy from None
        _locked.add(path)
        try:
            yield
        finally:
            _locked.discard(path)
            with suppress(OSError):
                marker.unlink()


@contextmanager
def continuing(path: Path, written: Written, budget: Budget) -> Iterator[BinaryIO]:
    """The file, cut back to what a checkpoint knows of it, and open at its end."""
    if _measure(path, written.length, budget) != written:
        raise InvalidValueError(
            f"{path} does not start with the {written.length:,} bytes that the checkpoint recorded; "
            "restore it, or remove both files to start again"
        )
    with path.open("ab") as file:
        file.truncate(written.length)
        yield file


def _measure(path: Path, length: int, budget: Budget) -> Written:
    found = Written()
    with suppress(FileNotFoundError), path.open("rb") as file:
        while data := file.read(min(_READ_BYTES, length - found.length)):
            budget.check()
            found = found.after(data)
    return found
