"""Threads and real processes. Steps are lambdas, since a process cannot import this file."""

import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bootstrap.workers import Shards, fetch, spool
from bootstrap.workers.batches import batches_of, tree_sum
from bootstrap.workers.local import MANY_DOCUMENTS, LocalWorkers
from bootstrap.workers.spool import Spool
from samples.invented import seeded
from simr.errors import SimrError

NUMBERS = range(5 * MANY_DOCUMENTS)


def started(jobs):
    return LocalWorkers(jobs, lambda done, total: None)


@pytest.fixture(scope="module", params=[1, 3], ids=["threads", "processes"])
def workers(request):
    with started(request.param) as workers:
        yield workers


def test_steps_see_each_documents_own_values_in_order(workers):
    numbers = workers.hold(NUMBERS)
    doubled = workers.map(lambda factor, number: factor * number, 2, numbers)
    sums = workers.map(lambda _, first, second: first + second, None, numbers & doubled)
    del doubled
    negated = workers.gather(lambda factor, number: factor * number, -1, numbers)
    assert list(zip(fetch(workers, sums), negated, strict=True)) == [(3 * n, -n) for n in NUMBERS]


def test_a_total_is_grouped_alike_by_threads_and_processes(workers):
    def grouping(workers):
        return workers.total(
            lambda _, number: str(number), None, workers.hold(NUMBERS), lambda parts: [*parts]
        )

    with started(1) as alone:
        assert grouping(workers) == grouping(alone)
    assert workers.total(lambda _, number: number, None, workers.hold(NUMBERS), sum) == sum(NUMBERS)


def test_each_shard_has_its_part_of_every_document(workers):
    shards = Shards(3, lambda counts, shard: counts[shard::3], np.ndarray.tolist)
    found = workers.total_in_shards(lambda row, n: n * row, np.arange(5), workers.hold(NUMBERS), sum, shards)
    assert found == [[sum(NUMBERS) * place for place in places] for places in ([0, 3], [1, 4], [2])]


def test_a_step_that_runs_out_of_memory_raises_that_and_prints_nothing(workers, capfd):
    with pytest.raises(MemoryError):
        workers.map(lambda _, number: np.zeros(2**55 if number == 99 else 1), None, workers.hold(NUMBERS))
    assert capfd.readouterr() == ("", "")
    assert list(fetch(workers, workers.hold(NUMBERS))) == list(NUMBERS)


def test_a_process_that_is_killed_gives_one_line(capfd):
    with started(2) as workers, pytest.raises(SimrError, match=r"^a worker process died, .*memory.*--jobs$"):
        workers.map(lambda _, number: number == 99 and os._exit(9), None, workers.hold(NUMBERS))
    assert capfd.readouterr() == ("", "")


BUSY_PARENT = """
import os, time
from bootstrap.workers.local import LocalWorkers
workers = LocalWorkers(2, lambda done, total: None)
workers.map(lambda _, number: (print("busy", flush=True), time.sleep(600)), None, workers.hold(range(99)))
"""


def test_processes_end_with_a_parent_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", BUSY_PARENT], stdout=subprocess.PIPE, text=True) as parent:
        assert parent.stdout.readline() == "busy\n"
        parent.kill()
        # The pipe stays open for as long as any process lives that inherited it.
        assert parent.communicate(timeout=120)[0] == ""


@seeded(50)
@given(st.integers(1, 30_000))
def test_batches_and_their_tree_take_each_document_once_in_order(documents):
    batches = batches_of(documents)
    joined = tree_sum(lambda parts: [number for part in parts for number in part], batches, len(batches))
    assert joined == list(range(documents))


@seeded(50)
@given(st.lists(st.binary(max_size=40), max_size=12), st.integers(0, 300), st.slices(12))
def test_a_spool_reads_like_a_list_wherever_its_values_are(values, room, places):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spool, "BYTES_IN_MEMORY", room)
        spooled = Spool()
        for value in values:
            spooled.append(value)
            assert spooled[len(spooled) // 2] == values[len(spooled) // 2]
    assert (list(spooled), spooled[places]) == (values, values[places])


def test_only_a_large_value_is_set_aside_and_it_comes_back_whole(monkeypatch):
    monkeypatch.setattr(spool, "LARGE_BYTES", 1000)
    large, small = np.arange(200), np.arange(20)
    spooled = Spool([large, small])
    for _ in range(2):
        spooled.set_aside()
        assert spooled[0] is not large and spooled[0].tolist() == large.tolist()
        assert spooled[1] is small


def test_spools_share_their_room_in_memory_and_give_it_back(monkeypatch):
    monkeypatch.setattr(spool, "BYTES_IN_MEMORY", 1500)
    monkeypatch.setattr(spool, "_in_memory", {})
    values = [bytearray(1000) for _ in range(spool.FIRST_IN_MEMORY + 1)]
    first = Spool(values)
    assert first[-1] is values[-1]
    assert Spool(values)[-1] is not values[-1]
    del first
    assert Spool(values)[-1] is values[-1]
