"""What a whole process costs."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks.tables import Row

SIMR = (sys.executable, "-m", "bootstrap")


class Cost(NamedTuple):
    """Wall time, processor time, and the peak memory of the largest process."""

    seconds: float
    processor_seconds: float
    megabytes: float

    def row(self, job: str) -> Row:
        return {"Job": job, "Seconds": f"{self.seconds:.1f}", "Peak MB": f"{self.megabytes:.0f}"}


def cost_of(*command: str | Path, **environment: str) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=os.environ | environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {' '.join(map(str, command))}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, megabytes)
