"""The table of docs/cluster.md: python -m benchmarks.client_costs CORPORA"""

import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from benchmarks.corpora import load
from benchmarks.speed import write_documents
from benchmarks.tables import Row, print_table
from bootstrap import Progress, Settings, run

DOCUMENTS = 200
BILLION = 1e9


class TaskClock(Progress):
    """This process's processor time in each task. All rounds are one task."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = defaultdict(float)
        self._task, self._since = "Starting", time.process_time()

    def working(self, task: str) -> None:
        now = time.process_time()
        self.seconds[self._task] += now - self._since
        self._task, self._since = "Rounds" if task.startswith("Round") else task, now


@contextmanager
def cluster(scratch: Path) -> Iterator[str]:
    """A scheduler and two workers on this machine, each a process, so that their time is not the client's."""
    contact = scratch / "scheduler.json"
    common = (
        f"--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0 --scheduler-file {contact.name}"
    )
    with ExitStack() as stack:
        started = []
        for role in ("scheduler --port 0", *["worker --nthreads 1 --no-nanny"] * 2):
            command = [sys.executable, "-m", "dask", *role.split(), *common.split()]
            started.append(
                stack.enter_context(subprocess.Popen(command, cwd=scratch, stderr=subprocess.DEVNULL))
            )
            stack.callback(started[-1].kill)
        while not (contact.exists() and contact.stat().st_size):
            if started[0].poll() is not None:
                raise SystemExit("Dask did not start: install simr-bootstrap[cluster]")
            time.sleep(0.1)
        yield json.loads(contact.read_text())["address"]


def client_costs(corpora: Path, scratch: Path) -> Iterator[Row]:
    [manual] = load(corpora, "large/*", "ko-en")
    source, target = manual.sides
    size = len(source) // DOCUMENTS + 1
    write_documents(
        scratch, [(source[at : at + size], target[at : at + size]) for at in range(0, len(source), size)]
    )
    words = sum(len(line.split()) for line in target)

    def timed(name: str, scheduler: str | None) -> dict[str, float]:
        """With one job, a local run does all its work in this process."""
        clock = TaskClock()
        settings = Settings(
            langs="ko-en", store=scratch / f"{name}.db", out=scratch / name, scheduler=scheduler, jobs=1
        )
        run(scratch / "ko", scratch / "en", settings, clock)
        clock.working("")
        del clock.seconds["Starting"]
        return clock.seconds | {"All": sum(clock.seconds.values())}

    local = timed("local", None)
    with cluster(scratch) as address:
        client = timed("cluster", address)
    for task, seconds in client.items():
        yield {
            "Task": task,
            "Local run": f"{local[task]:.1f} s",
            "Client": f"{seconds:.1f} s",
            "Client, a billion words": f"{seconds * BILLION / words / 3600:.1f} h",
        }
    megabytes = (scratch / "cluster.db").stat().st_size / 1e6
    print(f"\n{words:,} English words; a store of {megabytes:.1f} MB")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(client_costs(Path(sys.argv[1]), Path(scratch)))
