"""From inputs and the store's knowledge to a learner that is ready for round 0."""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from itertools import repeat
from pathlib import Path

import numpy as np

from bootstrap.inputs import Inputs
from bootstrap.learner import Learner
from bootstrap.preparation import prepare
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.steps import Brief
from bootstrap.workers import Workers
from bootstrap.workers.local import LocalWorkers
from db import Knowledge, Store
from db.records import JSON
from lexicons.entry import Entry
from lexicons.priors import Priors
from simr.folding import fold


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


def read_knowledge(inputs: Inputs, settings: Settings, *, other_texts_only: bool) -> Knowledge:
    """What the store knows; a missing store knows nothing."""
    if not Path(settings.store).exists():
        return Knowledge([], [])
    with Store(settings.store) as store:
        without = inputs.fingerprints if other_texts_only else ()
        return store.knowledge(inputs.languages, without=without, learned=not settings.fresh)


def make_learner(
    inputs: Inputs, knowledge: Knowledge, workers: Workers, progress: Progress, *, learning: bool
) -> Learner:
    """Tokenise the texts with the starting lexicon in mind. Unless `learning`, skip what only that needs."""
    progress.working("Tokenising")
    seeded = [Entry(*pair, origin="seed") for seed in inputs.seeds for pair in seed.pairs]
    entries = [*knowledge.entries, *seeded]
    words = [entry for entry in entries if entry.is_term]
    known = (
        set(map(fold, {entry.source for entry in words})),
        set(map(fold, {entry.target for entry in words})),
    )
    prepared = prepare(
        workers.hold(inputs.bitexts), inputs.profile, known, workers, lines=inputs.lines, discover=learning
    )
    source, target = prepared.terms
    for seed in inputs.seeds:
        present = sum(
            min(source.find(fold(left)), target.find(fold(right))) >= 0 for left, right in seed.pairs
        )
        progress.note(f"Seed {seed.name}: {_entries(len(seed.pairs))} read, {present:,} occur in the texts")
    if knowledge.entries:
        progress.note(f"Store: {_entries(len(knowledge.entries))} to start from")
    briefs = workers.hold(
        map(Brief, inputs.gold, _repeats(inputs.fingerprints) if learning else repeat(False))
    )
    listed = np.array([source.find(word) for word in known[0]], dtype=np.int64)
    priors = Priors.of(source, target, entries, knowledge.rejected, inputs.profile)
    return Learner(
        workers, prepared, briefs, priors, listed[listed >= 0], inputs.profile.search, inputs.method
    )


def _entries(count: int) -> str:
    return f"{count:,} {'entry' if count == 1 else 'entries'}"


def _repeats(fingerprints: list[str]) -> list[bool]:
    first: dict[str, int] = {}
    return [first.setdefault(fingerprint, place) != place for place, fingerprint in enumerate(fingerprints)]


def recorded_settings(inputs: Inputs, settings: Settings, knowledge: Knowledge) -> dict[str, JSON]:
    """What can make two runs on the same texts differ, as `simr compare` shows it."""
    return {
        "seeds": [seed.name for seed in inputs.seeds],
        "seed_entries": sum(len(seed.pairs) for seed in inputs.seeds),
        "store_entries": len(knowledge.entries),
        "fresh": settings.fresh,
        "lines": inputs.lines,
        "beads": inputs.method,
        "max_rounds": settings.max_rounds,
        "gold": None if settings.gold is None else str(settings.gold),
        "stop_on": "gold" if settings.stop_on_gold else "estimate",
        "profile": None if settings.profile is None else str(settings.profile),
        "tokenisers": sorted(settings.tokenisers),
        **asdict(inputs.profile.search),
        **asdict(inputs.profile.cognates),
    }


def run_key(inputs: Inputs, recorded: dict[str, JSON], learner: Learner) -> str:
    """A digest of all that the rounds depend on: only a run with the same one may be resumed."""
    digest = hashlib.sha256(json.dumps([inputs.languages, inputs.names, recorded]).encode())
    for bitext, gold in zip(inputs.bitexts, inputs.gold, strict=True):
        digest.update(f"{bitext.source}\0{bitext.target}\0".encode())
        digest.update(b"" if gold is None else gold.tobytes())
    for terms in learner.prepared.terms:
        digest.update("\0".join(terms.numbers).encode() + terms.count.tobytes() + terms.is_stop.tobytes())
    digest.update(json.dumps(inputs.profile_file.table).encode())
    for column in learner.priors:
        digest.update(column.tobytes())
    return digest.hexdigest()
