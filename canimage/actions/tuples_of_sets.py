"""Sequences of sets, such as ordered partitions and flags."""

from __future__ import annotations

from itertools import chain, count, repeat
from typing import Any

from canimage.actions.base import Action, Alphabet, Shape, Words, labels_of
from canimage.actions.parts import interleave, members, read_sets, split
from canimage.actions.values import rank_values
from canimage.domain import Domain


class TuplesOfSets(Action[list[int]]):
    """Each point is coloured by the list of the sets that hold it. The frame has the sizes of the sets."""

    name = "tuples_of_sets"
    takes = "a sequence of sets of points"

    def read(self, obj: object, domain: Domain) -> tuple[list[int], list[int]]:
        return read_sets(members(obj, "a sequence of sets", ordered=True), domain)

    def write(self, ranks: list[int], frame: list[int], domain: Domain) -> Any:
        return tuple(map(frozenset, split(labels_of(ranks, domain), frame)))

    def normal(self, ranks: list[int], frame: list[int]) -> list[Any]:
        return list(map(sorted, split(ranks, frame)))

    def shape(self, letters: list[int], frame: list[int], alphabet: Alphabet) -> Shape:
        holders: dict[int, list[int]] = {}
        for point, index in zip(letters, _set_numbers(frame, 0), strict=True):
            holders.setdefault(point, []).append(index)
        places = rank_values(list(map(tuple, holders.values())), "indices")
        return Shape(list(holders), [place + 1 for place in places])

    def words(self, letters: list[int], frame: list[int], alphabet: Alphabet) -> Words:
        return interleave(_set_numbers(frame, alphabet.constant), letters), [2] * len(letters)


def _set_numbers(sizes: list[int], start: int) -> list[int]:
    """For each letter the number of its set, counted from ``start``."""
    return list(chain.from_iterable(map(repeat, count(start), sizes)))
