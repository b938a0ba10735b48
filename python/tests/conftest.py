import json
import subprocess
from pathlib import Path

import pytest

import fatpoint


@pytest.fixture
def root():
    """The repository."""
    return Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the installed command with --json, and gives what it prints."""

    def run(*arguments):
        done = subprocess.run(["fatpoint", *map(str, arguments), "--json"], capture_output=True, check=True)
        return json.loads(done.stdout)

    return run


@pytest.fixture
def ojika():
    return fatpoint.certify(["x^2 + y - 3", "x + y^2/8 = 3/2"], ["x", "y"], [[1.001, 1.999]])
