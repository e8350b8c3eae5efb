"""A cursor over text that knows its line and column, and the tokens that every parser shares."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable

from canimage.errors import InvalidValueError

MAX_DIGITS = 100
"""The most digits in one integer. Converting digits takes time quadratic in their number."""

_CONTINUATION = re.compile(r"\\[ \t]*\n")
_BLANK = re.compile(r"[\s\ufeff\u200b]*(#[^\n]*)?")
_INTEGER = re.compile(r"[-+−]?([0-9]+)")
_WORD = re.compile(r"[^\s,;()\[\]{}]{1,30}|.", re.DOTALL)
_LABEL = re.compile(r"'([^'\\\n]*)'|\"([^\"\\\n]*)\"")


def unify_line_ends(text: str) -> str:
    """Write every line end as a line feed."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def input_error(name: str | None, line: int, cause: str, column: int | None = None) -> InvalidValueError:
    """The error for a fault at one place in the input."""
    place = f"line {line}" if column is None else f"line {line}, column {column}"
    return InvalidValueError(f"{place}: {cause}" if name is None else f"{name}, {place}: {cause}")


def first_repeat(points: Iterable[Hashable]) -> Hashable:
    """The first point that comes a second time, or None."""
    seen = set()
    for point in points:
        if point in seen:
            return point
        seen.add(point)
    return None


class Scanner:
    """Reads ``text`` with its backslash continuations joined, and reports places as they were written."""

    def __init__(self, text: str, name: str | None = None, first_line: int = 1) -> None:
        self._written = text
        self._name = name
        self._first_line = first_line
        self.text = _CONTINUATION.sub("", text) if "\\" in text else text
        self.position = 0

    def skip_blanks(self) -> None:
        """Pass spaces, line ends and comments."""
        while (blank := _BLANK.match(self.text, self.position)) and blank.end() > self.position:
            self.position = blank.end()
            if blank[1] is None:
                return

    def peek(self) -> str:
        """Pass blanks and give the next character, or ``""`` at the end."""
        self.skip_blanks()
        return self.text[self.position : self.position + 1]

    def take(self, token: str) -> bool:
        """Pass blanks, and ``token`` if it comes next."""
        self.skip_blanks()
        found = self.text.startswith(token, self.position)
        if found:
            self.position += len(token)
        return found

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Pass blanks, and a match of ``pattern`` if one comes next."""
        self.skip_blanks()
        found = pattern.match(self.text, self.position)
        if found:
            self.position = found.end()
        return found

    def integer(self) -> int | None:
        """Read an integer, if one comes next."""
        found = self.match(_INTEGER)
        if found is None:
            return None
        if len(found[1]) > MAX_DIGITS:
            raise self.error(
                f"an integer of {len(found[1]):,} digits; the limit is {MAX_DIGITS}", found.start()
            )
        return int(found[0].replace("−", "-"))

    def label(self) -> int | str | None:
        """Read an integer or a quoted string, if one comes next."""
        quoted = self.match(_LABEL)
        return quoted[0][1:-1] if quoted else self.integer()

    def unexpected(self, wanted: str) -> InvalidValueError:
        """The error for finding something other than ``wanted`` next."""
        self.skip_blanks()
        word = _WORD.match(self.text, self.position)
        return self.error(f"expected {wanted}, found {repr(word[0]) if word else 'the end of the text'}")

    def error(self, cause: str, position: int | None = None) -> InvalidValueError:
        """The error for a fault at ``position``, or at the cursor."""
        offset = self.position if position is None else position
        for continuation in _CONTINUATION.finditer(self._written):
            if continuation.start() > offset:
                break
            offset += len(continuation[0])
        line = self._first_line + self._written.count("\n", 0, offset)
        return input_error(self._name, line, cause, offset - self._written.rfind("\n", 0, offset))
