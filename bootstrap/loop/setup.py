"""From inputs and the store's knowledge to a loop that is ready for round 0."""

import numpy as np

from bootstrap.inputs.reading import Inputs
from bootstrap.loop.morphology.learning import learn_profile, with_stored_forms
from bootstrap.loop.round import Loop
from bootstrap.loop.steps.tokenising import analyse
from bootstrap.progress import Progress
from bootstrap.workers import Workers
from db import Knowledge
from lexicons.entry import Entry
from lexicons.priors import Priors
from simr.axes.terms import Terms
from simr.bitext import Sides
from simr.folding import fold
from simr.profile import Profile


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
    repeats = workers.hold(learning and is_repeat for is_repeat in inputs.bundles.repeats)

    def loop_with(profile: Profile) -> Loop:
        (source, target), lay_out = analyse(
            inputs.bundles.held, profile, known, workers, lines=inputs.lines, discover=learning
        )
        listed = np.array([source.find(word) for word in known[0]], dtype=np.int64)
        priors, prepared = workers.beside(
            lambda: workers.call(Priors.of, source, target, entries, knowledge.rejected, profile), lay_out
        )
        return Loop(
            workers,
            inputs.bundles,
            prepared,
            repeats,
            priors,
            listed[listed >= 0],
            profile.search,
            inputs.method,
        )

    loop = loop_with(with_stored_forms(inputs.profile, knowledge.forms))
    if learning and (learned := learn_profile(loop, words, inputs.profile, progress)):
        del loop  # Its axes are as large as the new ones.
        loop = loop_with(learned)
    _note_starting_lexicon(inputs, knowledge, loop.prepared.terms, progress)
    return loop


def _note_starting_lexicon(
    inputs: Inputs, knowledge: Knowledge, terms: Sides[Terms], progress: Progress
) -> None:
    source, target = terms
    for seed in inputs.seeds:
        present = sum(
            min(source.find(fold(left)), target.find(fold(right))) >= 0 for left, right in seed.pairs
        )
        progress.note(f"Seed {seed.name}: {_entries(len(seed.pairs))} read, {present:,} occur in the texts")
    if knowledge.entries:
        progress.note(f"Store: {_entries(len(knowledge.entries))} to start from")


def _entries(count: int) -> str:
    return f"{count:,} {'entry' if count == 1 else 'entries'}"
