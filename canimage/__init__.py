"""Canonical and minimal images under permutation groups."""
