"""The workers that the settings ask for."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.workers import Workers
from bootstrap.workers.local import LocalWorkers


@contextmanager
def start_workers(settings: Settings, progress: Progress) -> Iterator[Workers]:
    if settings.scheduler:
        from bootstrap.workers.cluster import ClusterWorkers

        with ClusterWorkers(settings.scheduler, progress.advanced) as cluster:
            yield cluster
    else:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        with LocalWorkers(settings.jobs or cores or 1, progress.advanced) as local:
            yield local
