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
