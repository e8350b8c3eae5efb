"""Every example in README.md and docs/. Each page has a Python of its own, as one Python holds one GAP."""

import gzip
import re
import subprocess
import sys
from pathlib import Path

import page_examples
import pytest

import canimage as ci

ROOT = Path(__file__).parents[2]
EXAMPLES = [
    pytest.param(page, dialect, id=f"{page.name}-{dialect}")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for dialect in page_examples.LANGUAGES
    if any(page_examples.blocks(page, dialect))
]
M24 = """Group([ (1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23),
  (3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16),
  (1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19) ]);"""


@pytest.fixture
def folder(tmp_path):
    """A reader's working folder, with the files that the examples open."""
    (tmp_path / "m24.g").write_text(M24)
    (tmp_path / "octads.csv.gz").write_bytes(gzip.compress(b"1,2,3,4,5,8,11,13\n"))
    (tmp_path / "sets.txt.gz").write_bytes(gzip.compress(b"0 1\n4 8\n"))
    return tmp_path


def run(page, dialect, folder):
    command = [sys.executable, page_examples.__file__, page, dialect]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)


@pytest.mark.parametrize("page, dialect", EXAMPLES)
def test_the_examples_run(page, dialect, folder):
    done = run(page, dialect, folder)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    "text, status",
    [
        ("```python\nx = 2\n```\n\n```pycon\n>>> x + 1\n3\n```\n", 0),
        ("```python\nx = 2\n```\n\n```pycon\n>>> x + 1\n4\n```\n", 1),
        ("```sh\nls\n```\n\n- A list:\n\n  ```\n  >>> 1\n  2\n  ```\n", 1),
        ("```python\n1 / 0\n```\n", 1),
        ("<!-- not run: it fails -->\n```python\n1 / 0\n```\n", 0),
        ("<!-- not run: it fails -->\n```python\n1 /\n```\n", 1),
    ],
)
def test_a_wrong_example_fails(text, status, tmp_path):
    (tmp_path / "page.md").write_text(text)
    assert run("page.md", "python", tmp_path).returncode == status


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert set(re.findall(r"auto\w+:: canimage\.(\w+)", reference)) == set(ci.__all__)
