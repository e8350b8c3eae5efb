"""notebooks/run.py on notebooks made here. `make notebooks` runs the real ones."""

import runpy
from pathlib import Path

import nbformat
import pytest

FOLDER = Path(__file__).parents[2] / "notebooks"
main = runpy.run_path(str(FOLDER / "run.py"))["main"]


def write(path, source):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]), path)


def outputs(path):
    return [output for cell in nbformat.read(path, as_version=4).cells for output in cell.get("outputs", [])]


def test_only_notebooks_that_pass_are_saved(tmp_path, capsys):
    write(tmp_path / "fails.ipynb", "assert 1 == 2")
    write(tmp_path / "leaks.ipynb", "import os; print(os.__file__)")
    write(tmp_path / "works.ipynb", "print(6 * 7)")
    assert main(["--save"], tmp_path) == 1
    assert outputs(tmp_path / "fails.ipynb") == outputs(tmp_path / "leaks.ipynb") == []
    assert [output.text for output in outputs(tmp_path / "works.ipynb")] == ["42\n"]
    errors = capsys.readouterr().err
    assert "fails: FAILED" in errors and "nothing was stored" in errors


def test_an_unknown_name_is_refused(capsys):
    with pytest.raises(SystemExit):
        main(["nothing"])
    assert "1-tour" in capsys.readouterr().err


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_stored_outputs_come_from_one_clean_run(path):
    counts = [cell.execution_count for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))
    assert all(output.output_type != "error" and output.get("name") != "stderr" for output in outputs(path))
