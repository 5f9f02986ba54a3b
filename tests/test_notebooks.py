"""Runs the notebooks. `make notebooks` also stores their outputs."""

import os

import nbformat
import pytest
from nbclient import NotebookClient

from tests.samples import ROOT

FOLDER = ROOT / "notebooks"


def executed(path):
    notebook = nbformat.read(path, 4)
    return NotebookClient(notebook, timeout=300, record_timing=False).execute(cwd=FOLDER)


def plots(notebook):
    return sum(
        "image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    )


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_runs_and_is_stored_with_its_plots(path):
    fresh = executed(path)
    if os.environ.get("STAR_STORE_NOTEBOOKS"):
        nbformat.write(fresh, path)
    assert plots(nbformat.read(path, 4)) == plots(fresh) > 0


def test_ornls_tables_use_tmy2_where_it_is_found(real_file, monkeypatch):
    monkeypatch.setenv("STAR_WEATHER_PATH", str(real_file("AZ-Phoenix.tm2").parent))
    assert "MINNEAPOLIS, MN (TMY2)" in nbformat.writes(executed(FOLDER / "4_ornl_tables.ipynb")).upper()
