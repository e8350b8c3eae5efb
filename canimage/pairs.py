"""Images of pairs of objects, from the searches for single ones.

An unordered pair is searched in both orders, and the lesser image wins.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import zip_longest

from canimage.actions.base import Ranked
from canimage.actions.pairs import Halves, Pairs, is_less
from canimage.engine.budget import Budget
from canimage.engine.method import Method
from canimage.group import Group
from canimage.searching import Outcome, carry, compose, minimize, refine


def minimize_pair(group: Group, pair: Ranked, method: Method, budget: Budget) -> Outcome:
    """Make the first object least, then the second under the stabilizer of the first's image."""
    first, second = pair.frame.at(pair.ranks)
    head = minimize(group, first, method, budget)
    kept = refine(group, first.moved(head.element), 2, budget)
    if kept.stabilizer_order == 1:
        return head
    tail = minimize(kept.stabilizer(group), second.moved(head.element), method, budget)
    element = compose(head.element, tail.element)
    return Outcome(element, head.nodes + tail.nodes, head.widths + tail.widths, 0, [])


def search_unordered(
    pair: Ranked, search: Callable[[Ranked], Outcome], places: list[int] | None = None
) -> Outcome:
    """Run a search for ordered pairs on both orders. ``places`` orders the points, if the domain does not."""
    first, second = pair.frame.at(pair.ranks)
    one, other = _ordered(first, second), _ordered(second, first)
    if first.precedence() != second.precedence():
        return search(one if first.precedence() < second.precedence() else other)
    found, other_found = search(one), search(other)
    image, other_image = (
        ordered.moved(element if places is None else compose(element, places)).normal()
        for ordered, element in ((one, found.element), (other, other_found.element))
    )
    best = other_found if is_less(other_image, image) else found
    widths = list(map(sum, zip_longest(found.widths, other_found.widths, fillvalue=0)))
    order, generators = found.stabilizer_order, found.stabilizer_generators
    if order and image == other_image and first.normal() != second.normal():
        order, generators = 2 * order, [*generators, carry(found.element, other_found.element)]
    return Outcome(best.element, found.nodes + other_found.nodes, widths, order, generators)


def _ordered(first: Ranked, second: Ranked) -> Ranked:
    return Ranked(Pairs(first.action, ordered=True), first.ranks + second.ranks, Halves(first, second))
