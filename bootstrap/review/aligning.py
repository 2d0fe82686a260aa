"""Aligning a short passage of a stored run, with the store's lexicon."""

from dataclasses import replace
from pathlib import Path

from bootstrap.inputs.reading import inputs_of
from bootstrap.loop.setup import set_up_loop
from bootstrap.progress import Progress
from bootstrap.settings import Settings
from bootstrap.workers import fetch
from bootstrap.workers.starting import start_workers
from db import Knowledge, Run
from simr.alignment import Alignment
from simr.bitext import Bitext

# The run's bead model is not stored. So many rounds learn enough of it again; more change little.
ROUNDS = 3


def align_passage(run: Run, knowledge: Knowledge, passage: Bitext) -> Alignment:
    """With the run's `--lines`, and its profile if that is still where it was."""
    profile = run.settings.get("profile")
    is_there = isinstance(profile, str) and Path(profile).is_file()
    settings, progress = Settings(profile=str(profile) if is_there else None, jobs=1), Progress()
    with start_workers(settings, progress) as workers:
        inputs = inputs_of([passage], run.languages, settings, workers, progress)
        inputs = replace(inputs, method="refined", lines=bool(run.settings.get("lines")))
        maps = set_up_loop(inputs, knowledge, workers, progress, learning=False).dry_run(ROUNDS).maps
        [[alignment]] = fetch(workers, maps.alignments)
        return alignment
