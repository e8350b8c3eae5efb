"""The bridge between canimage and GAP. Importing it starts no GAP, and imports neither gappy nor Sage."""

from gap_bridge.backend import Backend
from gap_bridge.connection import backend_of, connect
from gap_bridge.errors import GapDiedError, GapError, GapMemoryError, GapTimeoutError, GapUnavailableError
from gap_bridge.plain import literal
from gap_bridge.process import GapHandle, GapProcess
from gap_bridge.transfer import GroupData, make_group, make_permutation, read_group, read_permutation

__all__ = [
    "Backend",
    "GapDiedError",
    "GapError",
    "GapHandle",
    "GapMemoryError",
    "GapProcess",
    "GapTimeoutError",
    "GapUnavailableError",
    "GroupData",
    "backend_of",
    "connect",
    "literal",
    "make_group",
    "make_permutation",
    "read_group",
    "read_permutation",
]
