"""The cache by which a foreign group is converted once."""

from __future__ import annotations

import threading
from collections import OrderedDict

from canimage.foreign.adapter import Source


class SourceCache:
    """The most recently used foreign groups, compared with ``is``.

    Equality would not do: equal Sage groups can have different domains. Each entry keeps its group alive,
    so that no other object can take its `id`.
    """

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self._entries: OrderedDict[int, tuple[object, Source]] = OrderedDict()
        self._lock = threading.RLock()  # an evicted group's finalizer may come back here

    def get(self, group: object) -> Source | None:
        """The conversion of this very object, if it is still held."""
        with self._lock:
            entry = self._entries.get(id(group))
            if entry is None:
                return None
            self._entries.move_to_end(id(group))
            return entry[1]

    def keep(self, group: object, source: Source) -> Source:
        """Hold a conversion and return it, or return the one that another thread made first."""
        with self._lock:
            kept = self._entries.setdefault(id(group), (group, source))[1]
            while len(self._entries) > self.capacity:
                self._entries.popitem(last=False)
            return kept
