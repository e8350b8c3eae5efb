"""Values that the group leaves alone: a vector's entries, a graph's colours, constants."""

from __future__ import annotations

from collections.abc import Sequence
from operator import eq, lt
from typing import Any

from canimage.actions.parts import brief
from canimage.errors import InvalidTypeError, InvalidValueError


def sort_values(values: Sequence[Any], what: str) -> list[Any]:
    """The distinct values, least first.

    Python sorts sets and NaN without complaint, into an order that depends on the input, and each of two
    Sage sets is less than the other. Such an order would make a form that is not canonical, so it is checked.
    """
    try:
        distinct = sorted(set(values))
        rises = all(map(lt, distinct, distinct[1:])) and not any(map(lt, distinct[1:], distinct))
        is_total = rises and all(map(eq, distinct, distinct))
    except TypeError as error:
        raise InvalidTypeError(f"{what} must be hashable and sort among themselves ({error})") from None
    if not is_total:
        raise InvalidValueError(f"{what} must sort among themselves, and {brief(distinct)} do not")
    return distinct


def rank_values(values: Sequence[Any], what: str) -> list[int]:
    """Each value's place among the distinct ones."""
    place = {value: index for index, value in enumerate(sort_values(values, what))}
    return [place[value] for value in values]
