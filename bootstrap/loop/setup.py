"""From inputs and the store's knowledge to a loop that is ready for round 0."""

import numpy as np

from bootstrap.inputs.reading import Inputs
from bootstrap.loop.round import Loop
from bootstrap.loop.steps.tokenising import prepare
from bootstrap.progress import Progress
from bootstrap.workers import Workers
from db import Knowledge
from lexicons.entry import Entry
from lexicons.priors import Priors
from simr.folding import fold


def set_up_loop(
    inputs: Inputs, knowledge: Knowledge, workers: Workers, progress: Progress, *, learning: bool
) -> Loop:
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
    repeats = workers.hold(_repeats(inputs.fingerprints) if learning else [False] * len(inputs.names))
    listed = np.array([source.find(word) for word in known[0]], dtype=np.int64)
    priors = Priors.of(source, target, entries, knowledge.rejected, inputs.profile)
    return Loop(workers, prepared, repeats, priors, listed[listed >= 0], inputs.profile.search, inputs.method)


def _entries(count: int) -> str:
    return f"{count:,} {'entry' if count == 1 else 'entries'}"


def _repeats(fingerprints: list[str]) -> list[bool]:
    first: dict[str, int] = {}
    return [first.setdefault(fingerprint, place) != place for place, fingerprint in enumerate(fingerprints)]
