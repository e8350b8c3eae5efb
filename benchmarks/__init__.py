"""Benchmarks of canimage beside GAP's Images, nauty and Sage. Run ``python -m benchmarks --help``."""

from pathlib import Path

RESULTS = Path(__file__).parent / "results"
"""The rows of each benchmark's last full run."""

RUNS = Path(__file__).parent / "runs"
"""Caches, journals and quick runs, which git ignores."""
