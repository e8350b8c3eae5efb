"""The pinned forms. Run as a program, this prints them for a form that has none yet.

A released form never changes, so tests/stored/refine1.txt is never made again.
"""

import sys

from branches import BRANCHES, branch, objects_for

import canimage as ci


def pinned_lines(name, strategy):
    """One line for each object: its branch, its number, its key, and a set's image in full."""
    for number, (kind, obj) in enumerate(objects_for(name, 0)):
        result = ci.canonize(branch(name), obj, on=kind, strategy=strategy)
        image = f"{sum(1 << point for point in result.image):x}" if kind == "sets" else "-"
        yield f"{name};{number};{result.key};{image}"


if __name__ == "__main__":
    for name in BRANCHES:
        print(*pinned_lines(name, sys.argv[1]), sep="\n")
