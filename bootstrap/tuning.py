"""The job behind `simr tune`: learn a lexicon, tune SIMR with it, and save a profile."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bootstrap.inputs import read_inputs
from bootstrap.preparation import Sides
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.starting import make_learner, read_knowledge, start_workers
from bootstrap.steps import Brief
from simr.axes.half import Half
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
    if save.suffix.lower() != ".toml":
        raise InputError(save, "a profile's name must end in .toml")
    inputs = read_inputs(source, target, settings, progress)
    points = sum(len(gold) for gold in inputs.gold if gold is not None)
    if points < MIN_GOLD_POINTS:
        raise InputError(
            settings.gold or "", f"has {points} true points; tuning needs {MIN_GOLD_POINTS} or more"
        )
    knowledge = read_knowledge(inputs, settings, other_texts_only=True)
    with start_workers(settings, progress) as workers:
        learner = make_learner(replace(inputs, method="refined"), knowledge, workers, progress, learning=True)
        # The profile's own parameters are on trial, and may be too poor to learn with.
        learner = replace(learner, parameters=SearchParameters())
        progress.working("Learning a lexicon")
        maps, state = learner.rehearse(LEARNING_ROUNDS)
        if not any(summary.relatedness.supported for summary in maps.summaries):
            raise UnrelatedTextsError(f"{source}: the texts do not appear to be translations of each other")
        gathered = workers.gather(_example, learner.predicate(state), learner.prepared.halves, learner.briefs)
        examples = [example for example in gathered if example]
    progress.working("Tuning")
    before, after = tune(examples, inputs.profile.search, progress.advanced)
    saved = after if after.test_error < before.test_error else before
    seeds = [seed.path for seed in inputs.seeds if seed.path]
    inputs.profile_file.save(save, inputs.languages, saved.parameters, seeds)
    return Tuning(before, after, saved)


def _example(predicate: MatchingPredicate, halves: Sides[Half], brief: Brief) -> Example | None:
    if brief.gold is None:
        return None
    x, y = (half.axis for half in halves)
    gold = [
        np.interp(at, half.offsets.original, half.offsets.composed)
        for at, half in zip(brief.gold.T, halves, strict=True)
    ]
    return Example(Space.of(x, y, predicate.within(x, y)), (x.length, y.length), np.column_stack(gold))
