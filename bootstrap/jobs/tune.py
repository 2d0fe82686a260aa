"""The job behind `simr tune`: learn a lexicon, tune SIMR with it, and save a profile."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bootstrap.inputs.knowledge import read_knowledge
from bootstrap.inputs.profiles import check_profile_name
from bootstrap.inputs.reading import read_inputs
from bootstrap.loop.setup import set_up_loop
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.workers.starting import start_workers
from simr.arrays import Floats
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.errors import InputError, UnrelatedTextsError
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.search.points import Space
from simr.tuning import BLOCKS, Example, Trial, tune

# A run spends most rounds with a learned lexicon, so that is what the parameters have to suit.
LEARNING_ROUNDS = 3
MIN_GOLD_POINTS = 2 * BLOCKS


class Tuning(NamedTuple):
    """The starting parameters' trial, the tuned ones', and whichever was saved."""

    before: Trial
    after: Trial
    saved: Trial


def tune_profile(
    source: Path, target: Path | None, save: Path, settings: Settings, progress: Progress
) -> Tuning:
    """The store is only read. Tuned parameters are saved only if they do better on the held-out points."""
    check_profile_name(save)
    with start_workers(settings, progress) as workers:
        inputs = read_inputs(source, target, settings, workers, progress, apart=True)
        points = sum(len(gold) for gold in inputs.gold if gold is not None)
        if points < MIN_GOLD_POINTS:
            raise InputError(
                settings.gold or "", f"has {points} true points; tuning needs {MIN_GOLD_POINTS} or more"
            )
        knowledge = read_knowledge(inputs, settings, other_texts_only=True)
        loop = set_up_loop(replace(inputs, method="refined"), knowledge, workers, progress, learning=True)
        # The profile's own parameters are on trial, and may be too poor to learn with.
        loop = replace(loop, parameters=SearchParameters())
        progress.working("Learning a lexicon")
        maps, _, state = loop.dry_run(LEARNING_ROUNDS)
        if not any(summary.relatedness.supported for summary in maps.summaries):
            raise UnrelatedTextsError(f"{source}: the texts do not appear to be translations of each other")
        gathered = workers.gather(
            _example, loop.predicate(state), loop.prepared.texts & workers.hold(inputs.gold)
        )
        examples = [example for example in gathered if example]
    progress.working("Tuning")
    before, after = tune(examples, inputs.profile.search, progress.advanced)
    saved = after if after.test_error < before.test_error else before
    seeds = [seed.path for seed in inputs.seeds if seed.path]
    inputs.profile_file.amended({"search": asdict(saved.parameters)}).save(save, inputs.languages, seeds)
    return Tuning(before, after, saved)


def _example(
    predicate: MatchingPredicate, texts: Sides[PreparedText], points: Floats | None
) -> Example | None:
    if points is None:
        return None
    x, y = (text.axis for text in texts)
    gold = [
        np.interp(at, text.offsets.original, text.offsets.composed)
        for at, text in zip(points.T, texts, strict=True)
    ]
    return Example(Space.of(x, y, predicate.within(x, y)), (x.length, y.length), np.column_stack(gold))
