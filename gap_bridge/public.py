"""The names that `gap_bridge` exports."""

from gap_bridge.backend import Backend
from gap_bridge.checking import cross_check
from gap_bridge.connection import backend_of, connect
from gap_bridge.errors import GapDiedError, GapError, GapMemoryError, GapTimeoutError, GapUnavailableError
from gap_bridge.groups import from_gap, to_gap
from gap_bridge.plain import literal
from gap_bridge.process import GapHandle, GapProcess
from gap_bridge.report import Check, Report, Timing
from gap_bridge.transfer import GroupData, make_group, make_permutation, read_group, read_permutation

__all__ = [
    "Backend",
    "Check",
    "GapDiedError",
    "GapError",
    "GapHandle",
    "GapMemoryError",
    "GapProcess",
    "GapTimeoutError",
    "GapUnavailableError",
    "GroupData",
    "Report",
    "Timing",
    "backend_of",
    "connect",
    "cross_check",
    "from_gap",
    "literal",
    "make_group",
    "make_permutation",
    "read_group",
    "read_permutation",
    "to_gap",
]
