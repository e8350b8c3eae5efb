"""What the command line lets one choose."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Options:
    """A benchmark reads those that concern it, and has its own default for each that is None."""

    quick: bool = False
    repeats: int = 5
    time_limit: float | None = None
    sample: int | None = None
    part: tuple[int, int] = (0, 1)
    restart: bool = False

    @property
    def seconds(self) -> float:
        """About how long to time our own calls on one instance."""
        return 0.02 if self.quick else 0.1 * self.repeats
