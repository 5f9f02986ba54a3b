import shutil
import subprocess
import sys

import numba.core.caching
import pytest

from star.solver.kernel import compiled
from tests.samples import ROOT


@pytest.mark.parametrize("helper", ["physics/moisture.py", "solver/kernel/surfaces.py"])
def test_the_cache_follows_every_file_of_the_kernel(tmp_path, helper):
    def cache_name():
        code = "from star.solver.kernel.compiled import build; print(build(True).py_func.__qualname__)"
        return subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path)

    shutil.copytree(ROOT / "star", tmp_path / "star", ignore=shutil.ignore_patterns("__pycache__", "cities"))
    before = cache_name()
    with (tmp_path / "star" / helper).open("a") as file:
        file.write("# edited\n")
    assert cache_name() != before


def test_it_compiles_uncached_where_no_folder_is_writable(monkeypatch):
    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])
    with pytest.raises(RuntimeError):
        compiled.build(cache=True)
    assert compiled._kernel.__wrapped__().stats.cache_path is None
