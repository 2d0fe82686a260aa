"""The table of docs/cluster.md: python -m benchmarks.client_costs CORPORA"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from benchmarks.corpora import load
from benchmarks.costs import SIMR, cost_of
from benchmarks.speed import in_files, write_documents
from benchmarks.tables import Row, print_table

DOCUMENTS, COPIES = 200, 5
BILLION = 1e9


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
    """The same files several times over have the same words, and so show what grows with the text alone."""
    [manual] = load(corpora, "large/*", "ko-en")
    files, words = in_files(manual, DOCUMENTS), sum(len(line.split()) for line in manual.sides[1])
    # A line of its own keeps each copy from being taken for a repeat.
    copies = [
        ([*source, f"{copy}."], [*target, f"{copy}."]) for copy in range(COPIES) for source, target in files
    ]
    folders = write_documents(scratch / "once", files), write_documents(scratch / "copied", copies)

    def seconds(folder: Path, name: str, *options: str) -> float:
        output = "--store", folder / f"{name}.db", "--out", folder / name
        return cost_of(
            *SIMR, "run", folder / "ko", folder / "en", "--langs", "ko-en", *output, *options
        ).processor_seconds

    local = seconds(folders[0], "local", "--jobs", "1")
    with cluster(scratch) as address:
        client, with_copies = (seconds(folder, "cluster", "--scheduler", address) for folder in folders)
    megabytes = [(folder / "cluster.db").stat().st_size / 1e6 for folder in folders]
    to_a_billion = BILLION / (words * (COPIES - 1))
    figures = {
        "A local run with `--jobs 1`": f"{local:.1f} s",
        "A cluster's client": f"{client:.1f} s, {client / local:.0%} of that",
        f"The client, with every file {COPIES} times": f"{with_copies:.1f} s",
        "The client at that rate, a billion words": f"{(with_copies - client) * to_a_billion / 3600:.1f} h",
        "The store at that rate": f"{(megabytes[1] - megabytes[0]) * to_a_billion / 1000:.0f} GB",
    }
    return ({"Measure": measure, "Result": result} for measure, result in figures.items())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(client_costs(Path(sys.argv[1]), Path(scratch)))
