"""Tell a title or a header line from a line of data with a mistake in it."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from itertools import chain

from canimage.reading.scanner import input_error

_MAX_TITLE_LINES = 5
_MAX_TITLE_LENGTH = 100_000
_EMPTY_ROW = re.compile(r"[\s,;\"]*(?:#.*)?")
_PROGRAM_TEXT = re.compile(
    r"""^[\s"']*(?:[\[({]|return\b)  | := | [:=]\s*[\[({]
    | [\[({]\s*(?:[\[({'"\])}]|$)
    | \b(?:Permutation|Group|Sym|Alt|frozenset|set)[A-Za-z]{0,20}\(""",
    re.VERBOSE,
)
_PARAMETERS = re.compile(r"(?<=[\w-])\([0-9, ]{1,30}\)")  # as in PSL(2,7) and 2-(7,3,1)
_TOKEN = re.compile(r"[^\s,;\"'()\[\]{}]+")
_LETTER = re.compile(r"[^\W\d_]|[\udc80-\udcff]")
_WORD = re.compile(r"[^\W\d_]{3}")
_ROW_NAMES = re.compile(
    r"\s*\"?(?:id|index|row|no\.?|nr\.?|number|name|size)\"?\s*[,;\t]\s*[^\s,;]", re.IGNORECASE
)
_EMPTY_FIRST_CELL = re.compile(r"(?:\"\")?[,;]|\"\"\t")
_PANDAS_HEADER = re.compile(r"([,;\t])0\1(?:1\1|1$)")


def without_titles(lines: Iterator[tuple[int, str]], name: str) -> Iterator[tuple[int, str]]:
    """Skip the title and header lines that precede the data, and mention each on standard error."""
    titles: list[tuple[int, str]] = []
    for number, line in lines:
        if _EMPTY_ROW.fullmatch(line):
            continue
        if _PANDAS_HEADER.match(line):
            raise _row_names_error(name, number)
        if not _is_title(line):
            if titles and _heads_row_names(titles[-1][1], line):
                raise _row_names_error(name, titles[-1][0])
            for title_number, title in titles:
                print(
                    f"{name}, line {title_number}: skipped the title {title.strip()[:60]!r}", file=sys.stderr
                )
            return chain([(number, line)], lines)
        titles.append((number, line))
        if len(titles) > _MAX_TITLE_LINES:
            break
    if titles:
        number, title = titles[0]
        cause = f"expected data, found only words: {title.strip()[:60]!r}"
        raise input_error(name, number, f'{cause}; points are integers, or strings in brackets: ["a", "b"]')
    return lines


def _is_title(line: str) -> bool:
    """Whether words outweigh numbers in ``line``, and it is nothing that a program prints as data."""
    line = line.partition("#")[0]
    if len(line) > _MAX_TITLE_LENGTH or _PROGRAM_TEXT.search(line):
        return False
    tokens = _TOKEN.findall(_PARAMETERS.sub("", line))
    words = sum(bool(_LETTER.search(token)) for token in tokens)
    numbers = sum(not _LETTER.search(token) and any(map(str.isdigit, token)) for token in tokens)
    if numbers == 0:
        return any(map(_LETTER.match, tokens))
    return bool(_WORD.search(line)) and words >= numbers + (not _LETTER.search(tokens[0]))


def _heads_row_names(header: str, row: str) -> bool:
    unnamed = _EMPTY_FIRST_CELL.match(header) and not _EMPTY_FIRST_CELL.match(row)
    return bool(unnamed or _ROW_NAMES.match(header))


def _row_names_error(name: str, line: int) -> Exception:
    cause = "by this header the first column describes the rows; remove the column, or else the header"
    return input_error(name, line, cause)
