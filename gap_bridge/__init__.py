"""The bridge between canimage and GAP. Importing it starts no GAP."""

from gap_bridge.errors import GapDiedError, GapError, GapMemoryError, GapTimeoutError, GapUnavailableError
from gap_bridge.plain import literal
from gap_bridge.process import GapProcess

__all__ = [
    "GapDiedError",
    "GapError",
    "GapMemoryError",
    "GapProcess",
    "GapTimeoutError",
    "GapUnavailableError",
    "literal",
]
