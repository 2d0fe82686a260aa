"""A real Dask scheduler and two workers, each a process of its own, on loopback."""

import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from bootstrap import Progress, Settings, run
from bootstrap.workers import Shards, fetch
from bootstrap.workers.local import LocalWorkers
from samples.runs import STORY, files_in, story_in_parts
from simr.errors import SimrError

distributed = pytest.importorskip("distributed")

LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


class Cluster(NamedTuple):
    client: distributed.Client
    address: str
    workers: dict[str, subprocess.Popen]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    contact = folder / "scheduler.json"
    with ExitStack() as stack:

        def dask(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK, "--scheduler-file", contact]
            environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(folder)}
            process = stack.enter_context(subprocess.Popen(command, cwd=folder, env=environment))
            stack.callback(process.kill)
            return process

        scheduler = dask("scheduler", "--port", "0")
        workers = {name: dask("worker", "--name", name, "--nthreads", "1", "--no-nanny") for name in "ab"}
        while not contact.exists():
            assert scheduler.poll() is None
            time.sleep(0.1)
        client = stack.enter_context(distributed.Client(scheduler_file=str(contact), set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        yield Cluster(client, client.scheduler.address, workers)


class KillsAWorker(Progress):
    """As round 1 begins, kills the worker that holds most."""

    def __init__(self, cluster):
        self.cluster, self.lost = cluster, 0

    def working(self, task):
        if task == "Round 1":
            address, keys = max(self.cluster.client.has_what().items(), key=lambda held: len(held[1]))
            worker = self.cluster.workers[self.cluster.client.scheduler_info()["workers"][address]["name"]]
            worker.kill()
            worker.wait()
            self.lost = len(keys)


def test_a_cluster_gives_the_local_result_even_if_a_worker_dies(simr, cluster):
    folders = story_in_parts(4)
    simr("run", *folders, "--store", "local.db", "--out", "local")
    simr("run", *folders, "--scheduler", cluster.address)
    assert files_in("simr-out") == files_in("local")

    killer = KillsAWorker(cluster)
    run(*folders, Settings(store="hurt.db", out="hurt", scheduler=cluster.address), killer)
    assert killer.lost > 0
    assert files_in("hurt") == files_in("local")


def test_a_cluster_adds_up_in_the_local_groups_and_names_a_lack_of_memory(cluster):
    from bootstrap.workers.cluster import ClusterWorkers

    def sums(workers):
        numbers = workers.map(lambda factor, number: factor * number, 2, workers.hold(range(300)))
        shards = Shards(3, lambda counts, shard: counts[shard::3], np.ndarray.tolist)
        return (
            list(fetch(workers, numbers)),
            list(
                fetch(
                    workers,
                    workers.regroup(lambda _, some: some, None, numbers, [[1], [2, 40], [*range(50, 299)]]),
                )
            ),
            workers.total(lambda _, number: number, None, numbers, list),
            workers.total_in_shards(lambda row, number: number * row, np.arange(5), numbers, sum, shards),
        )

    with (
        ClusterWorkers(cluster.address, Progress().advanced) as remote,
        LocalWorkers(1, Progress().advanced) as local,
    ):
        assert sums(remote) == sums(local)
        with pytest.raises(SimrError, match=f"^{cluster.address}: a worker ran out of memory"):
            remote.total(lambda size, _: np.zeros(size), 2**55, remote.hold([0]), sum)


def test_map_runs_on_a_cluster(simr, cluster):
    simr("map", *STORY, "--out", "local")
    simr("map", *STORY, "--scheduler", cluster.address)
    assert files_in("simr-out") == files_in("local")


def test_an_unreachable_scheduler_is_named(simr, monkeypatch):
    monkeypatch.setattr("bootstrap.workers.cluster.CONNECT_SECONDS", 1)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        message = simr("run", *STORY, "--scheduler", address, status=2).err
    assert f"{address}: cannot reach a Dask scheduler" in message
    assert not Path("simr.db").exists()
