"""Compiled kernels are kept on disk, where an upgrade finds those of the release before."""

import subprocess
import sys

MODULE = """
from typing import NamedTuple
from simr.kernel import kernel
class {name}(NamedTuple):
    size: int
@kernel
def doubled(value):
    return 2 * value.size
print(doubled({name}(21)), len(doubled.dispatcher.stats.cache_hits))
"""


def test_a_cache_that_names_a_vanished_class_is_made_again(tmp_path):
    def output():
        command = [sys.executable, "-B", "-c", "import shapes"]
        return subprocess.check_output(command, cwd=tmp_path, text=True).strip()

    (tmp_path / "shapes.py").write_text(MODULE.format(name="Old"))
    assert output() == "42 0"
    (tmp_path / "shapes.py").write_text(MODULE.format(name="Renamed"))
    assert [output(), output()] == ["42 0", "42 1"]


SORTING = """
import sys
import numpy as np
from simr.kernel import before_compiling, helper, kernel
@helper
def half(value):
    return value / 2
@kernel
def halves(values):
    return np.sort(values) * half(1)
@kernel
def total(values):
    return halves(values).sum()
assert "numba" not in sys.modules
before_compiling.append(lambda: print("compiling"))
print(*halves(np.array([4.0, 2.0])), "numba.np.arraymath" in sys.modules)
if sys.argv[1:]:
    print(total(np.array([4.0, 2.0])))
"""


def test_a_cached_kernel_runs_without_the_compiler_and_a_new_one_can_call_it(tmp_path):
    def output(*arguments):
        command = [sys.executable, "-B", "-c", "import sorting", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()

    (tmp_path / "sorting.py").write_text(SORTING)
    assert output() == ["compiling", "1.0 2.0 True"]
    assert output("more") == ["1.0 2.0 False", "compiling", "3.0"]
