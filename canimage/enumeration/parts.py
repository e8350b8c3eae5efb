"""Split an enumeration into parts that need not talk to each other.

Every part grows the same top of the tree, level by level, until one level is wide. The subtrees that hang
from it are dealt out in turn, and so are the nodes above. Subtrees differ greatly in size, so each part gets
many. Changing the rule changes which part holds which orbit, so all parts must come from one release.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle

from canimage.actions.parts import brief
from canimage.domain import whole_number
from canimage.engine.budget import Budget
from canimage.enumeration.memory import require_memory
from canimage.enumeration.objects import Node
from canimage.enumeration.tree import ALONE, Stack, Tree, bytes_of
from canimage.errors import InvalidTypeError, InvalidValueError

_SUBTREES_PER_PART = 500

_Top = dict[tuple[int, ...], list[Node]]
"""The children of each node above the wide level."""


def read_part(part: object) -> tuple[int, int]:
    """Check ``part=``."""
    if part is None:
        return 0, 1
    if not isinstance(part, tuple | list) or len(part) != 2:
        raise InvalidTypeError(f"part= must be a pair (i, n) with 0 <= i < n, and not {brief(part)}")
    index, count = whole_number(part[0], "i in part=(i, n)"), whole_number(part[1], "n in part=(i, n)", 1)
    if index >= count:
        raise InvalidValueError(f"part=(i, n) needs 0 <= i < n, and not {brief(part)}; parts count from 0")
    return index, count


def first_stack(tree: Tree, part: tuple[int, int], budget: Budget) -> Stack:
    """The stack from which a part starts."""
    index, count = part
    if not tree.nodes.sizes:
        return []
    if count == 1:
        return [[]]
    top = _grow_top(tree, _SUBTREES_PER_PART * count, budget)
    subtree_turn, node_turn = cycle(range(count)), cycle(range(count))
    entries = []
    for node in _preorder(top):
        budget.check()
        if tuple(node) not in top:
            if next(subtree_turn) == index:
                entries.append(node)
        elif len(node) in tree.nodes.sizes and next(node_turn) == index:
            entries.append([*node, ALONE])
    return entries[::-1]


def _grow_top(tree: Tree, width: int, budget: Budget) -> _Top:
    top: _Top = {}
    level: list[Node] = [[]]
    held = 0
    while 0 < len(level) < width:
        below: list[Node] = []
        for node in level:
            children = top[tuple(node)] = tree.children(node, budget)
            below += children
            held += 2 * bytes_of(children)
            budget.check()
            require_memory(held, budget)
        level = below
    return top


def _preorder(top: _Top) -> Iterator[Node]:
    stack: Stack = [[]]
    while stack:
        node = stack.pop()
        yield node
        stack += reversed(top.get(tuple(node), []))
