import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solver

LOAD = """
import solver
from solver.search.annealing import anneal
print(solver.is_compiled())
solver.warm_up()
print(sum(anneal.stats.cache_hits.values()), sum(anneal.stats.cache_misses.values()))
"""
ASK = "import solver; print(solver.is_compiled())"


@pytest.fixture
def elsewhere(tmp_path):
    """Runs a script beside a copy of the package."""
    solver.warm_up()
    shutil.copytree(Path(solver.__file__).parent, tmp_path / "solver")

    def run(script, **settings):
        command, environment = [sys.executable, "-c", script], os.environ | settings
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).split()

    return run


@pytest.mark.slow
def test_a_copy_of_the_package_loads_the_same_kernels(elsewhere):
    assert elsewhere(LOAD) == ["True", "1", "0"]


@pytest.mark.parametrize("source", ["timetable/segments.py", "search/keys.py", "classic/sequences.py"])
@pytest.mark.slow
def test_an_edit_to_a_callee_asks_for_new_kernels(elsewhere, tmp_path, source):
    copy = tmp_path / "cache"
    shutil.copytree(solver.search.cache.folder(), copy / solver.search.cache.folder().name)
    assert elsewhere(ASK, WELLROUND_CACHE_DIR=str(copy)) == ["True"]
    with (tmp_path / "solver" / source).open("a") as file:
        file.write("\n")
    assert elsewhere(ASK, WELLROUND_CACHE_DIR=str(copy)) == ["False"]


def test_kernels_for_another_processor_do_not_count_as_compiled(elsewhere, tmp_path):
    copy = tmp_path / "cache"
    shutil.copytree(solver.search.cache.folder(), copy / solver.search.cache.folder().name)
    assert elsewhere(ASK, WELLROUND_CACHE_DIR=str(copy), NUMBA_CPU_NAME="other") == ["False"]


def test_a_cache_folder_that_cannot_be_made_is_no_error(elsewhere, tmp_path):
    (tmp_path / "file").touch()
    assert elsewhere(ASK, WELLROUND_CACHE_DIR=str(tmp_path / "file" / "cache")) == ["False"]
