"""The examples in the docstrings, in the manual and in the notebook are true."""

import doctest
import importlib
import pkgutil

import nbformat
from nbclient import NotebookClient

import fatpoint


def test_docstrings():
    names = [module.name for module in pkgutil.iter_modules(fatpoint.__path__, "fatpoint.")]
    outcomes = [doctest.testmod(importlib.import_module(name)) for name in ["fatpoint", *names]]
    assert sum(outcome.failed for outcome in outcomes) == 0
    assert sum(outcome.attempted for outcome in outcomes) > 30


def test_the_manual(root):
    text = (root / "docs/python.md").read_text(encoding="utf-8").replace("\n```", "\n\n```")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", "docs/python.md", 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.failed == 0 and outcome.attempted > 10


def test_the_notebook_runs_to_a_theorem_and_a_picture(root):
    stored = nbformat.read(root / "python/examples/triple-root.ipynb", as_version=4)
    assert all(cell.execution_count for cell in stored.cells if cell.cell_type == "code")
    executed = NotebookClient(stored, timeout=120).execute()
    shown = str([cell.outputs for cell in executed.cells if cell.cell_type == "code"])
    assert "singular root of multiplicity 3" in shown and "**Theorem.**" in shown and "image/svg+xml" in shown
