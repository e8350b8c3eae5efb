"""A colour for each value in a figure, the same in all of its panels."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

PRESENT = "#0072b2"
ABSENT = "#f2f2f2"
FAINT = "#c8c8c8"
DISTINCT = (PRESENT, "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#f0e442", "#000000")
"""Okabe and Ito's colours, which colour-blind readers can tell apart."""

Palette = dict[Any, str]


def palette(values: Iterable[Any]) -> Palette:
    """Names of colours stand for themselves. None, which means "present", has a colour too.

    >>> palette(["red", "white"])["red"], palette([7, 3])[3] == DISTINCT[0]
    ('red', True)
    """
    from canimage.plots.figure import CSS4_COLORS, colormaps, to_hex

    distinct = list(dict.fromkeys(value for value in values if value is not None))
    try:
        distinct.sort()
    except TypeError:
        distinct.sort(key=repr)
    if all(isinstance(value, str) and value in CSS4_COLORS for value in distinct):
        colours = distinct
    elif len(distinct) <= len(DISTINCT):
        colours = list(DISTINCT)
    else:
        scale = colormaps["viridis"].resampled(len(distinct))
        colours = [to_hex(scale(place)) for place in range(len(distinct))]
    return {**dict(zip(distinct, colours, strict=False)), None: FAINT if distinct else PRESENT}


def ink_on(colour: str) -> str:
    """Black or white, whichever can be read on this colour.

    >>> ink_on("navy"), ink_on(ABSENT)
    ('white', 'black')
    """
    from canimage.plots.figure import to_rgb

    red, green, blue = to_rgb(colour)
    return "white" if 0.3 * red + 0.6 * green + 0.1 * blue < 0.5 else "black"
